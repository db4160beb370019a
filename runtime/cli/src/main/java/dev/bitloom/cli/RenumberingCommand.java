package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.files.ParallelRows;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.transform.Transforms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that writes a graph with its nodes in another order. */
abstract class RenumberingCommand extends TransformCommand {
  @Option(
      names = "--save-permutation",
      paramLabel = "FILE",
      description = "Also write each node's new id, one a line.")
  @Nullable Path saved;

  /** Returns the function from a node to its new id. */
  abstract LongUnaryOperator newIds(Graph graph, BuildOptions build) throws IOException;

  @Override
  final CompressionStats transform(Graph graph, Path basename, BuildOptions build)
      throws IOException {
    Destination record = saved == null ? null : files.output(saved);
    LongUnaryOperator newId = newIds(graph, build);
    if (record != null) {
      ParallelRows.print(
          LongStream.range(0, graph.numNodes()),
          (node, text) -> text.number(newId.applyAsLong(node)).character('\n'),
          record.out(),
          options.threads,
          new Pace());
      record.commit();
    }
    return Transforms.permute(graph, newId, basename, build);
  }
}
