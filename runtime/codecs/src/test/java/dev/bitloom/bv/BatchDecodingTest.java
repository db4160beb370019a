package dev.bitloom.bv;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.DeltaFamily;
import dev.bitloom.codecs.Pi2Family;
import dev.bitloom.codecs.StandardFamily;
import dev.bitloom.model.Endianness;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The first records of graphs of up to 2^40 nodes, which no test could store whole. */
class BatchDecodingTest {
  private static final int RECORDS = 3000;

  static IntStream logarithms() {
    return IntStream.rangeClosed(12, 40);
  }

  private static long[][] lists(Random random, long nodes) {
    long[][] lists = new long[RECORDS][];
    for (int node = 0; node < RECORDS; node++) {
      TreeSet<Long> list = new TreeSet<>();
      if (node > 0) {
        Arrays.stream(lists[node - 1]).filter(each -> random.nextInt(3) > 0).forEach(list::add);
      }
      random.longs(random.nextInt(4), 0, nodes).forEach(list::add);
      for (int i = random.nextInt(5) == 0 ? random.nextInt(30) : 0; i > 0; i--) {
        list.add((long) node + i);
      }
      lists[node] = list.stream().mapToLong(Long::longValue).toArray();
    }
    return lists;
  }

  @ParameterizedTest
  @MethodSource("logarithms")
  void aBatchTakesEveryWholeRecordAndNoOther(int logarithm) throws IOException {
    Random random = new Random(logarithm * 100_003L);
    BvFamily family =
        List.of(StandardFamily.INSTANCE, DeltaFamily.INSTANCE, Pi2Family.INSTANCE)
            .get(logarithm % 3);
    Endianness order = Endianness.values()[logarithm % 2];
    BvShape shape =
        new BvShape(1L << logarithm, 1L << 40, logarithm % 7 == 0 ? 0 : 7, logarithm % 5);
    long[][] lists = lists(random, shape.nodes());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BvEncoder encoder = family.newEncoder(bytes, order, shape.window(), shape.minInterval());
    RecordFields fields = new RecordFields(shape.window(), shape.minInterval());
    long[] ends = new long[RECORDS];
    for (int node = 0; node < RECORDS; node++) {
      int distance = lists[node].length == 0 || shape.window() == 0 ? 0 : Math.min(node % 4, 1);
      long[] referenced = lists[node - distance];
      fields.split(node, lists[node], lists[node].length, distance, referenced, referenced.length);
      encoder.write(fields);
      ends[node] = encoder.writer().writtenBits();
    }
    encoder.writer().flush();
    // Past the end of a cut file, the window still holds bytes from earlier records.
    for (int round = 0; round < 20; round++) {
      int size = round == 0 ? bytes.size() : random.nextInt(bytes.size());
      BitSource source = BitSource.of(Arrays.copyOf(bytes.toByteArray(), size));
      long[] flat = new long[1 << 17];
      int[] bounds = new int[RECORDS + 1];
      long[] marks = new long[RECORDS];
      BvDecoder decoder = family.newDecoder(source, order, shape);
      int held = 0;
      do {
        held = decoder.readRecords(0, held, RECORDS, flat, bounds, marks);
      } while (decoder.readAhead());
      assertEquals(Arrays.stream(ends).filter(end -> end <= 8L * size).count(), held);
      for (int node = 0; node < held; node++) {
        assertArrayEquals(lists[node], Arrays.copyOfRange(flat, bounds[node], bounds[node + 1]));
        assertEquals(ends[node], marks[node] >>> BvDecoder.REFERENCE_BITS);
      }
    }
  }
}
