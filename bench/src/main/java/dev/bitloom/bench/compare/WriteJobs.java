package dev.bitloom.bench.compare;

import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import it.unimi.dsi.io.OutputBitStream;
import java.io.IOException;

/** Writes values in {@link Values#CODE} to an array, and returns how many bits they took. */
final class WriteJobs {
  private WriteJobs() {}

  static Job create(String side, String input) throws IOException {
    long[] values = Values.load(input);
    byte[] bytes = new byte[Long.BYTES * values.length];
    return switch (side) {
      case "bitloom" -> () -> singly(values, writer(bytes));
      case "bulk" -> () -> inBulk(values, writer(bytes));
      case "dsiutils" -> () -> singly(values, new OutputBitStream(bytes));
      default -> throw Job.unknown(side);
    };
  }

  private static BenchBigEndianWriter writer(byte[] bytes) {
    return new BenchBigEndianWriter(new FastByteArrayOutputStream(bytes));
  }

  private static long singly(long[] values, BenchBigEndianWriter out) {
    for (long value : values) {
      write(out, value);
    }
    return out.writtenBits();
  }

  private static long inBulk(long[] values, BenchBigEndianWriter out) {
    for (int from = 0; from < values.length; from += Values.RUN) {
      write(out, values, from);
    }
    return out.writtenBits();
  }

  private static long singly(long[] values, OutputBitStream out) throws IOException {
    for (long value : values) {
      write(out, (int) value);
    }
    return out.writtenBits();
  }

  private static void write(BenchBigEndianWriter out, long value) {
    switch (Values.CODE) {
      case 0 -> out.writeGamma(value);
      case 1 -> out.writeDelta(value);
      case 2 -> out.writeZeta3(value);
      case 3 -> out.writeUnary(value);
      case 4 -> out.writeShiftedGamma(value);
      case 5 -> out.writeNibble(value);
      case 6 -> out.writeGolomb7(value);
      case 7 -> out.writeSkewedGolomb7(value);
      case 8 -> out.writeOmega(value);
      case 9 -> out.writePi2(value);
      case 10 -> out.writeRice2(value);
      case 11 -> out.writeExpGolomb2(value);
      case 12 -> out.writeVbyteLe(value);
      case 13 -> out.writeVbyteBe(value);
      case 14 -> out.writeOwn(value);
      default -> out.writeLeb128(value);
    }
  }

  private static void write(BenchBigEndianWriter out, long[] values, int from) {
    switch (Values.CODE) {
      case 0 -> out.writeGamma(values, from, Values.RUN);
      case 1 -> out.writeDelta(values, from, Values.RUN);
      case 2 -> out.writeZeta3(values, from, Values.RUN);
      case 3 -> out.writeUnary(values, from, Values.RUN);
      case 4 -> out.writeShiftedGamma(values, from, Values.RUN);
      case 5 -> out.writeNibble(values, from, Values.RUN);
      case 6 -> out.writeGolomb7(values, from, Values.RUN);
      case 7 -> out.writeSkewedGolomb7(values, from, Values.RUN);
      case 8 -> out.writeOmega(values, from, Values.RUN);
      case 9 -> out.writePi2(values, from, Values.RUN);
      case 10 -> out.writeRice2(values, from, Values.RUN);
      case 11 -> out.writeExpGolomb2(values, from, Values.RUN);
      case 12 -> out.writeVbyteLe(values, from, Values.RUN);
      case 13 -> out.writeVbyteBe(values, from, Values.RUN);
      case 14 -> out.writeOwn(values, from, Values.RUN);
      default -> out.writeLeb128(values, from, Values.RUN);
    }
  }

  private static void write(OutputBitStream out, int value) throws IOException {
    switch (Values.CODE) {
      case 0 -> out.writeGamma(value);
      case 1 -> out.writeDelta(value);
      case 2 -> out.writeZeta(value, 3);
      case 3 -> out.writeUnary(value);
      case 4 -> out.writeShiftedGamma(value);
      case 5 -> out.writeNibble(value);
      case 6 -> out.writeGolomb(value, 7, 2);
      default -> out.writeSkewedGolomb(value, 7);
    }
  }
}
