package dev.bitloom.mapping;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** A mapped file of any size, read as little-endian words at any byte. */
public class MappedWords {
  /** Stands for a page until there is one. */
  public static final ByteBuffer NO_PAGE = ByteBuffer.allocate(0);

  private static final int PAGE_SHIFT = MappedFile.PAGE_SHIFT;
  private static final int PAGE_BYTES = 1 << PAGE_SHIFT;
  private static final VarHandle WORDS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A block takes at most 61 words, so the pages' overlap keeps it in one. */
  private final ByteBuffer[] pages;

  /** Nearly every index has no other, and this saves a seek several dependent loads. */
  private final ByteBuffer firstPage;

  private final String name;
  private final long bytes;

  /** For a subclass that reads the file in another way. */
  protected MappedWords(String name, long bytes) {
    this.name = name;
    this.bytes = bytes;
    this.pages = new ByteBuffer[0];
    this.firstPage = NO_PAGE;
  }

  /** Maps a file of the default file system. */
  public MappedWords(Path file) throws IOException {
    name = file.toString();
    MappedFile mapped = MappedFile.of(file);
    bytes = mapped.length();
    pages =
        mapped.pages().stream()
            .map(page -> page.order(ByteOrder.LITTLE_ENDIAN))
            .toArray(ByteBuffer[]::new);
    firstPage = pages[0];
  }

  public String name() {
    return name;
  }

  public long bytes() {
    return bytes;
  }

  public final long at(long offset) {
    return pageWith(offset, Long.BYTES).getLong(placeOf(offset));
  }

  /** Does what {@code getLong} does on a page, without its test of the buffer's order. */
  static long word(ByteBuffer page, int place) {
    return (long) WORDS.get(page, place);
  }

  /** Returns a buffer that holds a few bytes from an offset on, at its {@link #placeOf place}. */
  public ByteBuffer pageWith(long offset, int count) {
    return offset < PAGE_BYTES ? firstPage : pages[(int) (offset >>> PAGE_SHIFT)];
  }

  public int placeOf(long offset) {
    return (int) offset & (PAGE_BYTES - 1);
  }

  /**
   * Loads a byte at each of some offsets, in a loop so short that they wait for memory side by
   * side.
   */
  public int touch(long[] offsets, int count) {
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

  public int checksum(long from, long to) {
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
