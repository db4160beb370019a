package dev.bitloom.graph.structure;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A graph's strong or weak components, numbered from 0 by falling size, and then by their least
 * nodes. Immutable.
 */
public final class Components {
  private final long nodes;
  private final Ids numbers;
  private final long count;

  /** Each size that a component has, by the first component that has it. */
  private final NavigableMap<Long, Long> sizes = new TreeMap<>();

  /**
   * Takes a label below the number of nodes for each node, and an array of zeros that may hold one.
   */
  Components(long nodes, Ids labels, Ids spare, Progress progress) {
    this.nodes = nodes;
    this.numbers = labels;
    progress.start("numbering components", "nodes", nodes);
    Pace pace = new Pace();
    for (long node = 0; node < nodes; node++, pace.step()) {
      spare.set(labels.get(node), spare.get(labels.get(node)) + 1);
    }
    // There are few distinct sizes, as they add up to no more than the nodes.
    Long2LongOpenHashMap next = new Long2LongOpenHashMap();
    for (long label = 0; label < nodes; label++, pace.step()) {
      if (spare.get(label) > 0) {
        next.addTo(spare.get(label), 1);
      }
    }
    long[] distinct = next.keySet().longStream().sorted().toArray();
    long first = 0;
    for (int i = distinct.length - 1; i >= 0; i--) {
      sizes.put(first, distinct[i]);
      first += next.put(distinct[i], first);
    }
    this.count = first;
    NodeBits numbered = new NodeBits(nodes);
    pace = new Pace(progress::advance);
    for (long node = 0; node < nodes; node++, pace.step()) {
      long label = labels.get(node);
      if (numbered.add(label)) {
        spare.set(label, next.addTo(spare.get(label), 1));
      }
      labels.set(node, spare.get(label));
    }
    pace.flush();
  }

  /**
   * Finds the strong components.
   *
   * @deprecated use {@link StrongComponents}
   */
  @Deprecated
  public static Components strong(Graph graph, Progress progress) {
    return StrongComponents.of(graph).progress(progress).run();
  }

  /**
   * Finds the weak components.
   *
   * @deprecated use {@link WeakComponents}
   */
  @Deprecated
  public static Components weak(Graph graph, int threads, Progress progress) {
    return WeakComponents.of(graph).threads(threads).progress(progress).run();
  }

  /** Returns how many components there are. */
  public long count() {
    return count;
  }

  /** Returns the component that a node is in. */
  public long of(long node) {
    return numbers.get(Objects.checkIndex(node, nodes));
  }

  /** Returns how many nodes a component has. */
  public long size(long component) {
    return Objects.requireNonNull(sizes.floorEntry(Objects.checkIndex(component, count)))
        .getValue();
  }

  /** Returns how many components have each size that any has. */
  public NavigableMap<Long, Long> sizeDistribution() {
    NavigableMap<Long, Long> counts = new TreeMap<>();
    sizes.forEach(
        (first, size) ->
            counts.put(size, Objects.requireNonNullElse(sizes.higherKey(first), count) - first));
    return counts;
  }

  /**
   * Returns the nodes of component 0, from which {@link Subgraph#of} makes a graph. It is empty if
   * the graph is.
   */
  public NodeSet largest() {
    return NodeSet.matching(nodes, node -> numbers.get(node) == 0);
  }
}
