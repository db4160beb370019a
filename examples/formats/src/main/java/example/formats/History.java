package example.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;

/** The output of DEFLATE, which keeps the last 32 KiB for matches to copy from. */
public final class History {
  private static final int KEPT = 1 << 15;
  private static final int FULL = 4 * KEPT;
  private static final int STRIDE = 16;

  /** Has room past the mark for any stored block or match. */
  private final byte[] bytes = new byte[FULL + (1 << 16) + STRIDE];

  private final OutputStream out;
  private final CRC32 checksum = new CRC32();
  private int size;
  private int flushed;
  private long total;

  /** Starts with nothing. */
  public History(OutputStream out) {
    this.out = out;
  }

  /** Makes room for the next literal, match or stored block. */
  public void makeRoom() throws IOException {
    if (size >= FULL) {
      flush();
      System.arraycopy(bytes, size - KEPT, bytes, 0, KEPT);
      size = KEPT;
      flushed = KEPT;
    }
  }

  /** Adds a byte. */
  public void add(int literal) {
    bytes[size++] = (byte) literal;
  }

  /** Adds the first bytes of an array. */
  public void add(byte[] stored, int count) {
    System.arraycopy(stored, 0, bytes, size, count);
    size += count;
  }

  /** Repeats earlier bytes, and returns false if there are none that far back. */
  public boolean repeat(int distance, int length) {
    int from = size - distance;
    if (from < 0) {
      return false;
    } else if (length <= STRIDE && distance >= length) {
      // A copy of constant length takes no branch.
      System.arraycopy(bytes, from, bytes, size, STRIDE);
    } else {
      // What has been copied can be copied again, so each step may be twice the last.
      for (int done = 0; done < length; done += done + distance) {
        System.arraycopy(bytes, from, bytes, size + done, Math.min(done + distance, length - done));
      }
    }
    size += length;
    return true;
  }

  /** Passes on what is new. */
  public void flush() throws IOException {
    out.write(bytes, flushed, size - flushed);
    checksum.update(bytes, flushed, size - flushed);
    total += size - flushed;
    flushed = size;
  }

  /** Returns the CRC-32 of what has been passed on. */
  public long checksum() {
    return checksum.getValue();
  }

  /** Returns how many bytes that is. */
  public long total() {
    return total;
  }
}
