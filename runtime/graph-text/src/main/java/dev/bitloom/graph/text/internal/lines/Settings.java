package dev.bitloom.graph.text.internal.lines;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** What the user has said about the input. Whatever is absent is worked out for each file. */
public final class Settings {
  /** The name of a format's constant. */
  public Optional<String> format = Optional.empty();

  public OptionalLong nodes = OptionalLong.empty();
  public OptionalInt headerRows = OptionalInt.empty();
  public Optional<Byte> separator = Optional.empty();

  /** All bytes of a separator that has several, of which {@link #separator} is the first. */
  public byte[] longSeparator = {};

  public Optional<Charset> encoding = Optional.empty();

  /** The source's, the target's and perhaps the weight's: numbers from 1, or a header's words. */
  public List<String> columns = List.of();

  /** The id's and perhaps the name's, or where arcs hold names just the name's. */
  public List<String> vertexColumns = List.of();

  public boolean listsVertices;
  public boolean strict;

  /** Whether vertices without ids are numbered by their rows, as no arcs name them. */
  public boolean numbersRows;

  public boolean quotes = true;
  public boolean comments = true;
  public boolean names;
  public boolean undirected;
  public boolean bipartite;

  /** Whether each arc has a weight in the input. If not, it weighs 1. */
  public boolean weighted;

  /** Whether the weights of repeated arcs are added up, be they counts or from the input. */
  public boolean summed;

  /** Tells whether the user has said that the input is an edge list, whatever it looks like. */
  public boolean insistsOnArcs() {
    return !columns.isEmpty() || format.isPresent();
  }

  public Row newRow() {
    return new Row(quotes, longSeparator);
  }
}
