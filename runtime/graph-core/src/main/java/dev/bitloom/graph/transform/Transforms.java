package dev.bitloom.graph.transform;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.write.Rewriting;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a changed copy of a graph through the external sort, with any labels and names that it
 * has. The output may replace the very graph being read, and then keeps its labels even if it was
 * opened as a {@code BvGraph}.
 */
public final class Transforms {

  private static final LongUnaryOperator SAME = LongUnaryOperator.identity();

  /** What {@link #symmetrize} does with an arc from a node to itself. */
  public enum Loops {
    /** Keeps it, with its label as it is. */
    KEEP,
    /** Leaves it out. */
    DROP
  }

  private Transforms() {}

  /** Writes the graph with every arc reversed. */
  public static CompressionStats transpose(Graph graph, Path basename, BuildOptions options)
      throws IOException {
    Graph source = Rewriting.source(graph, basename);
    try (GraphBuilder builder = start(source, LabelMerge.FIRST, basename, options)) {
      name(builder, graph::names);
      copy(source, SAME, true, Loops.KEEP, builder, options);
      return builder.finish(graph.numNodes());
    }
  }

  /**
   * Writes the graph with every arc in both directions.
   *
   * @param merge what an arc gets if its reverse has a label too; {@code FIRST} is its own
   */
  public static CompressionStats symmetrize(
      Graph graph, Loops loops, LabelMerge merge, Path basename, BuildOptions options)
      throws IOException {
    Graph source = Rewriting.source(graph, basename);
    try (GraphBuilder builder = start(source, merge, basename, options)) {
      name(builder, graph::names);
      // Unless a label must come first, reversed arcs do: sorted ones would be compressed in vain.
      boolean reversed = !(source instanceof LabelledGraph);
      copy(source, SAME, reversed, loops, builder, options);
      copy(source, SAME, !reversed, Loops.DROP, builder, options);
      return builder.finish(graph.numNodes());
    }
  }

  /**
   * Writes the graph with its nodes renumbered.
   *
   * @param newId gives each node's new id
   * @throws IllegalArgumentException if that is not a permutation of the nodes
   */
  public static CompressionStats permute(
      Graph graph, LongUnaryOperator newId, Path basename, BuildOptions options)
      throws IOException {
    Permutations.check(newId, graph.numNodes());
    Graph source = Rewriting.source(graph, basename);
    try (GraphBuilder builder = start(source, LabelMerge.FIRST, basename, options)) {
      name(builder, () -> graph.names().map(old -> old.renumbered(newId)));
      copy(source, newId, false, Loops.KEEP, builder, options);
      return builder.finish(graph.numNodes());
    }
  }

  static GraphBuilder start(Graph graph, LabelMerge merge, Path basename, BuildOptions options)
      throws IOException {
    return graph instanceof LabelledGraph labelled
        ? GraphBuilder.create(basename, labelled.codec(), merge, options)
        : GraphBuilder.create(basename, options);
  }

  static void name(GraphBuilder builder, Supplier<Optional<NodeNames>> source) throws IOException {
    Optional<NodeNames> names = Guard.copyOf(source);
    if (names.isPresent()) {
      builder.name(names.get());
    }
  }

  static void copy(
      Graph graph,
      LongUnaryOperator newId,
      boolean reversed,
      Loops loops,
      GraphBuilder builder,
      BuildOptions options)
      throws IOException {
    Progress progress = options.compression().progress();
    progress.start("sorting", "nodes", graph.numNodes());
    Pace pace = new Pace(progress::advance);
    Guard.copying(() -> new ArcCopy(newId, reversed, loops, builder).addAll(graph, pace));
    pace.flush();
  }

  private record ArcCopy(
      LongUnaryOperator newId, boolean reversed, Loops loops, GraphBuilder builder) {
    void addAll(Graph graph, Pace pace) throws IOException {
      if (graph instanceof LabelledGraph labelled) {
        for (LabelledCursor cursor = labelled.cursor(); cursor.next(); pace.step()) {
          add(cursor.node(), cursor.successors(), 0, cursor.outdegree(), cursor);
        }
      } else {
        for (BatchCursor batch = graph.batches(); batch.next(); pace.step(batch.nodes())) {
          int[] starts = batch.starts();
          for (int i = 0; i < batch.nodes(); i++) {
            add(batch.firstNode() + i, batch.targets(), starts[i], starts[i + 1], null);
          }
        }
      }
    }

    private void add(long old, long[] successors, int from, int to, @Nullable LabelledCursor labels)
        throws IOException {
      long node = newId.applyAsLong(old);
      for (int i = from; i < to && node != NodeMap.DROPPED; i++) {
        long successor = newId.applyAsLong(successors[i]);
        long source = reversed ? successor : node;
        long target = reversed ? node : successor;
        if (successor == NodeMap.DROPPED || (loops == Loops.DROP && source == target)) {
          continue;
        }
        if (labels == null) {
          builder.add(source, target);
        } else {
          builder.add(
              source, target, labels.labels(), labels.labelStart(i), labels.labelStart(i + 1));
        }
      }
    }
  }
}
