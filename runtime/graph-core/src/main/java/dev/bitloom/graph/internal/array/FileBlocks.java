package dev.bitloom.graph.internal.array;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.model.Endianness;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Any bytes of a file that cannot be mapped, through the few blocks that were read last. Safe to
 * share.
 */
public final class FileBlocks {
  private static final int SHIFT = 15;
  private static final int BLOCK = 1 << SHIFT;
  private static final int KEPT = 128;

  /**
   * How many blocks are read at once where reading goes on from the last of them, which saves
   * seeks.
   */
  private static final int AHEAD = 8;

  private final BitReader reader;
  private final long length;
  private final Long2ObjectLinkedOpenHashMap<ByteBuffer> blocks =
      new Long2ObjectLinkedOpenHashMap<>();

  /** Opens a file, until this is unreachable. */
  public FileBlocks(Path file) throws IOException {
    BitSource source = BitSource.map(file);
    this.reader = new BitReader(source, Endianness.LITTLE);
    this.length = source.bitLength().orElseThrow() / Byte.SIZE;
  }

  /** Tells whether a file has to be read in this way. */
  public static boolean areNeededFor(Path file) {
    return !file.getFileSystem().equals(FileSystems.getDefault());
  }

  /** Returns the file's size. */
  public long length() {
    return length;
  }

  /** Returns a byte, from 0 to 255. */
  public synchronized int get(long at) {
    return block(at).get((int) at & (BLOCK - 1)) & 0xFF;
  }

  /** Copies some bytes. */
  public synchronized void get(long at, byte[] into, int from, int count) {
    for (int done = 0; done < count; ) {
      int inBlock = (int) (at + done) & (BLOCK - 1);
      int part = Math.min(count - done, BLOCK - inBlock);
      block(at + done).get(inBlock, into, from + done, part);
      done += part;
    }
  }

  private ByteBuffer block(long at) {
    long index = Objects.checkIndex(at, length) >>> SHIFT;
    if (!blocks.containsKey(index)) {
      int count =
          blocks.containsKey(index - 1)
                  && blocks.containsKey(index - 2)
                  && blocks.containsKey(index - 3)
              ? AHEAD
              : 1;
      for (long next = index; next < index + count && next << SHIFT < length; next++) {
        blocks.putAndMoveToLast(next, read(next << SHIFT));
      }
      while (blocks.size() > KEPT) {
        blocks.removeFirst();
      }
    }
    return blocks.getAndMoveToLast(index);
  }

  private ByteBuffer read(long start) {
    ByteBuffer block =
        ByteBuffer.allocate((int) Math.min(BLOCK, length - start)).order(ByteOrder.LITTLE_ENDIAN);
    reader.position(start * Byte.SIZE);
    while (block.remaining() >= Long.BYTES) {
      block.putLong(reader.readBits(Long.SIZE));
    }
    while (block.hasRemaining()) {
      block.put((byte) reader.readBits(Byte.SIZE));
    }
    return block;
  }
}
