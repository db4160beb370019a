package dev.bitloom.testing;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.Endianness;
import dev.bitloom.testing.Samples.Sample;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The checks of a reader. */
record ReadChecks<R extends BitReader>(
    PlainCode code, Endianness order, Samples samples, CodeChecks.Reading<R> methods) {
  private static final int GARBAGE_RUN = 9;

  private R open(PlainBits bits, int start) {
    byte[] bytes = bits.toBytes();
    R reader = methods.open().apply(BitSource.of(bytes));
    // The ways take turns: a whole array, a slice that other bytes follow, and a copied window.
    int way = Math.floorMod(Arrays.hashCode(bytes) + start, 3);
    if (way == 1) {
      byte[] around = new byte[bytes.length + 3 + start];
      Arrays.fill(around, (byte) 0x51);
      System.arraycopy(bytes, 0, around, 3, bytes.length);
      reader.reset(around, 3, bytes.length);
    } else if (way == 2) {
      reader.reset(ByteBuffer.wrap(bytes).asReadOnlyBuffer());
    }
    reader.position(start);
    return reader;
  }

  private long read(R reader) {
    return methods.single().applyAsLong(reader);
  }

  void alignments() {
    for (int alignment = 0; alignment < Byte.SIZE; alignment++) {
      PlainBits bits = new PlainBits(order);
      for (Sample sample : samples.spelled) {
        String filler = alignment % 2 == 0 ? "1" : "0";
        bits.append(filler.repeat((alignment - bits.length()) & 7)).append(sample.bits());
      }
      R reader = open(bits, 0);
      for (Sample sample : samples.spelled) {
        reader.skipBits((alignment - reader.position()) & 7);
        long start = reader.position();
        Expect.same(sample.value(), read(reader), "the value at alignment", alignment);
        Expect.same(
            sample.bits().length(), reader.position() - start, "the bits read for", sample.value());
      }
    }
  }

  void runs() {
    Random random = new Random(2);
    for (int longest : new int[] {4, 14, 20, 30, 58, Integer.MAX_VALUE}) {
      for (int count : new int[] {0, 1, 4, 7, longest == 58 ? 2500 : 150}) {
        run(samples.run(random, count, longest), random);
      }
    }
    // Runs of short codewords are read through tables, which must step over a long one.
    List<Sample> mixed = new ArrayList<>();
    for (int longest = 2; longest < 80; longest += 3) {
      mixed.addAll(samples.run(random, 30 + random.nextInt(20), 4));
      mixed.addAll(samples.run(random, 1, longest));
    }
    run(mixed, random);
  }

  private void run(List<Sample> run, Random random) {
    int start = random.nextInt(Byte.SIZE);
    PlainBits bits = new PlainBits(order).append("1".repeat(start));
    run.forEach(sample -> bits.append(sample.bits()));
    int end = bits.length();
    bits.append("1".repeat(random.nextBoolean() ? 0 : 2 * Long.SIZE));
    run(bits, start, end, run.stream().map(Sample::value).toList());
  }

  private void run(PlainBits bits, int start, int end, List<Long> expected) {
    int count = expected.size();
    long[] values = new long[count + 6];
    Arrays.fill(values, -1);
    R reader = open(bits, start);
    methods.bulk().call(reader, values, 2, count);
    for (int i = -2; i < count + 4; i++) {
      long value = i < 0 || i >= count ? -1 : expected.get(i);
      Expect.same(value, values[i + 2], "a bulk read's value at index", i);
    }
    Expect.same(end, reader.position(), "the position after a bulk read of", count);
    reader.position(start);
    methods.skip().accept(reader, count);
    Expect.same(end, reader.position(), "the position after skipping", count);
  }

  void truncation() {
    Random random = new Random(3);
    for (Sample sample : samples.run(random, 40, Integer.MAX_VALUE)) {
      int length = sample.bits().length();
      if (length > 0) {
        int kept = random.nextBoolean() ? length - 1 : random.nextInt(length);
        int start = Byte.SIZE + (-kept & 7);
        PlainBits bits =
            new PlainBits(order).append("1".repeat(start)).append(sample.bits().substring(0, kept));
        String what = "the first " + kept + " bits of " + sample;
        malformed(bits, start, 0, what);
        try {
          read(open(bits, start));
        } catch (MalformedDataException e) {
          if (!e.isTruncation()) {
            throw new AssertionError(what + " should count as cut short", e);
          }
        }
      }
    }
  }

  /** Checks that reading fails after a number of good values, however it is done. */
  private void malformed(PlainBits bits, int start, int good, String what) {
    R reader = open(bits, start);
    methods.skip().accept(reader, good);
    Expect.refusal(MalformedDataException.class, () -> read(reader), what);
    R bulk = open(bits, start);
    long[] values = new long[good + GARBAGE_RUN];
    Expect.refusal(
        MalformedDataException.class,
        () -> methods.bulk().call(bulk, values, 0, values.length),
        "a bulk read of " + what);
  }

  void garbage() {
    Random random = new Random(4);
    for (PlainBits overflow : code.overflows(order)) {
      garbage(random, overflow.toString());
    }
    for (int i = 0; i < 60; i++) {
      garbage(random, "");
    }
  }

  private void garbage(Random random, String prefix) {
    int start = random.nextInt(Byte.SIZE);
    PlainBits bits = new PlainBits(order).append("0".repeat(start));
    bits.append(samples.spelled.get(0).bits().repeat(random.nextInt(4))).append(prefix);
    // Stretches of mostly zeros or mostly ones reach the long and the unused codewords.
    int length = (bits.length() + 320) & ~7;
    int ones = 8;
    while (bits.length() < length) {
      ones = random.nextInt(24) == 0 ? Math.max(0, Math.min(16, random.nextInt(24) - 4)) : ones;
      bits.bit(random.nextInt(16) < ones);
    }
    R reader = open(bits, start);
    bits.position(start);
    List<Long> values = new ArrayList<>();
    int end = start;
    try {
      while (values.size() < GARBAGE_RUN) {
        long value = code.read(bits).longValueExact();
        Expect.same(value, read(reader), "in arbitrary bits, the value at", end);
        end = bits.position();
        Expect.same(end, reader.position(), "in arbitrary bits, the position after", value);
        values.add(value);
      }
    } catch (PlainBits.NoCodeword e) {
      malformed(bits, start, values.size(), "the bits " + bits.toString().substring(end));
    }
    run(bits, start, end, values);
  }
}
