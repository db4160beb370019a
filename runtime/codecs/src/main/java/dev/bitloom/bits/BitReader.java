package dev.bitloom.bits;

import dev.bitloom.model.Endianness;

/**
 * Reads fields, and codes that are chosen at run time. Generated readers extend it with a
 * specialised method for each code of their family.
 *
 * <p>Reading past the end, or bits that are no codeword, throws {@link MalformedDataException} and
 * leaves the position somewhere inside the codeword, as an I/O error does. A reader belongs to one
 * thread.
 */
public class BitReader extends BitWindow {
  /** Starts at the first bit of a source. */
  public BitReader(BitSource source, Endianness endianness) {
    super(source, endianness);
  }

  /** Starts again at the first bit of a source, and keeps this reader's buffer. */
  public void reset(BitSource source) {
    restart(source);
  }

  /** Reads a field of 0 to 64 bits. */
  public long readBits(int width) {
    Parameters.checkWidth(width);
    return field(width);
  }

  /** Reads a field of 0 to 64 bits in two's complement. */
  public long readSignedBits(int width) {
    Parameters.checkWidth(width);
    return field(width) << -width >> -width;
  }

  /** Reads a value below {@code bound} in minimal binary. */
  public long readMinimalBinary(long bound) {
    Parameters.checkBound(bound);
    return minimalBinary(bound);
  }

  /** Reads a value in the Golomb code. Modulus 0 stands for the value 0, in no bits. */
  public long readGolomb(long modulus) {
    Parameters.checkModulus(modulus);
    if (modulus == 0) {
      return 0;
    }
    long start = position();
    long quotient = unary(Long.MAX_VALUE);
    if (!Parameters.isGolombBucket(quotient, modulus)) {
      throw invalid(start, "golomb", modulus);
    }
    return quotient * modulus + minimalBinary(modulus);
  }

  /** Reads a value in the zeta code with shrinking factor {@code k}, from 1 to 62. */
  public long readZeta(int k) {
    Parameters.checkShrinkingFactor(k);
    long start = position();
    long bucket = unary(63);
    if (bucket < 0 || (bucket + 1) * k > 63) {
      throw invalid(start, "zeta", k);
    }
    long first = 1L << (bucket * k);
    return first - 1 + minimalBinary((first << k) - first);
  }

  /** Reads a value in any code. A generated method for the same code is faster. */
  public long read(RuntimeCode code) {
    return readSlowly(code, cursor);
  }

  /** Moves forwards by a number of bits. */
  public void skipBits(long count) {
    Parameters.checkCount(count);
    position(position() + Math.min(count, Long.MAX_VALUE - position()));
  }

  /** Moves to the next byte boundary, unless the position is on one. */
  public void align() {
    cursor += -cursor & 7;
  }

  /** Checks the count given to a generated skip method. */
  protected static void checkCount(long count) {
    Parameters.checkCount(count);
  }

  @Cold
  private MalformedDataException invalid(long start, String code, long parameter) {
    return invalid(start, code + "(" + parameter + ")");
  }
}
