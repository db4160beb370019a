package dev.bitloom.tests.compress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.RecordFields;
import dev.bitloom.codecs.StandardFamily;
import dev.bitloom.model.Endianness;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The record that an encoder notes while it prices a list is the one that a split gives. */
class PricedRecordsTest {
  private static final int NODE = 40;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 4})
  void forRandomLists(int minInterval) {
    Random random = new Random(minInterval);
    BvEncoder encoder = encoder(minInterval);
    RecordFields spare = new RecordFields(7, minInterval);
    for (int round = 0; round < 2000; round++) {
      long[] list = random.longs(1 + random.nextInt(150), 0, 100).distinct().sorted().toArray();
      int reference = random.nextInt(3);
      long[] from = random.longs(reference * 60L, 0, 100).distinct().sorted().toArray();
      // A pricing that is given up must leave nothing behind.
      encoder.cost(NODE, from, from.length, 1, list, list.length, 20);
      encoder.cost(NODE, list, list.length, reference, from, from.length, BvEncoder.UNWRITABLE);
      RecordFields priced = encoder.takePriced(spare);
      assertNotSame(spare, priced);
      assertEquals(split(minInterval, list, reference, from), numbers(priced));
      spare = priced;
    }
  }

  /** Runs of one give residuals, or blocks where all are in the referenced list. */
  @ParameterizedTest
  @CsvSource({"1, 0, 1024", "4, 0, 512", "1, 1, 512"})
  void andNoneIsGivenThatWasTooLongToNote(int run, int reference, int most) {
    BvEncoder encoder = encoder(4);
    for (int runs : new int[] {most, most + 1}) {
      long[] list = LongStream.range(0, runs * run).map(i -> i / run * 9 + i % run + 1).toArray();
      long[] from = LongStream.range(0, reference * (list[list.length - 1] + 1)).toArray();
      encoder.cost(NODE, list, list.length, reference, from, from.length, BvEncoder.UNWRITABLE);
      RecordFields spare = new RecordFields(7, 4);
      RecordFields priced = encoder.takePriced(spare);
      if (runs == most) {
        assertEquals(split(4, list, reference, from), numbers(priced));
      } else {
        assertSame(spare, priced);
      }
    }
  }

  private static BvEncoder encoder(int minInterval) {
    return StandardFamily.INSTANCE.newEncoder(
        OutputStream.nullOutputStream(), Endianness.BIG, 7, minInterval);
  }

  private static List<String> split(int minInterval, long[] list, int reference, long[] from) {
    RecordFields fields = new RecordFields(7, minInterval);
    fields.split(NODE, list, list.length, reference, from, from.length);
    return numbers(fields);
  }

  private static List<String> numbers(RecordFields fields) {
    List<String> numbers = new ArrayList<>(List.of("copied " + fields.copied()));
    fields.visit((field, value) -> numbers.add(field + " " + value));
    return numbers;
  }
}
