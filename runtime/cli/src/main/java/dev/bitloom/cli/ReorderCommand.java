package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.order.OrderSearch;
import dev.bitloom.graph.order.Reordering;
import dev.bitloom.graph.sort.BuildOptions;
import java.io.IOException;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "reorder",
    description = "Write a graph with its nodes renumbered for a smaller file.")
final class ReorderCommand extends RenumberingCommand {
  /** More than the number of threads changes a size by. */
  private static final double SLACK = 0.002;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another seed gives another order, of about the same size (default: 0).")
  private long seed;

  private long storedBits;

  @Override
  Graph input(BvGraph arcs) throws IOException {
    storedBits = arcs.bitLength();
    return super.input(arcs);
  }

  @Override
  LongUnaryOperator newIds(Graph graph, BuildOptions build) throws IOException {
    Reordering order = OrderSearch.of(graph).seed(seed).options(build).run();
    note(
        "before: "
            + size(order.bitsBefore(), graph)
            + "; after: "
            + size(order.bitsAfter(), graph));
    if (order.isGiven()) {
      note("no smaller order was found, so the given one is kept");
    } else if (saved == null && graph.names().isEmpty()) {
      note(
          "the nodes have new ids, and no names to know them by; --save-permutation writes each node's new id");
    }
    if (order.bitsAfter() > (1 + SLACK) * storedBits) {
      String problem =
          "the input takes only "
              + size(storedBits, graph)
              + " as it is stored; give the options that it was compressed with, most of which `bitloom info` shows";
      if (files.replacedInput().isPresent()) {
        throw new IllegalArgumentException(
            "this would replace the graph with a larger one: " + problem);
      }
      warn(problem);
    }
    return order::newId;
  }

  private static String size(long bits, Graph graph) {
    return bits
        + " bits"
        + (graph.numArcs() == 0
            ? ""
            : String.format(Locale.ROOT, " (%.3f per arc)", (double) bits / graph.numArcs()));
  }
}
