package dev.bitloom.graph.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** What the user has said about the input. Whatever is absent is worked out for each file. */
final class Settings {
  Optional<GraphFormat> format = Optional.empty();
  OptionalLong nodes = OptionalLong.empty();
  OptionalInt headerRows = OptionalInt.empty();
  Optional<Byte> separator = Optional.empty();
  Optional<Charset> encoding = Optional.empty();

  /** The source's, the target's and perhaps the weight's: numbers from 1, or a header's words. */
  List<String> columns = List.of();

  boolean quotes = true;
  boolean comments = true;
  boolean names;
  boolean undirected;
  boolean bipartite;

  /** Whether each arc has a weight in the input. If not, it weighs 1. */
  boolean weighted;

  /** Tells whether the user has said that the input is an edge list, whatever it looks like. */
  boolean insistsOnArcs() {
    return !columns.isEmpty() || format.isPresent();
  }

  boolean hasColumnByName() {
    return columns.stream().anyMatch(column -> Columns.number(column) < 0);
  }

  Row newRow() {
    return new Row(quotes);
  }
}
