package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.write.CodeText;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a command that writes a graph does with labels. */
final class LabelOptions {

  @Option(names = "--no-labels", description = "Leave out the labels of a labelled graph.")
  boolean dropped;

  @Option(
      names = "--label-code",
      paramLabel = "CODE",
      description =
          "The labels' code: gamma or fixed(WIDTH), which WebGraph reads, or any other"
              + " (default: the input's, or gamma).")
  private @Nullable String code;

  boolean hasCode() {
    return code != null;
  }

  /** Returns a graph with the labels to write, and their codec. */
  Graph applyTo(BaseCommand command, BvGraph arcs) throws IOException {
    return recoded(command, RunFiles.withLabels(arcs, !dropped));
  }

  /** Returns a graph with the codec that was asked for, if any was. */
  Graph recoded(BaseCommand command, Graph input) {
    if (code == null) {
      return input;
    } else if (input instanceof LabelledGraph graph) {
      return new Recoded(graph, codec(command, graph.codec()));
    }
    throw command.badUsage("--label-code: there are no labels to write");
  }

  /** Returns the codec that was asked for, for labels of the same kind as those of another. */
  LabelCodec codec(BaseCommand command, LabelCodec old) {
    if (code == null) {
      return old;
    }
    try {
      return CodeText.labelCodec(code, old);
    } catch (IllegalArgumentException e) {
      throw command.badUsage("--label-code: " + e.getMessage());
    }
  }

  private record Recoded(LabelledGraph graph, LabelCodec codec) implements LabelledGraph {
    @Override
    public long numNodes() {
      return graph.numNodes();
    }

    @Override
    public long numArcs() {
      return graph.numArcs();
    }

    @Override
    public Optional<NodeNames> names() {
      return graph.names();
    }

    @Override
    public Graph underlying() {
      return graph.underlying();
    }

    @Override
    public LabelledCursor cursor(long from, long to) {
      return graph.cursor(from, to);
    }
  }
}
