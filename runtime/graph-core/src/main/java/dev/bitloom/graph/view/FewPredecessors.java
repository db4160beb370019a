package dev.bitloom.graph.view;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** The lists that some nodes have in a graph's transpose, in the heap. Other nodes have none. */
final class FewPredecessors implements Graph {
  private static final int FILTER_BITS = 20;

  private final NodeSet nodes;
  private final LongArrayList[] lists;
  private final long arcs;

  FewPredecessors(Graph graph, NodeSet nodes, Progress progress) {
    Heap.require(64.0 * nodes.size(), "the predecessors of " + nodes.size() + " nodes");
    this.nodes = nodes;
    this.lists = new LongArrayList[Math.toIntExact(nodes.size())];
    // Most arcs lead elsewhere, and one bit in the cache says so.
    NodeBits filter = new NodeBits(1 << FILTER_BITS);
    for (int i = 0; i < lists.length; i++) {
      lists[i] = new LongArrayList();
      filter.add(nodes.select(i) & ~(-1 << FILTER_BITS));
    }
    progress.start("scanning", "nodes", graph.numNodes());
    Pace pace = new Pace(progress::advance);
    for (BatchCursor batch = graph.batches(); batch.next(); pace.step(batch.nodes())) {
      int[] starts = batch.starts();
      long[] targets = batch.targets();
      for (int arc = starts[0], end = starts[batch.nodes()], i = 0; arc < end; arc++) {
        if (filter.contains(targets[arc] & ~(-1 << FILTER_BITS)) && nodes.contains(targets[arc])) {
          while (starts[i + 1] <= arc) {
            i++;
          }
          lists[(int) nodes.rank(targets[arc])].add(batch.firstNode() + i);
        }
      }
    }
    pace.flush();
    this.arcs = Arrays.stream(lists).mapToLong(LongArrayList::size).sum();
  }

  @Override
  public long numNodes() {
    return nodes.numNodes();
  }

  @Override
  public long numArcs() {
    return arcs;
  }

  private LongArrayList listOf(long node) {
    return nodes.contains(node) ? lists[(int) nodes.rank(node)] : new LongArrayList(0);
  }

  @Override
  public NodeCursor cursor(long from, long to) {
    return new SeekingCursor(numNodes(), from, to) {
      private long[] successors = {};

      @Override
      int load(long target) {
        LongArrayList list = listOf(target);
        successors = list.elements();
        return list.size();
      }

      @Override
      public int outdegreeOf(long node) {
        return listOf(node).size();
      }

      @Override
      public long[] successors() {
        return successors;
      }
    };
  }
}
