package dev.bitloom.bench.compare;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.LongStream;

/** The numbers that the codes are timed on, and the code that this JVM times. */
final class Values {
  /** Too many for a branch predictor to learn. */
  static final int COUNT = 1 << 20;

  /** How many values a bulk call moves. */
  static final int RUN = 1024;

  /** The system property that names the code. */
  static final String PROPERTY = "bitloom.bench.code";

  /** The codes, in the order of the cases that choose among them. dsiutils has the first eight. */
  static final List<String> CODES =
      List.of(
          "gamma",
          "delta",
          "zeta(3)",
          "unary",
          "shiftedGamma",
          "nibble",
          "golomb(7)",
          "skewedGolomb(7)",
          "omega",
          "pi(2)",
          "rice(2)",
          "expGolomb(2)",
          "vbyteLe",
          "vbyteBe",
          "own",
          "leb128");

  /** A constant to the JIT compiler, so that a switch on it leaves only one case. */
  static final int CODE = CODES.indexOf(System.getProperty(PROPERTY, "zeta(3)"));

  private static final int LARGEST = 1 << 28;

  private Values() {}

  static RuntimeCode code(String name) {
    return RuntimeCode.of(Objects.requireNonNull(BenchFamily.INSTANCE.codes().get(name)));
  }

  /** Returns values in the distribution that a code is best for: what random bits decode to. */
  static long[] implied(String name) {
    Random random = new Random(1);
    RuntimeCode code = code(name);
    byte[] noise = new byte[16];
    long[] values = new long[COUNT];
    for (int i = 0; i < COUNT; ) {
      random.nextBytes(noise);
      long value = decoded(noise, code);
      if (value < LARGEST) {
        values[i++] = value;
      }
    }
    return values;
  }

  private static long decoded(byte[] noise, RuntimeCode code) {
    try {
      return new BitReader(BitSource.of(noise), Endianness.BIG).read(code);
    } catch (MalformedDataException e) {
      return LARGEST;
    }
  }

  /** Returns values whose logarithms are uniform up to 20, much like a large graph's gaps. */
  static long[] wide() {
    return new Random(1).doubles(COUNT).mapToLong(x -> (long) Math.pow(2, 20 * x) - 1).toArray();
  }

  /**
   * Returns values of one byte in the codes of whole bytes, which a branch predictor gets right.
   */
  static long[] tiny() {
    return new Random(1).longs(COUNT, 0, 128).toArray();
  }

  /** Returns protobuf's tags, each followed by a value whose mean is 300. */
  static long[] tagged() {
    Random random = new Random(1);
    return LongStream.range(0, COUNT)
        .map(i -> i % 2 == 0 ? random.nextInt(128) : (long) (300 * random.nextExponential()))
        .toArray();
  }

  static long sum(int[] values, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum;
  }

  static void save(long[] values, Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.length);
    bytes.asLongBuffer().put(values);
    Files.write(file, bytes.array());
  }

  static long[] load(String file) throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of(file));
    long[] values = new long[bytes.length / Long.BYTES];
    ByteBuffer.wrap(bytes).asLongBuffer().get(values);
    return values;
  }

  /** Returns the values of a file in this JVM's code. */
  static byte[] encoded(String file, Endianness endianness) throws IOException {
    RuntimeCode code = code(CODES.get(CODE));
    BitWriter writer = new BitWriter(endianness);
    for (long value : load(file)) {
      writer.write(code, value);
    }
    return writer.toByteArray();
  }
}
