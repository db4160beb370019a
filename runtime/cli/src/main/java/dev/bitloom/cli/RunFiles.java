package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.store.Checksums;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.store.Places;
import dev.bitloom.graph.internal.store.Reservation;
import dev.bitloom.graph.labels.LabelledBvGraph;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Every file that one run of a command reads or writes. Commands open nothing themselves, so here
 * each output is checked against all the rest, in whatever order they are opened.
 */
final class RunFiles implements Closeable {
  static final Path STANDARD_STREAM = Path.of("-");

  private final BaseCommand command;
  private final List<BvGraph> graphsRead = new ArrayList<>();
  private final Map<Path, String> filesRead = new LinkedHashMap<>();

  /** The inputs that no output may replace. A permutation may be saved over itself. */
  private final List<Path> filesKept = new ArrayList<>();

  private final List<Path> filesWritten = new ArrayList<>();
  private final List<Destination> destinations = new ArrayList<>();
  private @Nullable Reservation graphWritten;

  RunFiles(BaseCommand command) {
    this.command = command;
  }

  /** Opens a graph until the run ends. */
  BvGraph graph(Path path) throws IOException {
    BvGraph graph = BvGraph.open(path);
    graphsRead.add(graph);
    checkApart();
    return graph;
  }

  /** Opens a graph whose arcs will all be read, and which must therefore match its checksums. */
  BvGraph wholeGraph(Path path) throws IOException {
    BvGraph graph = graph(path);
    Checksums.check(OpenGraphs.filesOf(graph), false, true);
    return graph;
  }

  /** Returns a graph with its labels, if it has any and they are wanted. */
  static Graph withLabels(BvGraph graph, boolean wanted) throws IOException {
    if (!wanted) {
      OpenGraphs.leaveLabelsOut(graph);
      return graph;
    }
    return LabelledBvGraph.of(graph).<Graph>map(labelled -> labelled).orElse(graph);
  }

  /** Returns the graph that is read and that the output replaces, if there is one. */
  Optional<BvGraph> replacedInput() throws IOException {
    for (BvGraph graph : graphsRead) {
      if (graphWritten != null && OpenGraphs.filesOf(graph).isAt(graphWritten.store())) {
        return Optional.of(graph);
      }
    }
    return Optional.empty();
  }

  /** Makes something of a stream, which messages call by a name. */
  @FunctionalInterface
  interface Parser<T> {
    T parse(InputStream in, String name) throws IOException;
  }

  /** Reads a file, or standard input for {@code -}. */
  <T> T read(Path file, Parser<T> parser) throws IOException {
    if (file.equals(STANDARD_STREAM)) {
      return parser.parse(standardInput(), "standard input");
    } else if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory");
    }
    filesKept.add(file);
    try (InputStream in = Files.newInputStream(input(file))) {
      return parser.parse(in, file.toString());
    }
  }

  /** Takes note of a file that will be read, and returns it. */
  Path input(Path file) throws IOException {
    inputs(List.of(file));
    return file;
  }

  /** Does the same for many. */
  void inputs(List<Path> files) throws IOException {
    files.forEach(file -> filesRead.put(file, file.toString()));
    checkApart();
  }

  /** Returns standard input, which the shell may have opened on a file. */
  InputStream standardInput() throws IOException {
    Path redirected = Path.of("/dev/stdin");
    if (Files.isRegularFile(redirected)) {
      filesRead.put(redirected, "standard input");
      checkApart();
    }
    return command.streams().in();
  }

  /** Opens a file, a pipe, or standard output for {@code -}. */
  Destination output(Path file) throws IOException {
    if (Extensions.isForeign(file)) {
      command.warn(
          file
              + " will not be in the format that its name suggests; docs/python.md shows how to convert a table");
    }
    return outputOfAnyName(file);
  }

  /** Does the same for a caller that has checked the name against its format. */
  Destination outputOfAnyName(Path file) throws IOException {
    boolean standard = Destination.isStandardOutput(file);
    if (standard && destinations.stream().anyMatch(Destination::isStandardOutput)) {
      throw command.badUsage(
          "standard output is taken by other results; give a file's name in place of " + file);
    } else if (!standard) {
      for (Path other : filesWritten) {
        if (Places.overlap(other, file) && !Destination.isDevice(file)) {
          throw command.badUsage("two outputs both name " + file + "; give each its own file");
        }
      }
      filesWritten.add(file);
      checkApart();
    }
    Destination destination = new Destination(command, file, closed -> pipeClosed(file, closed));
    destinations.add(destination);
    if (graphWritten != null) {
      destination.accompany(graphWritten);
    }
    return destination;
  }

  /**
   * Lets a run go on to its other outputs, unless one replaces the graph that it reads: then what
   * went to the pipe, such as a permutation, could never be worked out again.
   */
  private void pipeClosed(Path file, Streams.ClosedPipeException closed) throws IOException {
    if (graphWritten != null) {
      GraphStore output = graphWritten.store();
      for (BvGraph graph : graphsRead) {
        if (OpenGraphs.filesOf(graph).isAt(output)) {
          throw new FileSystemException(
              Destination.isStandardOutput(file) ? "standard output" : file.toString(),
              null,
              "the pipe was closed early, so "
                  + output.basename()
                  + " was not replaced, as its old ids would be lost; write these results to a file");
        }
      }
    } else if (destinations.size() == 1) {
      throw closed;
    }
  }

  /**
   * Takes the sole right to write a graph, until the run ends. The run's other files appear
   * together with that graph, so they must be committed before it is written.
   */
  Reservation graphOutput(Path path) throws IOException {
    graphWritten = GraphStore.locate(path).reserve(command.options.force);
    checkApart();
    for (Destination destination : destinations) {
      destination.accompany(graphWritten);
    }
    return graphWritten;
  }

  private void checkApart() throws IOException {
    for (Path file : filesWritten) {
      for (BvGraph graph : graphsRead) {
        if (OpenGraphs.filesOf(graph).mayHave(file)) {
          throw new FileSystemException(
              file.toString(), null, "this name belongs to the graph's own files; choose another");
        }
      }
      for (Path read : filesKept) {
        if (Places.overlap(read, file) && !Destination.isDevice(file)) {
          throw new FileSystemException(
              file.toString(), null, "this is an input too; choose another name for the output");
        }
      }
    }
    if (graphWritten != null) {
      GraphStore output = graphWritten.store();
      for (BvGraph graph : graphsRead) {
        OpenGraphs.filesOf(graph).checkMayWrite(output);
      }
      Map<Path, String> others = new LinkedHashMap<>(filesRead);
      filesWritten.forEach(file -> others.put(file, file.toString()));
      Optional<Path> taken = output.firstItMayHave(List.copyOf(others.keySet()));
      if (taken.isPresent()) {
        throw new FileSystemException(
            others.get(taken.get()),
            null,
            "this is one of the files of "
                + output.basename()
                + "; choose another name for one of them");
      }
    }
  }

  /** Closes the graphs, and discards every output that was not committed. */
  @Override
  public void close() throws IOException {
    graphsRead.forEach(BvGraph::close);
    Reservation reservation = graphWritten;
    try (reservation) {
      for (Destination destination : destinations) {
        destination.close();
      }
    }
  }
}
