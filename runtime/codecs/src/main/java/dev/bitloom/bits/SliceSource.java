package dev.bitloom.bits;

import java.nio.ByteBuffer;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Memory that one reader cannot read in place. The reader aims it anew at each reset. */
final class SliceSource extends BitSource {
  private byte[] array = {};
  private @Nullable ByteBuffer buffer;
  private int from;
  private int length;

  SliceSource(String name) {
    super(name);
  }

  /** Stands for a part of the buffer if there is one, and otherwise of the array. */
  SliceSource aimAt(byte[] array, @Nullable ByteBuffer buffer, int from, int length) {
    this.array = array;
    this.buffer = buffer;
    this.from = from;
    this.length = length;
    return this;
  }

  /** Returns a buffer, or a view of it if its owner has lowered its limit since it was given. */
  static ByteBuffer reaching(ByteBuffer buffer, int end) {
    return buffer.limit() >= end ? buffer : buffer.duplicate().limit(end);
  }

  @Override
  public OptionalLong bitLength() {
    return OptionalLong.of((long) length * Byte.SIZE);
  }

  @Override
  int copy(long offset, byte[] into, int at, int most) {
    int count = (int) Math.max(0, Math.min(most, length - offset));
    if (buffer != null) {
      reaching(buffer, from + length).get(from + (int) offset, into, at, count);
    } else {
      System.arraycopy(array, from + (int) offset, into, at, count);
    }
    return count;
  }
}
