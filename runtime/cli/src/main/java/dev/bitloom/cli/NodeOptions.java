package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Row;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The nodes that a command is asked about, from its command line and from a file. */
final class NodeOptions {
  static final String HELP = "Node ids, or names.";

  /** Stands in the list for a node that the graph does not have. */
  static final long UNKNOWN = -1;

  @Mixin NameOptions names;

  @Option(
      names = "--from-file",
      paramLabel = "FILE",
      description = "Take nodes from a file too, one on each line; - is standard input.")
  private @Nullable Path file;

  private final LongArrayList found = new LongArrayList();
  private long unknown;
  private String firstProblem = "";

  /** Returns the nodes in the order given. Call {@link #checkAllKnown} sooner or later. */
  long[] read(BaseCommand command, List<String> words, Graph graph, Path path, Progress progress)
      throws IOException {
    if (words.isEmpty() && file == null) {
      throw command.badUsage("give at least one NODE, or --from-file");
    } else if (names.wanted) {
      NameOptions.of(graph, path);
    }
    words.forEach(word -> add(command, word, graph, path, ""));
    if (file != null) {
      command.files.read(
          file,
          (in, name) -> {
            progress.start("reading", "bytes", Progress.UNKNOWN);
            Lines.read(in, name, progress, lines -> addAll(command, lines, graph, path));
            return found;
          });
    }
    return found.toLongArray();
  }

  /** Takes each row's first field, so that what other commands print can be given as it is. */
  private void addAll(BaseCommand command, Lines lines, Graph graph, Path path) throws IOException {
    Row row = new Row();
    while (lines.next()) {
      if (row.split(lines, (byte) '\t').filled() == 0) {
        continue;
      }
      String word = row.text(0);
      if (lines.isComment()
          && !(names.wanted && NameOptions.of(graph, path).node(word).isPresent())) {
        continue;
      } else if (!names.wanted && !word.matches("-?[0-9]+")) {
        throw lines.error(
            "a line must hold one node's id, not " + lines.quoted() + "; if nodes are names, give ",
            Remedy.NAMES);
      }
      add(command, word, graph, path, lines.place() + ": ");
    }
  }

  private void add(BaseCommand command, String word, Graph graph, Path path, String place) {
    try {
      found.add(names.node(command, word, graph, path));
    } catch (IllegalArgumentException e) {
      firstProblem = unknown++ == 0 ? place + e.getMessage() : firstProblem;
      found.add(UNKNOWN);
    }
  }

  /** Does both. */
  long[] readKnown(
      BaseCommand command, List<String> words, Graph graph, Path path, Progress progress)
      throws IOException {
    long[] nodes = read(command, words, graph, path, progress);
    checkAllKnown();
    return nodes;
  }

  boolean isAnyKnown() {
    return unknown < found.size();
  }

  void checkAllKnown() {
    if (unknown > 0) {
      throw new IllegalArgumentException(
          found.size() == 1
              ? firstProblem
              : unknown
                  + " of the "
                  + found.size()
                  + " nodes "
                  + (unknown == 1 ? "is unknown: " : "are unknown; the first: ")
                  + firstProblem);
    }
  }
}
