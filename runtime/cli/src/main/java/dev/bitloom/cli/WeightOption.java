package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.store.Checksums;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.visit.WeightedPaths;
import java.io.IOException;
import picocli.CommandLine.Option;

/** Whether an analysis uses the arcs' weights. */
final class WeightOption {
  @Option(names = "--weighted", description = "Use the arcs' weights, which must be 0 or more.")
  boolean wanted;

  /** Returns a graph with its weights. If all will be read, they must match their checksum. */
  static LabelledGraph of(BvGraph graph, boolean whole) throws IOException {
    Graph labelled = RunFiles.withLabels(graph, true);
    if (!(labelled instanceof LabelledGraph)) {
      throw new IllegalArgumentException(
          graph.givenBasename() + " has no weights; `bitloom compress --weights` stores them");
    } else if (whole) {
      Checksums.check(OpenGraphs.filesOf(graph), true, false);
    }
    return Weights.of(labelled, graph.givenBasename().toString());
  }

  /** Tells the user if the graph has weights that will play no part. */
  static void noteUnused(BaseCommand command, BvGraph graph) throws IOException {
    boolean weighted;
    try {
      weighted =
          LabelledBvGraph.specOf(graph.givenBasename())
              .flatMap(LabelCodec::parse)
              .filter(codec -> !codec.isList())
              .isPresent();
    } catch (IllegalArgumentException e) {
      weighted = false; // A bad labelspec is no obstacle to a job on the arcs alone.
    }
    if (weighted) {
      command.note("the graph's weights were not used; --weighted uses them");
    }
  }

  /** Prints a row of a node and its distance. */
  static void print(
      TextOutput text, WeightedPaths.Step step, LabelledGraph graph, NameOptions names)
      throws IOException {
    names.print(text, step.node(), graph, '\t').character('\t');
    Weights.print(text, graph.codec(), Weights.label(graph.codec(), step.distance()))
        .character('\n');
  }
}
