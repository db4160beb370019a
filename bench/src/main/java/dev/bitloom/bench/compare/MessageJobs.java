package dev.bitloom.bench.compare;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import dev.bitloom.bits.BitSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/**
 * Reads and writes protobuf messages of 13 bytes: four tags, each with a varint of 1 to 3 bytes.
 */
final class MessageJobs {
  static final int COUNT = 1 << 14;

  private static final int SIZE = 13;
  private static final int FIELDS = 4;
  private static final int[] VALUE_BYTES = {3, 1, 2, 3};

  private final long[] values = new long[FIELDS * COUNT];
  private final byte[] joined = new byte[SIZE * COUNT];
  private final byte[][] apart = new byte[COUNT][];
  private final byte[] buffer = new byte[64];
  private final BenchBigEndianReader in = new BenchBigEndianReader(BitSource.of(joined));
  private final BenchBigEndianWriter out = new BenchBigEndianWriter();

  private MessageJobs() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < values.length; i++) {
      long bound = 1L << (7 * VALUE_BYTES[i % FIELDS]);
      values[i] = random.nextLong(bound >>> 7, bound);
    }
    for (int message = 0; message < COUNT; message++) {
      write(CodedOutputStream.newInstance(joined, message * SIZE, SIZE), message);
      apart[message] = Arrays.copyOfRange(joined, message * SIZE, (message + 1) * SIZE);
    }
  }

  private interface Step {
    long run(int message) throws IOException;
  }

  /** Takes {@code slice}, {@code array}, {@code write} or {@code new}. */
  static Job create(String side, String input) throws IOException {
    MessageJobs jobs = new MessageJobs();
    Step step = side.equals("protobuf") ? jobs.byProtobuf(input) : jobs.byBitloom(input);
    return () -> {
      long sum = 0;
      for (int message = 0; message < COUNT; message++) {
        sum += step.run(message);
      }
      return sum;
    };
  }

  private Step byBitloom(String work) {
    return switch (work) {
      case "slice" -> message -> read(joined, message * SIZE);
      case "array" -> message -> read(apart[message], 0);
      case "write" ->
          message -> {
            out.reset(buffer, 0, buffer.length);
            return write(out, message).writtenBits() / Byte.SIZE + buffer[SIZE - 1];
          };
      case "new" ->
          message -> keep(write(new BenchBigEndianWriter(), message).toByteArray(), message);
      default -> throw Job.unknown(work);
    };
  }

  private Step byProtobuf(String work) {
    return switch (work) {
      case "slice" -> message -> read(CodedInputStream.newInstance(joined, message * SIZE, SIZE));
      case "array" -> message -> read(CodedInputStream.newInstance(apart[message]));
      case "write" ->
          message -> write(CodedOutputStream.newInstance(buffer), message) + buffer[SIZE - 1];
      case "new" ->
          message -> {
            int size = FIELDS;
            for (int field = 0; field < FIELDS; field++) {
              size += CodedOutputStream.computeUInt64SizeNoTag(values[FIELDS * message + field]);
            }
            byte[] bytes = new byte[size];
            write(CodedOutputStream.newInstance(bytes), message);
            return keep(bytes, message);
          };
      default -> throw Job.unknown(work);
    };
  }

  private long keep(byte[] bytes, int message) {
    apart[message & 15] = bytes;
    return (long) bytes.length + bytes[SIZE - 1];
  }

  private long read(byte[] bytes, int from) {
    in.reset(bytes, from, SIZE);
    long sum = 0;
    for (int field = 0; field < FIELDS; field++) {
      sum += in.readLeb128() + in.readLeb128();
    }
    return sum;
  }

  private static long read(CodedInputStream in) throws IOException {
    long sum = 0;
    for (int field = 0; field < FIELDS; field++) {
      sum += in.readRawVarint32() + in.readRawVarint64();
    }
    return sum;
  }

  private BenchBigEndianWriter write(BenchBigEndianWriter to, int message) {
    for (int field = 0; field < FIELDS; field++) {
      to.writeLeb128((field + 1L) << 3);
      to.writeLeb128(values[FIELDS * message + field]);
    }
    return to;
  }

  private long write(CodedOutputStream to, int message) throws IOException {
    for (int field = 0; field < FIELDS; field++) {
      to.writeUInt64(field + 1, values[FIELDS * message + field]);
    }
    return to.getTotalBytesWritten();
  }
}
