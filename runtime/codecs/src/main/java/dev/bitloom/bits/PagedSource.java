package dev.bitloom.bits;

import dev.bitloom.mapping.MappedFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Heap or mapped memory, in pages because one buffer cannot pass 2 GiB. */
final class PagedSource extends BitSource {
  private static final int PAGE_SHIFT = MappedFile.PAGE_SHIFT;
  private static final int PAGE_BYTES = 1 << PAGE_SHIFT;

  private final ByteBuffer[] pages;
  private final long length;

  /** Most sources have no other, and a seek is quicker without the paging. */
  private final ByteBuffer firstPage;

  private PagedSource(String name, long length, ByteBuffer[] pages) {
    super(name);
    this.length = length;
    this.pages = pages;
    this.firstPage = pages.length == 0 ? ByteBuffer.allocate(0) : pages[0];
  }

  static PagedSource over(String name, ByteBuffer buffer) {
    int length = buffer.remaining();
    ByteBuffer[] pages = pagesFor(length);
    for (int page = 0; page < pages.length; page++) {
      pages[page] = buffer.slice(buffer.position() + (page << PAGE_SHIFT), sizeOf(page, length));
    }
    return new PagedSource(name, length, pages);
  }

  static PagedSource mapping(Path file) throws IOException {
    MappedFile mapped = MappedFile.of(file);
    return new PagedSource(
        file.toString(), mapped.length(), mapped.pages().toArray(ByteBuffer[]::new));
  }

  private static ByteBuffer[] pagesFor(long length) {
    return new ByteBuffer[(int) ((length + PAGE_BYTES - 1) >>> PAGE_SHIFT)];
  }

  private static int sizeOf(int page, long length) {
    return (int) Math.min(PAGE_BYTES, length - ((long) page << PAGE_SHIFT));
  }

  @Override
  public OptionalLong bitLength() {
    return OptionalLong.of(length * Byte.SIZE);
  }

  @Override
  @Nullable ByteBuffer inHeap() {
    return pages.length == 1 && firstPage.hasArray() ? firstPage : null;
  }

  @Override
  int copy(long offset, byte[] into, int at, int most) {
    if (offset < firstPage.limit() - most) {
      firstPage.get((int) offset, into, at, most);
      return most;
    }
    int count = (int) Math.min(most, length - offset);
    if (count <= 0) {
      return 0;
    }
    int page = (int) (offset >>> PAGE_SHIFT);
    int inPage = (int) offset & (PAGE_BYTES - 1);
    int first = Math.min(count, PAGE_BYTES - inPage);
    pages[page].get(inPage, into, at, first);
    if (first < count) {
      pages[page + 1].get(0, into, at + first, count - first);
    }
    return count;
  }

  @Override
  int touchAround(long offset) {
    return offset < 0 || offset >= length
        ? 0
        : touchAround(pages[(int) (offset >>> PAGE_SHIFT)], (int) offset & (PAGE_BYTES - 1));
  }

  @Override
  int touchAround(long[] bits, int count) {
    int sum = 0;
    for (int i = 0; i < count; ) {
      long index = bits[i] >>> 3 >>> PAGE_SHIFT;
      if (index >= pages.length) {
        return sum;
      }
      ByteBuffer page = pages[(int) index];
      for (; i < count && bits[i] >>> 3 >>> PAGE_SHIFT == index; i++) {
        sum += touchAround(page, (int) (bits[i] >>> 3) & (PAGE_BYTES - 1));
      }
    }
    return sum;
  }

  private static int touchAround(ByteBuffer page, int at) {
    return at < 96 || at >= page.limit() - 96
        ? 0
        : page.get(at - 96) + page.get(at - 32) + page.get(at + 32) + page.get(at + 95);
  }
}
