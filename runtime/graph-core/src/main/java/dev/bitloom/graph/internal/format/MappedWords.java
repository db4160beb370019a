package dev.bitloom.graph.internal.format;

import dev.bitloom.graph.internal.array.FileBlocks;
import dev.bitloom.mapping.MappedFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** A mapped file of any size, read as little-endian words at any byte. */
public class MappedWords {
  private static final int PAGE_SHIFT = MappedFile.PAGE_SHIFT;
  private static final int PAGE_BYTES = 1 << PAGE_SHIFT;

  /** A block's fields take at most 58 words, so the pages' overlap keeps them in one. */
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
    MappedFile mapped = MappedFile.of(file);
    bytes = mapped.length();
    pages =
        mapped.pages().stream()
            .map(page -> page.order(ByteOrder.LITTLE_ENDIAN))
            .toArray(ByteBuffer[]::new);
    firstPage = pages[0];
  }

  String name() {
    return name;
  }

  long bytes() {
    return bytes;
  }

  final long at(long offset) {
    return pageWith(offset, Long.BYTES).getLong(placeOf(offset));
  }

  /** Returns a buffer that holds a few bytes from an offset on, at its {@link #placeOf place}. */
  ByteBuffer pageWith(long offset, int count) {
    return offset < PAGE_BYTES ? firstPage : pages[(int) (offset >>> PAGE_SHIFT)];
  }

  int placeOf(long offset) {
    return (int) offset & (PAGE_BYTES - 1);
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
    ByteBuffer pageWith(long offset, int count) {
      byte[] page = new byte[count];
      blocks.get(offset, page, 0, count);
      return ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    int placeOf(long offset) {
      return 0;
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
