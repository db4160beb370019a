package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.internal.lines.Input;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** All that there is to know of one format. {@link Formats} lists them. */
public interface Format {
  /** How sure a format is that an input is one of its files. The surest reads it. */
  enum Evidence {
    NONE,
    /** The first lines fit, but they could be something else. The user is told. */
    GUESS,
    /** The name says so, and the first lines allow it. */
    NAME,
    CERTAIN
  }

  /** What sets formats apart, for the code that they share. */
  enum Trait {
    /** Its files are not text, so it is asked first. */
    BINARY,
    /** Its nodes may be names. */
    NAMES,
    /** Its ids may be mere identifiers, which could be read as names. */
    IDENTIFIERS,
    /** Its arcs may have weights. */
    WEIGHTS,
    /** Its labels may be lists. */
    LISTS,
    /** It has columns to choose from. */
    COLUMNS,
    /** Its sources and its targets may be numbered apart. */
    SIDES
  }

  /** Writes a graph to a stream that has no buffer. */
  @FunctionalInterface
  interface Writer {
    void write(Graph graph, OutputStream out, int threads, Progress progress) throws IOException;
  }

  /** Returns what messages call a file in this format. */
  String title();

  Set<Trait> traits();

  Evidence evidence(Input input) throws IOException;

  /** Reads to the end of the input. */
  void read(Input input, Intake intake) throws IOException;

  /** Returns the extension that says, whatever a file holds, that it is in this format. */
  default Optional<String> extension() {
    return Optional.empty();
  }

  /** Returns nothing if the format is only read. */
  default Optional<Writer> writer() {
    return Optional.empty();
  }

  /** Returns nothing unless the format can be written with names in place of ids. */
  default Optional<Function<NodeNames, Writer>> namedWriter() {
    return Optional.empty();
  }
}
