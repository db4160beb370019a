package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.store.Checksums;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.view.Neighbours;
import dev.bitloom.graph.view.NodeSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the arcs that leave, or enter, some nodes. */
abstract class NeighboursCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(index = "1..*", arity = "0..*", paramLabel = "NODE", description = NodeOptions.HELP)
  private List<String> words = new ArrayList<>();

  @Mixin private NodeOptions nodes;
  @Mixin private HeaderOption header;

  @Option(names = "--pairs", description = "Print a source<TAB>target row for each arc.")
  private boolean pairs;

  @Option(
      names = "--common",
      description = "Print those that all the nodes share, one on each line.")
  private boolean common;

  /** Returns a graph in which some nodes have the lists that are asked for. */
  abstract Graph lists(BvGraph graph, long[] known, Progress progress) throws IOException;

  @Override
  final void run(Progress progress) throws IOException {
    if (pairs && common) {
      throw badUsage("give either --pairs or --common");
    } else if (header.wanted && !pairs && !common) {
      throw badUsage("--header needs a table, which --pairs or --common gives");
    }
    BvGraph graph = files.graph(path);
    long[] ids = nodes.read(this, words, graph, path, progress);
    if (common || !nodes.isAnyKnown()) {
      nodes.checkAllKnown();
    }
    Graph lists = lists(graph, Arrays.stream(ids).filter(id -> id >= 0).toArray(), progress);
    eraseProgress();
    TextOutput text = new TextOutput(standardOutput().out());
    text.text(pairs ? header.row("source", "target") : header.row("node"));
    if (common) {
      for (long node : Neighbours.common(lists, ids)) {
        nodes.names.print(text, node, graph, '\t').character('\n');
      }
    } else {
      NodeCursor cursor = lists.cursor();
      Pace pace = new Pace();
      for (long id : ids) {
        if (id != NodeOptions.UNKNOWN) {
          cursor.seek(id);
          print(text, cursor, graph);
        }
        // An unknown node gets its line too, so that the others' stay in their places.
        text.text(pairs ? "" : "\n");
        pace.step();
      }
    }
    text.flush();
    nodes.checkAllKnown();
  }

  private void print(TextOutput text, NodeCursor cursor, Graph graph) throws IOException {
    boolean reversed = this instanceof Predecessors;
    for (int i = 0; i < cursor.outdegree(); i++) {
      long other = cursor.successors()[i];
      if (pairs) {
        nodes.names.printArc(
            text, reversed ? other : cursor.node(), reversed ? cursor.node() : other, graph);
      } else {
        nodes.names.print(i == 0 ? text : text.character(' '), other, graph, ' ');
      }
    }
  }

  @Command(name = "successors", description = "Print each node's successors on a line.")
  static final class Successors extends NeighboursCommand {
    @Override
    Graph lists(BvGraph graph, long[] known, Progress progress) {
      return graph;
    }
  }

  @Command(name = "predecessors", description = "Print each node's predecessors on a line.")
  static final class Predecessors extends NeighboursCommand {
    @Option(
        names = "--transpose",
        paramLabel = "GRAPH",
        description =
            "The graph's transpose, which needs no names. Without it, the graph is scanned.")
    private @Nullable Path transpose;

    @Override
    Graph lists(BvGraph graph, long[] known, Progress progress) throws IOException {
      if (transpose == null) {
        Checksums.check(OpenGraphs.filesOf(graph), false, false);
        return Neighbours.predecessors(graph, NodeSet.of(graph.numNodes(), known), progress);
      }
      BvGraph reversed = files.graph(transpose);
      Neighbours.checkTranspose(graph, reversed);
      return reversed;
    }
  }
}
