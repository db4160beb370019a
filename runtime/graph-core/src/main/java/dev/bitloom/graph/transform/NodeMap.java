package dev.bitloom.graph.transform;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.write.ChosenNames;
import dev.bitloom.graph.internal.write.Rewriting;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph in which nodes have been merged or dropped, as when hosts are folded into domains.
 *
 * <pre>{@code
 * NodeMap.of(hosts, domainOf, domains).loops(Transforms.Loops.DROP).counted().write(basename, options);
 * }</pre>
 *
 * <p>An arc goes from the new id of its source to that of its target. The output may replace the
 * graph being read.
 */
public final class NodeMap {
  /** The new id of a node that is dropped, with its arcs. */
  public static final long DROPPED = -1;

  private final Graph graph;
  private final LongUnaryOperator newId;
  private final long nodes;
  private Transforms.Loops loops = Transforms.Loops.KEEP;
  private LabelMerge merge = LabelMerge.SUM;
  private @Nullable LabelCodec counts;
  private Optional<NodeNames> names = Optional.empty();

  private NodeMap(Graph graph, LongUnaryOperator newId, long nodes) {
    this.graph = graph;
    this.newId = newId;
    this.nodes = nodes;
  }

  /**
   * Prepares to map a graph.
   *
   * @param newId gives each node's new id, or {@link #DROPPED}
   * @param nodes how many nodes the new graph has
   */
  public static NodeMap of(Graph graph, LongUnaryOperator newId, long nodes) {
    if (nodes < 0) {
      throw new IllegalArgumentException("a graph cannot have " + nodes + " nodes");
    }
    return new NodeMap(graph, newId, nodes);
  }

  /** Sets what becomes of arcs whose ends get one id. By default they are kept. */
  public NodeMap loops(Transforms.Loops loops) {
    this.loops = Objects.requireNonNull(loops);
    return this;
  }

  /** Sets what becomes of the labels of arcs that become one. By default they are added. */
  public NodeMap merge(LabelMerge merge) {
    this.merge = Objects.requireNonNull(merge);
    return this;
  }

  /**
   * Labels each new arc with how many old ones it stands for, in the gamma code, in place of any
   * labels.
   */
  public NodeMap counted() {
    return counted(LabelCodec.gamma("weight"));
  }

  /** Does so in a codec of single values. */
  public NodeMap counted(LabelCodec codec) {
    this.counts = codec;
    return this;
  }

  /**
   * Names the new nodes. By default they keep their names if each is just one old node, and
   * otherwise have none.
   */
  public NodeMap names(NodeNames names) {
    if (names.size() != nodes) {
      throw new IllegalArgumentException(
          names.size() + " names cannot belong to a graph of " + nodes + " nodes");
    }
    this.names = Optional.of(names);
    return this;
  }

  /**
   * Writes the graph.
   *
   * @throws IllegalArgumentException if a new id is out of range
   */
  public CompressionStats write(Path basename, BuildOptions options) throws IOException {
    long kept = 0;
    Pace pace = new Pace();
    for (long node = 0; node < graph.numNodes(); node++, pace.step()) {
      long id = newId.applyAsLong(node);
      if (id < DROPPED || id >= nodes) {
        throw new IllegalArgumentException(
            "the new id of node " + node + ", " + id + ", is not from -1 to " + (nodes - 1));
      }
      kept += id == DROPPED ? 0 : 1;
    }
    Graph source = Rewriting.source(graph, basename);
    try (GraphBuilder builder =
        counts == null
            ? Transforms.start(source, merge, basename, options)
            : GraphBuilder.create(basename, counts, LabelMerge.SUM, options)) {
      Transforms.name(
          builder,
          names.isPresent() || kept != nodes
              ? () -> names
              : () -> graph.names().flatMap(this::followed));
      Transforms.copy(
          counts == null ? source : Sweep.arcsOf(source), newId, false, loops, builder, options);
      return builder.finish(nodes);
    }
  }

  /** Returns the old names under their new ids, unless two nodes are merged. */
  private Optional<NodeNames> followed(NodeNames old) {
    Heap.require(2.0 * Long.BYTES * nodes, "renumbering " + nodes + " names");
    BigLongs oldPlusOne = new BigLongs(nodes);
    Pace pace = new Pace();
    for (long node = 0; node < graph.numNodes(); node++, pace.step()) {
      long id = newId.applyAsLong(node);
      if (id != DROPPED) {
        if (oldPlusOne.get(id) != 0) {
          return Optional.empty();
        }
        oldPlusOne.set(id, node + 1);
      }
    }
    return Optional.of(
        nodes == old.size()
            ? old.renumbered(newId)
            : ChosenNames.of(old, nodes, id -> oldPlusOne.get(id) - 1));
  }
}
