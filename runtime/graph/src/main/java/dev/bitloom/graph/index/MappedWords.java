package dev.bitloom.graph.index;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** A mapped file of any size, read as little-endian words at any byte. */
public final class MappedWords {
  private static final int PAGE_SHIFT = 30;
  private static final int PAGE_BYTES = 1 << PAGE_SHIFT;

  /** Each page also holds the first word of the next, so that no word lies across two. */
  private final ByteBuffer[] pages;

  private final String name;
  private final long bytes;

  /** Maps a file. */
  public MappedWords(Path file) throws IOException {
    name = file.toString();
    try (FileChannel channel = FileChannel.open(file)) {
      bytes = channel.size();
      pages = new ByteBuffer[(int) (bytes >>> PAGE_SHIFT) + 1];
      for (int page = 0; page < pages.length; page++) {
        long from = (long) page << PAGE_SHIFT;
        pages[page] =
            channel
                .map(
                    FileChannel.MapMode.READ_ONLY,
                    from,
                    Math.min(bytes - from, PAGE_BYTES + Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
      }
    }
  }

  String name() {
    return name;
  }

  long bytes() {
    return bytes;
  }

  long at(long offset) {
    return pages[(int) (offset >>> PAGE_SHIFT)].getLong((int) offset & (PAGE_BYTES - 1));
  }

  /**
   * Loads a byte at each of some offsets, in a loop so short that they wait for memory side by
   * side.
   */
  int touch(long[] offsets, int count) {
    int sum = 0;
    for (int i = 0; i < count; ) {
      long index = offsets[i] >>> PAGE_SHIFT;
      ByteBuffer page = pages[(int) index];
      for (; i < count && offsets[i] >>> PAGE_SHIFT == index; i++) {
        sum += page.get((int) offsets[i] & (PAGE_BYTES - 1));
      }
    }
    return sum;
  }

  int checksum(long from, long to) {
    CRC32C sum = new CRC32C();
    for (long at = from; at < to; ) {
      int inPage = (int) at & (PAGE_BYTES - 1);
      int count = (int) Math.min(to - at, PAGE_BYTES - inPage);
      sum.update(pages[(int) (at >>> PAGE_SHIFT)].slice(inPage, count));
      at += count;
    }
    return (int) sum.getValue();
  }
}
