package dev.bitloom.bits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.testing.CodeChecks;
import dev.bitloom.testing.CodeChecks.Reading;
import dev.bitloom.testing.CodeChecks.Writing;
import dev.bitloom.tests.support.RandomCodes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongToIntFunction;
import java.util.function.ObjLongConsumer;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms that nothing generates, against the plain interpretation. */
class RunTimeFormsTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 1000, (1L << 56) + 1, 1L << 62, Long.MAX_VALUE})
  void minimalBinary(long bound) {
    check(
        "minimalBinary(" + bound + ")",
        in -> in.readMinimalBinary(bound),
        (out, value) -> out.writeMinimalBinary(value, bound),
        value -> CodeLengths.minimalBinary(value, bound));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 3, 8, 1000, (1L << 60) - 1, 1L << 62, Long.MAX_VALUE})
  void golomb(long modulus) {
    check(
        "golomb(" + modulus + ")",
        in -> in.readGolomb(modulus),
        (out, value) -> out.writeGolomb(value, modulus),
        value -> CodeLengths.golomb(value, modulus));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 21, 32, 62})
  void zeta(int k) {
    check(
        "zeta(" + k + ")",
        in -> in.readZeta(k),
        (out, value) -> out.writeZeta(value, k),
        value -> CodeLengths.zeta(value, k));
  }

  @Test
  void interpretedCodes() {
    for (CodeDefinition definition : new RandomCodes(-1, 15).codes.values()) {
      RuntimeCode code = RuntimeCode.of(definition);
      check(code.toString(), in -> in.read(code), (out, v) -> out.write(code, v), code::length);
    }
  }

  @Test
  void aValueFindsItsBucketWhicheverCameBefore() {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      List<Long> sizes = random.longs(12, 1, 2L << random.nextInt(5, 34)).boxed().toList();
      BucketCode definition = new BucketCode(PrimitiveCode.UNARY, sizes, 1);
      RuntimeCode code = RuntimeCode.of(definition);
      long[] values =
          random
              .ints(400, 1, 14)
              .mapToLong(bucket -> Math.max(0, definition.start(bucket) + random.nextInt(-3, 3)))
              .toArray();
      BitWriter out = new BitWriter(Endianness.BIG);
      out.write(code, values, 0, values.length);
      BitReader in = new BitReader(BitSource.of(out.toByteArray()), Endianness.BIG);
      Arrays.stream(values).forEach(value -> assertEquals(value, in.read(code)));
    }
  }

  @Test
  void signedValuesInterleave() {
    long[] signed = {0, -1, 1, -2, 2, (1L << 62) - 1, -(1L << 62)};
    long[] natural = {0, 1, 2, 3, 4, Long.MAX_VALUE - 1, Long.MAX_VALUE};
    for (int i = 0; i < signed.length; i++) {
      assertEquals(natural[i], Signed.toNatural(signed[i]));
      assertEquals(signed[i], Signed.fromNatural(natural[i]));
    }
    for (long outside : new long[] {1L << 62, -(1L << 62) - 1, Long.MIN_VALUE, Long.MAX_VALUE}) {
      assertThrows(IllegalArgumentException.class, () -> Signed.toNatural(outside));
    }
  }

  private static void check(
      String code,
      ToLongFunction<BitReader> read,
      ObjLongConsumer<BitWriter> write,
      LongToIntFunction length) {
    for (Endianness order : Endianness.values()) {
      Reading<BitReader> reading =
          new Reading<>(
              source -> new BitReader(source, order),
              read,
              (in, into, from, count) -> {
                for (int i = from; i < from + count; i++) {
                  into[i] = read.applyAsLong(in);
                }
              },
              (in, count) -> Arrays.setAll(new long[(int) count], i -> read.applyAsLong(in)));
      Writing<BitWriter> writing =
          new Writing<>(
              () -> new BitWriter(order),
              write,
              (out, values, from, count) -> {
                Arrays.stream(values, from, from + count).forEach(length::applyAsInt);
                Arrays.stream(values, from, from + count).forEach(v -> write.accept(out, v));
              },
              length);
      CodeChecks.of(CodeDefinition.parse(code), order, reading, writing)
          .values()
          .forEach(Runnable::run);
    }
  }
}
