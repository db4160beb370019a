package dev.bitloom.graph.index;

import dev.bitloom.graph.array.FileBlocks;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** A mapped file of any size, read as little-endian words at any byte. */
public class MappedWords {
  private static final int PAGE_SHIFT = 30;
  private static final int PAGE_BYTES = 1 << PAGE_SHIFT;
  private static final VarHandle WORDS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Each page also holds the first word of the next, so that no word lies across two. */
  private final ByteBuffer[] pages;

  /** Nearly every index has no other, and this saves a seek several dependent loads. */
  private final ByteBuffer firstPage;

  private final String name;
  private final long bytes;

  /** Maps a file, or reads it in blocks if it cannot be mapped. */
  public static MappedWords of(Path file) throws IOException {
    return FileBlocks.areNeededFor(file) ? Unmapped.open(file) : new MappedWords(file);
  }

  private MappedWords(String name, long bytes) {
    this.name = name;
    this.bytes = bytes;
    this.pages = new ByteBuffer[0];
    this.firstPage = ByteBuffer.allocate(0);
  }

  private MappedWords(Path file) throws IOException {
    name = file.toString();
    try (FileChannel channel = FileChannel.open(file)) {
      bytes = channel.size();
      pages = new ByteBuffer[(int) (bytes >>> PAGE_SHIFT) + 1];
      for (int page = 0; page < pages.length; page++) {
        long from = (long) page << PAGE_SHIFT;
        pages[page] =
            channel.map(
                FileChannel.MapMode.READ_ONLY,
                from,
                Math.min(bytes - from, PAGE_BYTES + Long.BYTES));
      }
    }
    firstPage = pages[0];
  }

  String name() {
    return name;
  }

  long bytes() {
    return bytes;
  }

  long at(long offset) {
    int page = (int) (offset >>> PAGE_SHIFT);
    return (long) WORDS.get(page == 0 ? firstPage : pages[page], (int) offset & (PAGE_BYTES - 1));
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

  /** Where no such file is opened, this class is never loaded, and the calls above stay direct. */
  private static final class Unmapped extends MappedWords {
    private final FileBlocks blocks;

    static MappedWords open(Path file) throws IOException {
      return new Unmapped(file, new FileBlocks(file));
    }

    private Unmapped(Path file, FileBlocks blocks) {
      super(file.toString(), blocks.length());
      this.blocks = blocks;
    }

    @Override
    long at(long offset) {
      byte[] word = new byte[Long.BYTES];
      blocks.get(offset, word, 0, word.length);
      return ByteBuffer.wrap(word).order(ByteOrder.LITTLE_ENDIAN).getLong();
    }

    @Override
    int touch(long[] offsets, int count) {
      return 0;
    }

    @Override
    int checksum(long from, long to) {
      CRC32C sum = new CRC32C();
      byte[] chunk = new byte[1 << 12];
      for (long at = from; at < to; at += chunk.length) {
        int count = (int) Math.min(chunk.length, to - at);
        blocks.get(at, chunk, 0, count);
        sum.update(chunk, 0, count);
      }
      return (int) sum.getValue();
    }
  }
}
