package dev.bitloom.bench.compare;

import com.igormaznitsa.jbbp.io.JBBPBitInputStream;
import com.igormaznitsa.jbbp.io.JBBPBitOutputStream;
import it.unimi.dsi.fastutil.io.FastByteArrayInputStream;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Reads and writes whole records, each side with its own classes and bytes. A reader stores every
 * record in a ring, so that all are really built, and the checksum is of those that are left there.
 */
final class RecordJobs {
  static final int COUNT = 1 << 14;
  static final int RING = 32;

  /** More than any side needs for its records. */
  static final int BYTES = 32 * COUNT;

  private RecordJobs() {}

  /** Writes all records, and returns how many bytes they take. */
  interface Writer<T> {
    int write(T[] records, byte[] into) throws IOException;
  }

  /** Reads all records into a ring. */
  interface Reader<T> {
    void read(byte[] bytes, int length, T[] ring) throws IOException;
  }

  /** One side's records, and its ways to write them, read them and list their fields. */
  @SuppressWarnings("ArrayRecordComponent")
  record Codec<T>(T[] records, Writer<T> writer, Reader<T> reader, Function<T, long[]> fields) {
    int write(byte[] into) throws IOException {
      return writer.write(records, into);
    }

    long read(byte[] bytes, int length) throws IOException {
      T[] ring = Arrays.copyOf(records, RING);
      reader.read(bytes, length, ring);
      long sum = 0;
      for (T record : ring) {
        for (long field : fields.apply(record)) {
          sum = 31 * sum + field;
        }
      }
      return sum;
    }
  }

  static Job read(String side, String input) throws IOException {
    Codec<?> codec = codec(side, input);
    byte[] bytes = new byte[BYTES];
    int length = codec.write(bytes);
    return () -> codec.read(bytes, length);
  }

  /** The sides' bytes differ, so the checksum comes from reading them back once, untimed. */
  static Job write(String side, String input) throws IOException {
    Codec<?> codec = codec(side, input);
    byte[] bytes = new byte[BYTES];
    int length = codec.write(bytes);
    long checksum = codec.read(bytes, length);
    return () -> checksum + codec.write(bytes) - length;
  }

  private static Codec<?> codec(String side, String input) throws IOException {
    long[] values = Values.load(input);
    return input.endsWith("ais.values")
        ? AisJobs.codec(side, values)
        : EventJobs.codec(side, values);
  }

  /** Makes each record from its share of the values. */
  static <T> T[] records(long[] values, Function<int[], T> maker, IntFunction<T[]> array) {
    int fields = values.length / COUNT;
    return IntStream.range(0, COUNT)
        .mapToObj(i -> Arrays.stream(values, i * fields, (i + 1) * fields))
        .map(share -> maker.apply(share.mapToInt(Math::toIntExact).toArray()))
        .toArray(array);
  }

  /** Gives JBBP a stream that takes no lock for each byte, as the JDK's would. */
  static JBBPBitInputStream jbbpInput(byte[] bytes, int length) {
    return new JBBPBitInputStream(new FastByteArrayInputStream(bytes, 0, length));
  }

  static JBBPBitOutputStream jbbpOutput(byte[] into) {
    return new JBBPBitOutputStream(new FastByteArrayOutputStream(into));
  }

  static int bit(boolean flag) {
    return flag ? 1 : 0;
  }
}
