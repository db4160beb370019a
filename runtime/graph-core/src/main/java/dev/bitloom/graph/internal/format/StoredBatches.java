package dev.bitloom.graph.internal.format;

/** Batches from a file, which know where each of their records is. */
public interface StoredBatches {
  /** Moves to the next batch, and returns false if there is none. */
  boolean next();

  /** Returns how many nodes the batch has. */
  int nodes();

  /** Makes the batches find their records through these offsets. Call it before the first. */
  void useOffsets(Offsets offsets);

  /** Returns the graph's own offsets, which may take long to load. */
  Offsets ownOffsets();

  /** Returns the bit at which the record of one of the batch's nodes ends. */
  long end(int index);

  /** Returns how far back that record refers, or 0, given the bit at which it starts. */
  int reference(int index, long start);
}
