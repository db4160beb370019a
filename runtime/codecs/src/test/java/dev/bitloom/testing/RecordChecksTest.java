package dev.bitloom.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.RecordField;
import dev.bitloom.model.Endianness;
import java.util.Collection;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class RecordChecksTest {
  private static final RecordField BYTE =
      new RecordField("value", 8, false, null, 0, 255, "a byte");

  /** Its equals goes by the identity of its array. */
  private record Sample(Optional<Long> value, int[] none) implements Comparable<Sample> {
    @Override
    public int compareTo(Sample other) {
      return 0;
    }
  }

  private static Sample sample(long value) {
    return new Sample(Optional.of(value), new int[0]);
  }

  private static Collection<Runnable> checks(
      LongUnaryOperator stored, int length, boolean accepts) {
    RecordSamples fields = new RecordSamples();
    return new RecordChecks<Sample, BitReader, BitWriter>(
            source -> new BitReader(source, Endianness.BIG),
            in -> sample(in.readBits(8)),
            (in, count) -> in.skipBits(8 * count),
            () -> new BitWriter(Endianness.BIG),
            (out, value) -> out.writeBits(stored.applyAsLong(value.value().orElseThrow()), 8),
            value -> length)
        .on(
            fields,
            () -> {
              assertTrue(accepts);
              return sample(fields.read(BYTE));
            })
        .values();
  }

  @Test
  void onlyMethodsThatAgreePass() {
    assertEquals(2, checks(value -> value, 8, true).size());
    checks(value -> value, 8, true).forEach(Runnable::run);
    assertThrows(
        AssertionError.class, () -> checks(value -> value & 127, 8, true).forEach(Runnable::run));
    assertThrows(
        AssertionError.class, () -> checks(value -> value, 9, true).forEach(Runnable::run));
  }

  @Test
  void aRecordThatRefusesEverySampleHasNoChecks() {
    assertEquals(0, checks(value -> value, 8, false).size());
  }
}
