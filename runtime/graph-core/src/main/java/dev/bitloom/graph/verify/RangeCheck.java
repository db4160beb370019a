package dev.bitloom.graph.verify;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.internal.job.Pace;

/**
 * Scans consecutive records, and follows the lengths of their chains. The decoder checks each list.
 */
final class RangeCheck {

  private final BitSource records;
  private final long[] chains;
  private final long allowed;

  long arcs;
  long longestChain;

  /** Where the last record ends. */
  long end;

  /** Checks where a node's record ends. */
  interface EndCheck {
    void expect(long node, long end);
  }

  RangeCheck(BvGraph graph, BitSource records) {

    this.records = records;
    long reach = Math.max(1, Math.min(graph.windowSize(), graph.numNodes()));
    this.chains = new long[(int) (2 * Long.highestOneBit(reach))];
    this.allowed = graph.maxRefCount() == Integer.MAX_VALUE ? Long.MAX_VALUE : graph.maxRefCount();
  }

  /**
   * Checks the records of some batches.
   *
   * @param start the bit at which the first begins
   * @param counted the first node whose arcs count; those before it only lead up to its chains
   */
  RangeCheck run(BatchCursor batch, long start, long counted, EndCheck check, Pace pace) {
    end = start;
    for (; batch.next(); pace.step(batch.nodes())) {
      int[] starts = batch.starts();
      long first = batch.firstNode();
      checkBatch((StoredBatches) batch, first, check);
      arcs +=
          starts[batch.nodes()]
              - starts[(int) Math.max(0, Math.min(batch.nodes(), counted - first))];
    }
    return this;
  }

  /**
   * Apart from the scan, so that the JIT compiler does not take the whole decoder into this loop.
   */
  private void checkBatch(StoredBatches batch, long first, EndCheck check) {
    for (int i = 0, nodes = batch.nodes(); i < nodes; i++) {
      long distance = batch.reference(i, end);
      end = batch.end(i);
      follow(first + i, distance);
      check.expect(first + i, end);
    }
  }

  private void follow(long node, long distance) {
    int mask = chains.length - 1;
    // The sign of -distance is a mask that is empty for no reference.
    long chain = (chains[(int) (node - distance) & mask] + 1) & (-distance >> 63);
    if (chain > longestChain) {
      longestChain = chain;
      if (chain > allowed) {
        throw new MalformedDataException(
                records.name(),
                end,
                "the chain of references has length "
                    + chain
                    + ", but the properties say maxrefcount="
                    + allowed
                    + "; one of the two files is damaged, or belongs to another graph")
            .atNode(node);
      }
    }
    chains[(int) node & mask] = chain;
  }
}
