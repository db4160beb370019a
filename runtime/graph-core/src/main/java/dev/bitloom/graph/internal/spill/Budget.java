package dev.bitloom.graph.internal.spill;

import dev.bitloom.graph.internal.job.Heap;
import java.nio.file.Path;

/**
 * What a sort may use.
 *
 * @param bytes the memory, of which no more than the heap can spare is kept
 * @param directory where its temporary files go
 */
public record Budget(long bytes, int threads, Path directory) {
  /** Cuts the memory down to what the heap can spare. */
  public Budget {
    bytes = Heap.granted(bytes);
  }

  /** Returns a share of the memory, for sorts that run side by side. */
  public Budget divided(int shares) {
    return new Budget(bytes / shares, threads, directory);
  }
}
