package dev.bitloom.graph;

import dev.bitloom.graph.internal.format.Offsets;

/**
 * The cursor of a graph whose offsets have no checksum, as the peers write them. They may be stale,
 * so until the graph has proved them, each seek checks that its record ends where they say.
 */
final class WaryCursor extends BvCursor {
  private boolean trustsOffsets;

  /** The last node at whose start the decoder and the offsets were seen to agree. */
  private long agreed;

  WaryCursor(BvGraph graph, long from, long to) {
    super(graph, null, from, to);
  }

  @Override
  public void seek(long target) {
    if (trustsOffsets) {
      super.seek(target);
    } else {
      seekWarily(target);
    }
  }

  private void seekWarily(long target) {
    checkNode(target);
    try {
      if (target != following()) {
        checkPlace();
      }
      super.seek(target);
      if (hasLoadedOffsets()) {
        checkPlace();
      }
    } catch (RuntimeException | Error e) {
      failAt(target);
      throw e;
    }
  }

  /**
   * Checks the decoder's place. The first record that stale offsets do not fit starts right and
   * ends wrong, so no walk over all nodes gets past it, in whatever order.
   */
  private void checkPlace() {
    Offsets known = offsets();
    long next = following();
    if (doubtsOffsets() && isPositioned() && next != agreed) {
      if (known.get(next) != bitPosition()) {
        throw graph.wrongEnd(next - 1);
      }
      agreed = next;
    }
  }

  private boolean doubtsOffsets() {
    // Only loading the offsets shows whether an index vouches for them.
    offsets();
    trustsOffsets = trustsOffsets || !graph.doubtsOffsets();
    return !trustsOffsets;
  }

  /** Nearly any bits read as an outdegree, so only the whole record can show a wrong offset. */
  @Override
  boolean needsWholeRecords() {
    return super.needsWholeRecords() || (!trustsOffsets && doubtsOffsets());
  }
}
