package dev.bitloom.testing;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.model.Endianness;
import dev.bitloom.testing.Samples.Sample;
import java.math.BigInteger;
import java.nio.BufferOverflowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The checks of a writer and a length function. */
record WriteChecks<W extends BitWriter>(
    PlainCode code, Endianness order, Samples samples, CodeChecks.Writing<W> methods) {

  void lengths() {
    for (Sample sample : samples.spelled) {
      length(sample.value(), sample.bits().length());
    }
    for (long value : samples.lengthy) {
      length(value, code.length(BigInteger.valueOf(value)).longValueExact());
    }
  }

  private void length(long value, long expected) {
    Expect.same(expected, methods.length().applyAsInt(value), "the length of", value);
  }

  void alignments() {
    for (int alignment = 0; alignment < Byte.SIZE; alignment++) {
      Pair pair = new Pair();
      for (Sample sample : samples.spelled) {
        pair.pad((alignment - pair.plain.length()) & 7, alignment % 2 == 0);
        methods.single().accept(pair.writer, sample.value());
        pair.expect(List.of(sample));
      }
      pair.compare();
    }
  }

  void runs() {
    Random random = new Random(1);
    Pair pair = new Pair();
    // One value that is too long for a word sends its whole run down another path.
    for (int longest : new int[] {8, 30, 55, 56, 57, 64, Integer.MAX_VALUE}) {
      for (int count : new int[] {0, 1, 5, longest == 56 ? 2500 : 40}) {
        List<Sample> run = samples.run(random, count, longest);
        long[] values = new long[count + 3];
        Arrays.fill(values, -1);
        for (int i = 0; i < count; i++) {
          values[i + 2] = run.get(i).value();
        }
        pair.pad(random.nextInt(Byte.SIZE), true);
        methods.bulk().call(pair.writer, values, 2, count);
        pair.expect(run);
      }
    }
    pair.compare();
  }

  void refusals() {
    Pair pair = new Pair();
    Sample good = samples.spelled.get(0);
    int count = samples.refused.size();
    for (int i = 0; i < count; i += i < 6 || i > count - 20 ? 1 : 16) {
      long value = samples.refused.get(i);
      long[] run = {good.value(), value, good.value()};
      for (Runnable call :
          List.<Runnable>of(
              () -> length(value, -1),
              () -> methods.single().accept(pair.writer, value),
              () -> methods.bulk().call(pair.writer, run, 0, run.length))) {
        Expect.refusal(IllegalArgumentException.class, call, "the value " + value);
      }
      methods.single().accept(pair.writer, good.value());
      pair.expect(List.of(good));
    }
    pair.compare();
  }

  /** Fills slices of each size with single writes and runs, up to the first that does not fit. */
  void slices() {
    Random random = new Random(6);
    for (int size = 0; size < 120; size += 1 + size / 8) {
      byte[] array = new byte[size + 20];
      Arrays.fill(array, (byte) -1);
      Pair pair = new Pair();
      pair.writer.reset(array, 4, size);
      for (int turn = 0, full = 0; turn < 200 && full < 3; turn++) {
        List<Sample> run =
            samples.run(random, turn % 3 == 0 ? random.nextInt(40) : 1, turn % 5 == 0 ? 100 : 16);
        long[] values = run.stream().mapToLong(Sample::value).toArray();
        Runnable write =
            values.length == 1
                ? () -> methods.single().accept(pair.writer, values[0])
                : () -> methods.bulk().call(pair.writer, values, 0, values.length);
        if (pair.plain.length() + run.stream().mapToInt(each -> each.bits().length()).sum()
            <= size * Byte.SIZE) {
          write.run();
          pair.expect(run);
        } else {
          Expect.refusal(BufferOverflowException.class, write, "a write past " + size + " bytes");
          pair.expect(List.of());
          full++;
        }
      }
      pair.compare();
      byte[] written = pair.plain.toBytes();
      for (int i = 0; i < array.length; i++) {
        if (i < 4 + written.length || i >= 4 + size) {
          Expect.same(
              i < 4 || i >= 4 + size ? -1 : written[i - 4], array[i], "the array's byte", i);
        }
      }
    }
  }

  /** A writer, and the bits that it should hold. */
  private final class Pair {
    final W writer = methods.open().get();
    final PlainBits plain = new PlainBits(order);
    private final List<Sample> written = new ArrayList<>();
    private final List<Integer> starts = new ArrayList<>();

    void pad(int width, boolean ones) {
      writer.writeBits(ones ? (1L << width) - 1 : 0, width);
      plain.append((ones ? "1" : "0").repeat(width));
    }

    void expect(List<Sample> run) {
      for (Sample sample : run) {
        written.add(sample);
        starts.add(plain.length());
        plain.append(sample.bits());
      }
      long last = run.isEmpty() ? 0 : run.get(run.size() - 1).value();
      Expect.same(plain.length(), writer.writtenBits(), "the bits written up to the value", last);
    }

    void compare() {
      int wrong = Arrays.mismatch(plain.toBytes(), writer.toByteArray());
      if (wrong >= 0) {
        List<Sample> suspects = new ArrayList<>();
        for (int i = 0; i < written.size() && starts.get(i) / 8 <= wrong; i++) {
          if ((starts.get(i) + written.get(i).bits().length()) / 8 >= wrong) {
            suspects.add(written.get(i));
          }
        }
        throw new AssertionError("byte " + wrong + " is wrong; it should be part of " + suspects);
      }
    }
  }
}
