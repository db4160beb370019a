package dev.bitloom.tests.streams;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.families.WireFamily;
import dev.bitloom.tests.families.WireLittleEndianTracingReader;
import dev.bitloom.tests.families.WireLittleEndianTracingWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs of ints, ascending runs, and the errors that name a code. */
class RunsTest {
  private static WireFamily.Reader back(WireFamily.Writer out) {
    return WireFamily.reader(BitSource.of(out.toByteArray()), out.endianness());
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfRunHasTheBitsOfSingleCalls(Endianness order) {
    Random random = new Random(order.ordinal());
    for (int count : new int[] {0, 1, 7, 3, 1023, 1024, 1025, 5000}) {
      int[] gaps = random.ints(count + 2, 0, 1 << random.nextInt(16)).toArray();
      int[] ints = new int[count + 2];
      WireFamily.Writer singly = WireFamily.writer(order);
      for (int i = 1, value = -70_000; i <= count; i++) {
        value += gaps[i] + 1;
        ints[i] = value;
        singly.writeQuic(gaps[i]);
      }
      long[] longs = Arrays.stream(ints).asLongStream().toArray();
      for (Consumer<WireFamily.Writer> write :
          List.<Consumer<WireFamily.Writer>>of(
              out -> out.writeQuic(gaps, 1, count),
              out -> out.writeQuicAscending(ints, 1, count, -70_000),
              out -> out.writeQuicAscending(longs, 1, count, -70_000))) {
        WireFamily.Writer out = WireFamily.writer(order);
        write.accept(out);
        assertArrayEquals(singly.toByteArray(), out.toByteArray());
      }
      int[] intsRead = new int[count + 2];
      back(singly).readQuicAscending(intsRead, 1, count, -70_000);
      assertArrayEquals(ints, intsRead);
      long[] longsRead = new long[count + 2];
      back(singly).readQuicAscending(longsRead, 1, count, -70_000);
      assertArrayEquals(longs, longsRead);
      back(singly).readQuic(intsRead, 1, count);
      gaps[0] = gaps[count + 1] = 0;
      assertArrayEquals(gaps, intsRead);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1023, 1024, 2999})
  void aRefusedValueAnywhereWritesNothing(int place) {
    WireFamily.Writer out = WireFamily.writer(Endianness.BIG);
    int[] ints = new int[3000];
    ints[place] = 1;
    refused("literal has no codeword for 1", () -> out.writeLiteral(ints, 0, ints.length));
    ints[place] = -1;
    refused("quic cannot hold the negative value -1", () -> out.writeQuic(ints, 0, ints.length));
    Arrays.setAll(ints, i -> i == place ? i - 1 : i);
    refused(
        "at index " + place + " is not above",
        () -> out.writeUeAscending(ints, 0, ints.length, -1));
    long[] longs = new long[3000];
    Arrays.setAll(longs, i -> i < place ? i : i + 4096);
    refused(
        "bits(12) holds values from 0 to 4095, not 4096",
        () -> out.writeBits12Ascending(longs, 0, longs.length, -1));
    refused(
        "more than 2^63 above", () -> out.writeUeAscending(new long[] {1}, 0, 1, Long.MIN_VALUE));
    refused(
        "se holds values from -4611686018427387903 to 4611686018427387903",
        () -> out.writeSe(Long.MIN_VALUE));
    assertThrows(IndexOutOfBoundsException.class, () -> out.writeUe(ints, 1, ints.length));
    assertEquals(0, out.writtenBits());
  }

  @Test
  void aRefusedRunLeavesTheBitsBeforeItAsTheyWere() {
    Random random = new Random(5);
    for (int round = 0; round < 400; round++) {
      Endianness order = Endianness.values()[round & 1];
      WireFamily.Writer tried = WireFamily.writer(order);
      WireFamily.Writer spared = WireFamily.writer(order);
      // The lengths put the buffer's end before, within and after the good part of the run.
      int widest = 1 + random.nextInt(40);
      long[] values = new long[1 + random.nextInt(1 << random.nextInt(14))];
      Arrays.setAll(values, i -> random.nextLong() >>> (63 - random.nextInt(widest)));
      for (int before = random.nextInt(3); before > 0; before--) {
        tried.writeUe(values, 0, values.length);
        Arrays.stream(values).forEach(spared::writeUe);
      }
      values[random.nextInt(values.length)] = -7;
      refused("-7", () -> tried.writeUe(values, 0, values.length));
      assertArrayEquals(spared.toByteArray(), tried.toByteArray());
      tried.writeUe(5);
      spared.writeUe(5);
      assertArrayEquals(spared.toByteArray(), tried.toByteArray());
    }
  }

  private static void refused(String message, Runnable call) {
    String actual = assertThrows(IllegalArgumentException.class, call::run).getMessage();
    assertTrue(actual.contains(message), actual);
  }

  @Test
  void aValueThatDoesNotFitIsRefusedOnReading() {
    WireFamily.Writer out = WireFamily.writer(Endianness.LITTLE);
    out.writeSint64(
        new long[] {Integer.MIN_VALUE, Integer.MAX_VALUE, Integer.MIN_VALUE - 1L}, 0, 3);
    int[] ints = new int[3];
    back(out).readSint64(ints, 0, 2);
    assertArrayEquals(new int[] {Integer.MIN_VALUE, Integer.MAX_VALUE, 0}, ints);
    String message =
        assertThrows(MalformedDataException.class, () -> back(out).readSint64(ints, 0, 3))
            .getMessage();
    assertTrue(message.contains("-2147483649") && message.contains("index 2"), message);
    out.reset();
    out.writeVarint(new long[] {0, 0, Long.MAX_VALUE}, 0, 3);
    back(out).readVarintAscending(ints, 0, 2, Integer.MAX_VALUE - 2);
    assertThrows(
        MalformedDataException.class,
        () -> back(out).readVarintAscending(ints, 0, 2, Integer.MAX_VALUE - 1));
    long[] longs = new long[3];
    back(out).readVarintAscending(longs, 0, 3, -3);
    assertArrayEquals(new long[] {-2, -1, Long.MAX_VALUE}, longs);
    assertThrows(
        MalformedDataException.class, () -> back(out).readVarintAscending(longs, 0, 3, -2));
  }

  @Test
  void tracingLogsWhatIsStored() {
    List<String> log = new ArrayList<>();
    var out = new WireLittleEndianTracingWriter(event -> log.add(event.toString()));
    out.writeUe(9);
    out.reset();
    out.writeUeAscending(new int[] {1, 2}, 0, 2, -1);
    out.writeSe(-1);
    out.writeSignedBits(-2, 3);
    var in =
        new WireLittleEndianTracingReader(
            BitSource.of(new byte[0]), event -> log.add(event.toString()));
    in.reset(BitSource.of(out.toByteArray()));
    int[] ints = new int[2];
    in.readUeAscending(ints, 0, 2, -1);
    in.readSe();
    in.readSignedBits(3);
    assertArrayEquals(new int[] {1, 2}, ints);
    List<String> stored =
        List.of(
            "0: %s ue 1 [010]",
            "3: %s ue 0 [1]", "4: %s se -1 [011]", "7: %s signedBits(3) -2 [011]");
    assertEquals("7: reset to 0", log.get(1));
    assertEquals(stored.stream().map(line -> line.formatted("write")).toList(), log.subList(2, 6));
    assertEquals(stored.stream().map(line -> line.formatted("read")).toList(), log.subList(7, 11));
  }
}
