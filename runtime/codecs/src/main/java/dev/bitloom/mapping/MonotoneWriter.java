package dev.bitloom.mapping;

import static dev.bitloom.mapping.Blocks.SHIFT;
import static dev.bitloom.mapping.Blocks.SIZE;
import static dev.bitloom.mapping.MonotoneBlocks.GROUP_BYTES;
import static dev.bitloom.mapping.MonotoneBlocks.HIGH_BYTES;
import static dev.bitloom.mapping.MonotoneBlocks.MAX_BYTES;
import static dev.bitloom.mapping.MonotoneBlocks.PLACE_BITS;
import static dev.bitloom.mapping.MonotoneBlocks.START_BITS;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Writes {@link MonotoneBlocks} and their directory to two streams, a group at a time. */
public final class MonotoneWriter {
  private final OutputStream blocksOut;
  private final OutputStream directoryOut;
  private final long[] values = new long[SIZE * SIZE];
  private final long[] high = new long[3];
  private final ByteBuffer blocks =
      ByteBuffer.allocate(SIZE * MAX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer record = ByteBuffer.allocate(GROUP_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private int count;
  private int groups;
  private long written;

  /** Takes the streams, which stay open. */
  public MonotoneWriter(OutputStream blocks, OutputStream directory) {
    this.blocksOut = blocks;
    this.directoryOut = directory;
  }

  /** Adds a number that is known to be no less than the one before. */
  public void add(long value) throws IOException {
    values[count++] = value;
    if (count == values.length) {
      writeGroup();
    }
  }

  /** Writes what is left. */
  public void finish() throws IOException {
    if (count > 0) {
      writeGroup();
    }
  }

  /** Differences are unsigned here, as a list may span all longs. */
  private void writeGroup() throws IOException {
    long base = values[0];
    long last = values[count - 1];
    Arrays.fill(values, count, values.length, last);
    int scale = Math.max(0, bits(last - base) - (Integer.SIZE - PLACE_BITS));
    blocks.clear();
    record.clear().putLong(base).putLong((long) scale << START_BITS | written);
    for (int from = 0; from <= values.length; from += SIZE) {
      long scaled = ((from < count ? values[from] : last) - base) >>> scale;
      record.putInt((int) scaled << PLACE_BITS | blocks.position());
      if (from < count) {
        writeBlock(from, base + (scaled << scale));
      }
    }
    record.putInt(groups++).putInt(checksum(blocks)).putInt(checksum(record));
    blocksOut.write(blocks.array(), 0, blocks.position());
    directoryOut.write(record.array());
    written += blocks.position();
    count = 0;
  }

  private void writeBlock(int from, long first) {
    long range = values[from + SIZE - 1] - first;
    // Up to 120 zeros fit among the high bits. With more, a further low bit is as cheap.
    int width = Math.max(0, bits(range) - SHIFT - 1);
    width += range >>> width > 120 ? 1 : 0;
    width = bits(range) == Long.SIZE ? Long.SIZE - SHIFT : width;
    int highBytes = Math.max(HIGH_BYTES, (int) (SIZE + (range >>> width) + 7) >>> 3);
    Arrays.fill(high, 0);
    int low = blocks.position() + highBytes;
    long word = 0;
    for (int place = 0, used = 0, at = low; place < SIZE; place++) {
      long value = values[from + place] - first;
      int one = (int) (value >>> width) + place;
      high[one >>> 6] |= 1L << one;
      long field = value & ~(-1L << width);
      word |= field << used;
      used += width;
      if (used >= Long.SIZE) {
        blocks.putLong(at, word);
        at += Long.BYTES;
        used -= Long.SIZE;
        word = field >>> (width - used);
      }
    }
    blocks.putLong(high[0]).putLong(high[1]);
    for (long rest = high[2]; blocks.position() < low; rest >>>= Byte.SIZE) {
      blocks.put((byte) rest);
    }
    blocks.position(low + width * Long.BYTES);
  }

  private static int bits(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  private static int checksum(ByteBuffer filled) {
    CRC32C sum = new CRC32C();
    sum.update(filled.slice(0, filled.position()));
    return (int) sum.getValue();
  }
}
