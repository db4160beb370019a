package dev.bitloom.bench.compare;

import com.google.protobuf.CodedInputStream;
import dev.bitloom.bits.BitSource;
import dev.bitloom.model.Endianness;
import it.unimi.dsi.io.InputBitStream;
import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;

/** Adds up a stream of values in {@link Values#CODE}. */
final class ReadJobs {
  private ReadJobs() {}

  /** Reads one value. A JVM sees only one implementation, so the call costs nothing. */
  private interface Reading<T> {
    long read(T in) throws IOException;
  }

  static Job create(String side, String input) throws IOException {
    byte[] bytes =
        Values.encoded(input, side.equals("little") ? Endianness.LITTLE : Endianness.BIG);
    BitSource source = BitSource.of(bytes);
    return switch (side) {
      case "bitloom" -> () -> sum(new BenchBigEndianReader(source), ReadJobs::read);
      case "little" -> () -> sum(new BenchLittleEndianReader(source), ReadJobs::read);
      case "tabled" -> () -> sum(new TabledBigEndianReader(source), ReadJobs::read);
      case "computed" -> () -> sum(new ComputedBigEndianReader(source), ReadJobs::read);
      case "dsiutils" -> () -> sum(new InputBitStream(bytes), ReadJobs::read);
      case "protobuf" ->
          () -> sum(CodedInputStream.newInstance(bytes), CodedInputStream::readRawVarint64);
      case "lucene" -> () -> sum(new ByteArrayDataInput(bytes), ByteArrayDataInput::readVLong);
      case "bulk" -> () -> sumInBulk(new BenchBigEndianReader(source));
      default -> throw Job.unknown(side);
    };
  }

  private static <T> long sum(T in, Reading<T> reading) throws IOException {
    long sum = 0;
    for (int i = 0; i < Values.COUNT; i++) {
      sum += reading.read(in);
    }
    return sum;
  }

  private static long sumInBulk(BenchBigEndianReader in) {
    long[] run = new long[Values.RUN];
    long sum = 0;
    for (int done = 0; done < Values.COUNT; done += run.length) {
      read(in, run);
      for (long value : run) {
        sum += value;
      }
    }
    return sum;
  }

  private static void read(BenchBigEndianReader in, long[] run) {
    switch (Values.CODE) {
      case 0 -> in.readGamma(run, 0, run.length);
      case 1 -> in.readDelta(run, 0, run.length);
      case 2 -> in.readZeta3(run, 0, run.length);
      case 3 -> in.readUnary(run, 0, run.length);
      case 4 -> in.readShiftedGamma(run, 0, run.length);
      case 5 -> in.readNibble(run, 0, run.length);
      case 6 -> in.readGolomb7(run, 0, run.length);
      case 7 -> in.readSkewedGolomb7(run, 0, run.length);
      case 8 -> in.readOmega(run, 0, run.length);
      case 9 -> in.readPi2(run, 0, run.length);
      case 10 -> in.readRice2(run, 0, run.length);
      case 11 -> in.readExpGolomb2(run, 0, run.length);
      case 12 -> in.readVbyteLe(run, 0, run.length);
      case 13 -> in.readVbyteBe(run, 0, run.length);
      case 14 -> in.readOwn(run, 0, run.length);
      default -> in.readLeb128(run, 0, run.length);
    }
  }

  private static long read(BenchBigEndianReader in) {
    return switch (Values.CODE) {
      case 0 -> in.readGamma();
      case 1 -> in.readDelta();
      case 2 -> in.readZeta3();
      case 3 -> in.readUnary();
      case 4 -> in.readShiftedGamma();
      case 5 -> in.readNibble();
      case 6 -> in.readGolomb7();
      case 7 -> in.readSkewedGolomb7();
      case 8 -> in.readOmega();
      case 9 -> in.readPi2();
      case 10 -> in.readRice2();
      case 11 -> in.readExpGolomb2();
      case 12 -> in.readVbyteLe();
      case 13 -> in.readVbyteBe();
      case 14 -> in.readOwn();
      default -> in.readLeb128();
    };
  }

  private static long read(BenchLittleEndianReader in) {
    return switch (Values.CODE) {
      case 0 -> in.readGamma();
      case 1 -> in.readDelta();
      default -> in.readZeta3();
    };
  }

  private static long read(TabledBigEndianReader in) {
    return switch (Values.CODE) {
      case 0 -> in.readGamma();
      case 1 -> in.readDelta();
      case 2 -> in.readZeta3();
      default -> in.readOmega();
    };
  }

  private static long read(ComputedBigEndianReader in) {
    return switch (Values.CODE) {
      case 0 -> in.readGamma();
      case 1 -> in.readDelta();
      case 2 -> in.readZeta3();
      default -> in.readOmega();
    };
  }

  /** The methods for ints, which are no slower than those for longs. */
  private static long read(InputBitStream in) throws IOException {
    return switch (Values.CODE) {
      case 0 -> in.readGamma();
      case 1 -> in.readDelta();
      case 2 -> in.readZeta(3);
      case 3 -> in.readUnary();
      case 4 -> in.readShiftedGamma();
      case 5 -> in.readNibble();
      case 6 -> in.readGolomb(7, 2);
      default -> in.readSkewedGolomb(7);
    };
  }
}
