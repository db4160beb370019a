package dev.bitloom.graph.internal.format;

/** A scan that gives the bit at which each record ends. */
public interface RecordEnds {
  /** Moves to the next node, and returns false if there is none. */
  boolean next();

  /** Returns where the bits of the node after the current one start. */
  long bitPosition();

  /** Returns the offset that the scan stands at, and moves on. */
  default long nextOffset() {
    long start = bitPosition();
    next();
    return start;
  }

  /** Returns the ends of the records in batches that start at node 0. */
  static RecordEnds of(StoredBatches batches) {
    return new RecordEnds() {
      private int index;
      private long end;

      @Override
      public boolean next() {
        if (index == batches.nodes()) {
          index = 0;
          if (!batches.next()) {
            return false;
          }
        }
        end = batches.end(index++);
        return true;
      }

      @Override
      public long bitPosition() {
        return end;
      }
    };
  }
}
