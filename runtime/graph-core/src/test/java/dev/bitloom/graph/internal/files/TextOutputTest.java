package dev.bitloom.graph.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextOutputTest {
  @Test
  void pairsOfEveryLengthAreSpelledAsTheJdkSpellsThem() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long[] firsts = new long[200_000];
    long[] seconds = new long[firsts.length];
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < firsts.length; i++) {
      firsts[i] = i > 0 && random.nextInt(i < 100_000 ? 4 : 5000) > 0 ? firsts[i - 1] : any(random);
      seconds[i] = any(random);
      expected.append(firsts[i] + 1).append(' ').append(seconds[i] + 1).append('\n');
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TextOutput text = new TextOutput(out);
    text.pairs(firsts, seconds, 0, 77, 1, ' ');
    text.pairs(firsts, seconds, 77, firsts.length, 1, ' ');
    text.flush();
    assertArrayEquals(expected.toString().getBytes(UTF_8), out.toByteArray());
  }

  /** Half of the numbers are at the edge of a power of ten. */
  private static long any(SplittableRandom random) {
    return random.nextBoolean()
        ? random.nextLong() >>> random.nextInt(2, 64)
        : Math.max(0, (long) Math.pow(10, random.nextInt(19)) - random.nextInt(3));
  }

  @Test
  void numbersOfEveryLengthAreSpelledRight() throws IOException {
    Random random = new Random(1);
    long[] numbers =
        Stream.of(
                LongStream.range(0, 20_001),
                LongStream.iterate(1, power -> power * 10)
                    .limit(19)
                    .flatMap(power -> LongStream.of(power - 1, power)),
                random.longs(50_000).map(bits -> bits >>> 1 >>> random.nextInt(63)),
                LongStream.of(Long.MAX_VALUE))
            .flatMapToLong(stream -> stream)
            .toArray();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TextOutput text = new TextOutput(out);
    for (long number : numbers) {
      text.number(number).character('\n');
    }
    text.flush();
    assertEquals(
        Arrays.stream(numbers).mapToObj(Long::toString).toList(),
        out.toString(UTF_8).lines().toList());
  }
}
