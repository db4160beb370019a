package dev.bitloom.graph.store;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** The CRC-32C that properties state for a file. */
public final class Checksum {
  private static final long STEP_BITS = 8L << 16;

  private Checksum() {}

  /**
   * Sums a file, and counts its bytes as steps.
   *
   * @param padded whether to sum it as if it were padded to whole words, which peers do not do
   */
  public static int of(BitSource file, boolean padded, Pace pace) throws IOException {
    CRC32C sum = new CRC32C();
    BitReader in = new BitReader(file, Endianness.LITTLE);
    BitWriter out =
        new BitWriter(
            new CheckedOutputStream(OutputStream.nullOutputStream(), sum), in.endianness());
    for (long left = file.bitLength().orElseThrow(); left > 0; left -= STEP_BITS) {
      out.copyBits(in, Math.min(left, STEP_BITS));
      pace.step(Math.min(left, STEP_BITS) / Byte.SIZE);
    }
    if (padded) {
      Parts.pad(out);
    }
    out.flush();
    return (int) sum.getValue();
  }
}
