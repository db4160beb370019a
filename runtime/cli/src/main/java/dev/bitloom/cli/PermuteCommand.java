package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.rows.TextOutput;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.PermutationFile;
import dev.bitloom.graph.transform.Permutations;
import dev.bitloom.graph.transform.Transforms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "permute", description = "Write a graph with its nodes renumbered.")
final class PermuteCommand extends TransformCommand {
  @Option(
      names = "--permutation",
      paramLabel = "FILE",
      description = "Each node's new id: a line of text, or WebGraph's big-endian int or long.")
  private @Nullable Path file;

  @Option(names = "--bfs", description = "Number the nodes in breadth-first order (the default).")
  private boolean bfs;

  @Option(
      names = "--save-permutation",
      paramLabel = "FILE",
      description = "Also write each node's new id, one a line.")
  private @Nullable Path saved;

  @Override
  CompressionStats transform(Graph graph, Path basename, BuildOptions build) throws IOException {
    if (bfs && file != null) {
      throw badUsage("give either --permutation or --bfs");
    }

    Destination record = saved == null ? null : files.output(saved);
    Graph arcs = graph instanceof LabelledGraph labelled ? labelled.underlying() : graph;
    LongUnaryOperator newId =
        file == null
            ? Permutations.breadthFirst(arcs, build.compression().progress())
            : PermutationFile.read(files.input(file), graph.numNodes());
    if (record != null) {
      TextOutput text = new TextOutput(record.out());
      for (long node = 0; node < graph.numNodes(); node++) {
        text.number(newId.applyAsLong(node)).character('\n');
      }
      text.flush();
      record.finish();
    }
    CompressionStats stats = Transforms.permute(graph, newId, basename, build);
    if (record != null) {
      record.commit();
    }
    return stats;
  }
}
