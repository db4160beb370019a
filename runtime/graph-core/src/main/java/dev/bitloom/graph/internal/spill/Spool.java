package dev.bitloom.graph.internal.spill;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.Signed;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.internal.files.ScratchFile;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/** Numbers that wait on disk, to be read back in the order in which they came. */
public final class Spool implements Closeable {
  private static final int LONG_DIGITS = 18;

  private final ScratchFile file;
  private final ScratchFile.Segment segment;
  private final StandardBigEndianWriter out;

  /** Starts an empty spool in a directory. */
  public Spool(Path directory) throws IOException {
    this.file = new ScratchFile(directory);
    this.segment = file.newSegment();
    this.out = new StandardBigEndianWriter(segment);
  }

  /** Adds a number from 0 to 2<sup>63</sup> - 2. */
  public Spool add(long value) {
    out.writeDelta(value);
    return this;
  }

  /** Adds any number, for {@link #decimal} to read. */
  public Spool add(BigDecimal value) {
    if (value.precision() > LONG_DIGITS) {
      String text = value.toString();
      add(0).add(text.length());
      text.chars().forEach(this::add);
      return this;
    }
    long digits = value.scaleByPowerOfTen(value.scale()).longValue();
    return add(1 + 2 * Signed.toNatural(value.scale()) + (digits >>> 63)).add(Math.abs(digits));
  }

  /** Reads what {@link #add(BigDecimal)} took. */
  public static BigDecimal decimal(LongSupplier in) {
    long kind = in.getAsLong() - 1;
    long digits = in.getAsLong();
    if (kind >= 0) {
      return BigDecimal.valueOf(
          kind % 2 == 0 ? digits : -digits, (int) Signed.fromNatural(kind / 2));
    }
    char[] text = new char[(int) digits];
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) in.getAsLong();
    }
    return new BigDecimal(text);
  }

  /** Ends the adding, and returns the numbers. */
  public LongSupplier read() throws IOException {
    out.flush();
    return new StandardBigEndianReader(BitSource.of(segment.read()))::readDelta;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
