package dev.bitloom.testing;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.model.Endianness;
import dev.bitloom.testing.Samples.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Checks that an ascending run is stored as the plain codewords of its gaps, for each least step.
 */
record AscendingCheck<R extends BitReader, W extends BitWriter>(
    PlainCode code,
    Endianness order,
    CodeChecks.Reading<R> reading,
    CodeChecks.Writing<W> writing,
    CodeChecks.Ascending<R> readRun,
    CodeChecks.Ascending<W> writeRun)
    implements Runnable {
  @Override
  public void run() {
    Samples samples = new Samples(code, order);
    Random random = new Random(5);
    for (long step : new long[] {0, 1, 3}) {
      for (int count : new int[] {0, 3, 1500}) {
        check(
            samples.run(random, count, 40).stream().filter(gap -> gap.value() < 1L << 50).toList(),
            step);
      }
    }
  }

  private void check(List<Sample> gaps, long step) {
    PlainBits plain = new PlainBits(order);
    long[] values = new long[gaps.size() + 1];
    values[0] = -7;
    for (int i = 0; i < gaps.size(); i++) {
      values[i + 1] = values[i] + step + gaps.get(i).value();
      plain.append(gaps.get(i).bits());
    }
    W writer = writing.open().get();
    writeRun.call(writer, values, 1, gaps.size(), values[0], step);
    Expect.refusal(
        IllegalArgumentException.class,
        () -> writeRun.call(writer, new long[] {step}, 0, 1, 1, step),
        "a value that rises too little");
    Expect.same(
        -1,
        Arrays.mismatch(plain.toBytes(), writer.toByteArray()),
        "the first wrong byte with the step",
        step);
    long[] read = new long[values.length];
    read[0] = values[0];
    readRun.call(
        reading.open().apply(BitSource.of(plain.toBytes())), read, 1, gaps.size(), values[0], step);
    Expect.same(-1, Arrays.mismatch(values, read), "the first wrong index with the step", step);
  }
}
