package dev.bitloom.graph.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.util.zip.CRC32C;

/** The CRC-32C that properties state for a file. */
public final class Checksum {
  private static final int STEP_BYTES = 1 << 16;

  private static final int MOST_PADDING = 32;

  private Checksum() {}

  /** Sums a text in UTF-8. */
  public static int of(String text) {
    CRC32C sum = new CRC32C();
    sum.update(text.getBytes(UTF_8));
    return (int) sum.getValue();
  }

  /**
   * Sums a file, and counts its bytes as steps.
   *
   * @param padded whether to sum it as if it were padded to whole words, which peers do not do
   */
  public static int of(BitSource file, boolean padded, Pace pace) throws IOException {
    return of(new BitReader(file, Endianness.LITTLE), file.bitLength().orElseThrow(), padded, pace);
  }

  /**
   * Tells whether a file's size could be that of one padded to whole words, with the padding that
   * some peer gives it.
   */
  static boolean fitsSize(BitSource file, long paddedBytes) {
    long excess = file.bitLength().orElseThrow() / Byte.SIZE - paddedBytes;
    return excess > -Long.BYTES && excess <= MOST_PADDING;
  }

  /**
   * Tells whether a file has the given size and sum once it is padded to whole words, whatever
   * zeros end it now.
   */
  static boolean matches(BitSource file, long paddedBytes, int checksum) throws IOException {
    BitReader in = new BitReader(file, Endianness.LITTLE);
    long bits = file.bitLength().orElseThrow();
    boolean same =
        fitsSize(file, paddedBytes)
            && of(in, Math.min(bits, paddedBytes * Byte.SIZE), true, new Pace()) == checksum;
    while (same && in.position() < bits) {
      same = in.readBits(Byte.SIZE) == 0;
    }
    return same;
  }

  /** Tells whether a file has the given sum once it is padded or cut to the given size. */
  static boolean starts(BitSource file, long paddedBytes, int checksum) throws IOException {
    long bits = Math.min(file.bitLength().orElseThrow(), paddedBytes * Byte.SIZE);
    return of(new BitReader(file, Endianness.LITTLE), bits, true, new Pace()) == checksum;
  }

  private static int of(BitReader in, long bits, boolean padded, Pace pace) throws IOException {
    CRC32C sum = new CRC32C();
    byte[] step = new byte[(int) Math.min(STEP_BYTES, bits / Byte.SIZE)];
    for (long left = bits / Byte.SIZE; left > 0; left -= STEP_BYTES) {
      int count = (int) Math.min(left, STEP_BYTES);
      in.readBytes(step, 0, count);
      sum.update(step, 0, count);
      pace.step(count);
    }
    if (padded) {
      sum.update(new byte[(int) (-bits / Byte.SIZE) & (Long.BYTES - 1)]);
    }
    return (int) sum.getValue();
  }
}
