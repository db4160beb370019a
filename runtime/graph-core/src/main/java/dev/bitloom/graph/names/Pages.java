package dev.bitloom.graph.names;

import dev.bitloom.graph.internal.array.FileBlocks;
import dev.bitloom.mapping.MappedFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any number of bytes: a file, or memory that is appended to and then only read. */
final class Pages extends OutputStream {

  private static final int HEAP_SHIFT = 16;

  private final List<ByteBuffer> pages = new ArrayList<>();
  private final int shift;
  private final int mask;
  private long length;

  /** The file, if it cannot be mapped. */
  private @Nullable FileBlocks blocks;

  Pages() {
    this(HEAP_SHIFT);
  }

  private Pages(int shift) {
    this.shift = shift;
    this.mask = (1 << shift) - 1;
  }

  static Pages map(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileSystemException(file.toString(), null, "not a regular file");
    }
    Pages mapped = new Pages(MappedFile.PAGE_SHIFT);
    if (FileBlocks.areNeededFor(file)) {
      mapped.blocks = new FileBlocks(file);
      mapped.length = mapped.blocks.length();
      return mapped;
    }
    MappedFile contents = MappedFile.of(file);
    mapped.length = contents.length();
    mapped.pages.addAll(contents.pages());
    return mapped;
  }

  long length() {
    return length;
  }

  int get(long at) {
    return blocks == null
        ? pages.get((int) (at >>> shift)).get((int) at & mask) & 0xFF
        : blocks.get(at);
  }

  void get(long at, byte[] into, int from, int count) {
    if (blocks != null) {
      blocks.get(at, into, from, count);
      return;
    }
    for (int done = 0; done < count; ) {
      int inPage = (int) (at + done) & mask;
      int part = Math.min(count - done, mask + 1 - inPage);
      pages.get((int) ((at + done) >>> shift)).get(inPage, into, from + done, part);
      done += part;
    }
  }

  /** Tells whether reading out of order is slow. */
  boolean isRemote() {
    return blocks != null;
  }

  void writeTo(OutputStream out, long from, long to) throws IOException {
    byte[] chunk = new byte[1 << 16];
    for (long at = from; at < to; at += chunk.length) {
      int size = (int) Math.min(chunk.length, to - at);
      get(at, chunk, 0, size);
      out.write(chunk, 0, size);
    }
  }

  /** Reads a big-endian number of up to 8 bytes. */
  long number(long at, int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << Byte.SIZE | get(at + i);
    }
    return value;
  }

  @Override
  public void write(int value) {
    if ((length & mask) == 0) {
      pages.add(ByteBuffer.allocate(mask + 1));
    }
    pages.get(pages.size() - 1).put((byte) value);
    length++;
  }
}
