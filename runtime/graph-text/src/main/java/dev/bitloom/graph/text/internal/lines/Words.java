package dev.bitloom.graph.text.internal.lines;

import dev.bitloom.graph.internal.job.Interrupts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Little-endian words from a stream, with the checksum of those that have been read. */
public final class Words {
  private final InputStream in;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  private final CRC32C checksum = new CRC32C();
  private int summed;

  public Words(InputStream in) {
    this.in = in;
  }

  /** Tells whether this many more bytes follow. */
  public boolean has(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      Interrupts.check();
      checksum();
      buffer.compact();
      summed = 0;
      buffer
          .position(
              buffer.position()
                  + in.readNBytes(buffer.array(), buffer.position(), buffer.remaining()))
          .flip();
    }
    return buffer.remaining() >= bytes;
  }

  /** Returns a word of 4 or 8 bytes, which {@link #has} has promised. One of 4 is unsigned. */
  public long next(int bytes) {
    return bytes == Long.BYTES ? buffer.getLong() : Integer.toUnsignedLong(buffer.getInt());
  }

  /** Returns the CRC-32C of all bytes before the next. */
  public long checksum() {
    checksum.update(buffer.array(), summed, buffer.position() - summed);
    summed = buffer.position();
    return checksum.getValue();
  }
}
