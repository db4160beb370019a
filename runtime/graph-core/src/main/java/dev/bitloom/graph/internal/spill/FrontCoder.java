package dev.bitloom.graph.internal.spill;

import static java.nio.charset.StandardCharsets.US_ASCII;

import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes names in the order of their bytes, as a {@code .names} file holds them. */
public final class FrontCoder {
  /** How many names follow each other before one is written whole again. */
  public static final int BLOCK = 16;

  /** The first eight bytes of the file. */
  public static final long MAGIC = ByteBuffer.wrap("BLNAMES\n".getBytes(US_ASCII)).getLong();

  /** The version of the file. */
  public static final int VERSION = 1;

  /** The bytes before the first name. */
  public static final int HEADER_BYTES = 24;

  private final OutputStream names;
  private final OutputStream table;
  private final ByteArrayList block = new ByteArrayList();
  private byte[] last = new byte[64];
  private int lastLength;
  private long written;
  private long count;

  /** Takes the streams for the names, and for the table of their blocks that follows them. */
  public FrontCoder(OutputStream names, OutputStream table) {
    this(names, table, 0);
  }

  /**
   * Starts after this many names that another coder has written. The table counts from this one's
   * first byte.
   */
  public FrontCoder(OutputStream names, OutputStream table, long before) {
    this.count = before;
    this.names = new FastBufferedOutputStream(names);
    this.table = new FastBufferedOutputStream(table);
  }

  /** Returns the bytes of an entry in the tables that this many names need when out of order. */
  public static int entryBytes(long count) {
    return (Long.SIZE - Long.numberOfLeadingZeros(count) + 7) / Byte.SIZE;
  }

  /** Returns the start of a file. */
  public static byte[] header(int entryBytes, long count) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).putLong(MAGIC).putInt(VERSION);
    return header.putInt(entryBytes).putLong(count).array();
  }

  /** Adds the name between two indices of an array. */
  public void add(byte[] name, int from, int to) {
    int shared = 0;
    if (count++ % BLOCK == 0) {
      endBlock();
    } else {
      shared = Arrays.mismatch(last, 0, lastLength, name, from, to);
    }
    lastLength = to - from;
    addLength(shared);
    addLength(lastLength - shared);
    block.addElements(block.size(), name, from + shared, lastLength - shared);
    last = ByteArrays.grow(last, lastLength);
    System.arraycopy(name, from + shared, last, shared, lastLength - shared);
  }

  /** Adds 7 bits a byte, lowest first, with 128 added to all but the last. */
  private void addLength(int length) {
    int rest = length;
    for (; rest >= 0x80; rest >>>= 7) {
      block.add((byte) (rest | 0x80));
    }
    block.add((byte) rest);
  }

  private void endBlock() {
    try {
      names.write(block.elements(), 0, block.size());
      written += block.size();
      table.write(ByteBuffer.allocate(Long.BYTES).putLong(written).array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    block.clear();
  }

  /** Writes what is left, and returns the number of names. */
  public long finish() {
    endBlock();
    try {
      names.flush();
      table.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return count;
  }
}
