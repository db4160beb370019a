package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.structure.Components;
import dev.bitloom.graph.structure.StrongComponents;
import dev.bitloom.graph.structure.WeakComponents;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "components",
    description = "Write node<TAB>component lines; component 0 is the largest.")
final class ComponentsCommand extends AnalysisCommand {
  @Option(names = "--strong", description = "Nodes are together if each has a path to the other.")
  private boolean strong;

  @Option(
      names = "--weak",
      description = "Nodes are together if arcs join them, in whichever direction.")
  private boolean weak;

  @Option(
      names = "--largest",
      paramLabel = "OUT",
      description = "Also write the largest component as a graph, with its nodes in their order.")
  private @Nullable Path largest;

  @Option(
      names = "--sizes",
      paramLabel = "FILE",
      description = "Also save size<TAB>count lines: how many components have each size.")
  private @Nullable Path sizes;

  @Mixin private OutputOptions output;
  @Mixin private LabelOptions labels;

  @Override
  void analyse(BvGraph graph, Destination destination, Progress progress) throws IOException {
    if (strong == weak) {
      throw badUsage("give either --strong or --weak");
    }
    Destination sizesFile = sizes == null ? null : files.output(sizes);
    GraphDestination subgraph =
        largest == null ? null : new GraphDestination(this, largest, output, progress);
    Graph whole = subgraph == null ? graph : labels.applyTo(this, graph);
    Components components =
        strong
            ? StrongComponents.of(graph).progress(progress).run()
            : WeakComponents.of(graph).threads(options.threads).progress(progress).run();
    note(
        components.count()
            + (strong ? " strong" : " weak")
            + (components.count() == 1 ? " component" : " components")
            + (components.count() == 0
                ? ""
                : "; the largest has "
                    + components.size(0)
                    + " of the "
                    + graph.numNodes()
                    + " nodes"));
    values.write(
        this,
        graph,
        "component",
        NodeValues.places(components::of, graph.numNodes()),
        destination,
        progress);
    if (sizesFile != null) {
      StringBuilder rows = new StringBuilder(values.headerRow("size", "count"));
      components
          .sizeDistribution()
          .forEach(
              (size, count) ->
                  rows.append(Long.toString(size) + values.separator() + count + "\n"));
      sizesFile.print(rows).commit();
    }
    if (subgraph != null) {
      destination.commit();
      NodeSet nodes = components.largest();
      subgraph.write(
          (basename, build) ->
              BvCompressor.compress(
                  Subgraph.of(whole, nodes),
                  basename,
                  output.fitted(build.compression(), Subgraph.of(graph, nodes))));
    }
  }
}
