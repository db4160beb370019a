package dev.bitloom.bits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.CodeDefinition;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CodeStatsTest {
  private static CodeStats of(Sign sign, long... values) {
    CodeStats stats = new CodeStats(sign);
    Arrays.stream(values).forEach(stats::add);
    return stats;
  }

  private static long written(CodeDefinition definition, long[] values) {
    RuntimeCode code = RuntimeCode.of(definition);
    return Arrays.stream(values).map(code::length).sum();
  }

  @ParameterizedTest
  @EnumSource
  void costsAreThoseOfWritingAndNoneIsBelowTheEntropy(Sign sign) {
    Random random = new Random(sign.ordinal());
    for (int round = 0; round < 12; round++) {
      int shift = 2 + random.nextInt(60);
      long[] values =
          random
              .longs(1 + random.nextInt(3000))
              .map(x -> x >> shift >> random.nextInt(20))
              .map(x -> sign == Sign.NONE ? Math.abs(x) : x)
              .toArray();
      CodeStats stats = of(sign, values);
      long before = 0;
      for (CodeDefinition code : stats.ranking()) {
        assertEquals(written(code, values), stats.bits(code), code::toString);
        assertTrue(stats.bits(code) >= Math.max(before, stats.entropy() * values.length - 1e-6));
        before = stats.bits(code);
      }
      assertEquals(written(stats.fitted(), values), stats.bits(stats.fitted()));
    }
  }

  @Test
  void aFittedCodeFindsLargeValuesThatRecur() {
    Random random = new Random(1);
    CodeStats stats =
        of(
            Sign.NONE,
            random
                .ints(40_000, 0, 4)
                .mapToLong(i -> i < 2 ? 60_000 : i == 2 ? 3_600_000 : 0)
                .toArray());
    assertEquals(1.5, stats.entropy(), 0.02);
    assertEquals(1.5, (double) stats.bits(stats.fitted()) / stats.count(), 0.3);
  }

  @Test
  void geometricValuesRankGolombFirst() {
    long[] values =
        new Random(1).doubles(50_000).mapToLong(x -> (long) (-1000 * Math.log(x))).toArray();
    CodeStats stats = of(Sign.NONE, values);
    assertTrue(
        stats.ranking().get(0).toString().matches("golomb\\([67]\\d\\d\\)"),
        stats.ranking()::toString);
  }

  @Test
  void manyDifferentValuesAreRoundedInAnyOrder() {
    long[] values = new Random(1).longs(200_000, 0, 1L << 40).toArray();
    CodeStats whole = of(Sign.NONE, values);
    CodeStats parts = new CodeStats();
    for (int from = 150_000; from >= 0; from -= 50_000) {
      CodeStats part = of(Sign.NONE, Arrays.copyOfRange(values, from, from + 50_000));
      assertTrue(part.isExact());
      parts.add(part);
    }
    assertFalse(whole.isExact() || parts.isExact());
    assertEquals(whole.fitted(), parts.fitted());
    assertEquals(40, whole.entropy(), 0.05);
    assertEquals(written(whole.fitted(), values), parts.bits(whole.fitted()));
    assertEquals(written(BuiltInCodes.DELTA, values), parts.bits(BuiltInCodes.DELTA));
  }

  @Test
  void extremes() {
    long[] ends = {0, Long.MAX_VALUE - 1, Long.MAX_VALUE};
    for (long[] values :
        List.of(
            ends, LongStream.concat(LongStream.range(0, 70_000), Arrays.stream(ends)).toArray())) {
      CodeStats stats = of(Sign.NONE, values);
      assertEquals(written(stats.fitted(), values), stats.bits(stats.fitted()));
      assertEquals(Long.MAX_VALUE, stats.bits(BuiltInCodes.GAMMA));
      assertFalse(stats.ranking().contains(BuiltInCodes.GAMMA));
    }
    CodeStats none = new CodeStats();
    assertEquals(0, none.entropy() + none.bits(none.fitted()) + none.bits(none.ranking().get(0)));
    assertEquals(Long.MAX_VALUE, of(Sign.NONE, 1).bits(CodeDefinition.parse("table(1,0,1)")));
    assertThrows(IllegalArgumentException.class, () -> none.add(-1));
    assertThrows(
        IllegalArgumentException.class, () -> none.add(new CodeStats(Sign.NEGATIVE_FIRST)));
    assertThrows(
        IllegalArgumentException.class, () -> of(Sign.POSITIVE_FIRST, 1).bits(BuiltInCodes.GAMMA));
  }
}
