package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.names.NodeNames;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Whether a command speaks of nodes by their ids or by their names. */
final class NameOptions {
  @Option(names = "--names", description = "Give and print nodes by their names, not their ids.")
  boolean wanted;

  /** Returns a graph's names, or says how it could get some. */
  static NodeNames of(Graph graph, Path path) {
    return graph
        .names()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    path
                        + " has no names; `bitloom name` attaches a list of vertices, and `bitloom compress --names` stores an edge list's"));
  }

  /** Returns the node that a word of the command line stands for. */
  long node(BaseCommand command, String word, Graph graph, Path path) {
    return wanted ? node(word, graph, path) : command.nodeId(word, graph, path);
  }

  private static long node(String name, Graph graph, Path path) {
    return of(graph, path)
        .node(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    path + " has no node named \"" + name + "\"; a name must match exactly"));
  }

  /** Prints a node as a field of a row with the given separator. */
  TextOutput print(TextOutput text, long node, Graph graph, char separator) throws IOException {
    return wanted
        ? text.field(graph.names().orElseThrow().name(node), separator)
        : text.number(node);
  }

  /** Prints a source and a target as a row. */
  void printArc(TextOutput text, long source, long target, Graph graph) throws IOException {
    print(print(text, source, graph, '\t').character('\t'), target, graph, '\t').character('\n');
  }
}
