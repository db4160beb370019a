package dev.bitloom.bench.compare;

import dev.bitloom.bits.BitSource;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.util.Random;
import me.lemire.integercompression.BitPacking;

/** Reads runs that are not the usual ones: of fields with one width, and of only a few values. */
final class RunJobs {
  /** Few enough for the packed values to stay in the processor's cache. */
  static final int FIELDS = 1 << 16;

  private static final int BLOCK = 32;
  private static final int MOST_FEW = 5;

  private RunJobs() {}

  /** Unpacks values of the width that the input names, and adds up one of each block. */
  static Job unpack(String side, String input) {
    int width = Integer.parseInt(input);
    int[] values = new Random(1).ints(FIELDS, 0, 1 << width).toArray();
    int[] run = new int[Values.RUN];
    if (side.equals("fastpfor")) {
      int[] packed = new int[FIELDS];
      for (int i = 0; i < FIELDS; i += BLOCK) {
        BitPacking.fastpack(values, i, packed, i / BLOCK * width, width);
      }
      return () -> {
        long sum = 0;
        for (int done = 0, at = 0; done < FIELDS; done += run.length) {
          for (int i = 0; i < run.length; i += BLOCK, at += width) {
            BitPacking.fastunpack(packed, at, run, i, width);
          }
          sum += sample(run);
        }
        return sum;
      };
    }
    Endianness order = side.equals("little") ? Endianness.LITTLE : Endianness.BIG;
    BenchFamily.Writer out = BenchFamily.writer(order);
    out.writeBits(values, 0, FIELDS, width);
    BitSource source = BitSource.of(out.toByteArray());
    return () -> {
      BenchFamily.Reader in = BenchFamily.reader(source, order);
      long sum = 0;
      for (int done = 0; done < FIELDS; done += run.length) {
        in.readBits(run, 0, run.length, width);
        sum += sample(run);
      }
      return sum;
    };
  }

  /** Adding all would take as long as unpacking them, and so hide any difference. */
  private static long sample(int[] run) {
    long sum = 0;
    for (int i = 0; i < run.length; i += BLOCK + 1) {
      sum += run[i];
    }
    return sum;
  }

  /** Reads a file of values in runs of 0 to 5, in gamma or in zeta(3). */
  static Job few(String side, String input) throws IOException {
    BitSource source = BitSource.of(Values.encoded(input, Endianness.BIG));
    int[] counts = new Random(1).ints(Values.COUNT, 0, MOST_FEW + 1).toArray();
    long[] run = new long[MOST_FEW];
    boolean inBulk = side.equals("bulk");
    return () -> {
      BenchBigEndianReader in = new BenchBigEndianReader(source);
      long sum = 0;
      for (int turn = 0, done = 0; done <= Values.COUNT - MOST_FEW; done += counts[turn++]) {
        int count = counts[turn];
        if (!inBulk) {
          for (int i = 0; i < count; i++) {
            run[i] = Values.CODE == 0 ? in.readGamma() : in.readZeta3();
          }
        } else if (Values.CODE == 0) {
          in.readGamma(run, 0, count);
        } else {
          in.readZeta3(run, 0, count);
        }
        sum += run[0] + run[MOST_FEW - 1];
      }
      return sum;
    };
  }
}
