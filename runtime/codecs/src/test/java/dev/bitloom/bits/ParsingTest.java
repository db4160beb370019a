package dev.bitloom.bits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.codecs.StandardFamily;
import dev.bitloom.model.Endianness;
import dev.bitloom.model.TableCode;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What a parser of another format uses: peeks, runs of fields and bytes, and codes from the data.
 */
class ParsingTest {
  private static BitReader reader(int way, byte[] bytes, Endianness order) {
    BitReader in =
        way % 2 == 0
            ? new BitReader(BitSource.of(bytes), order)
            : StandardFamily.reader(BitSource.of(bytes), order);
    byte[] around = new byte[bytes.length + 5 + way % 11];
    Arrays.fill(around, (byte) -1);
    System.arraycopy(bytes, 0, around, 5, bytes.length);
    switch (way % 7) {
      case 0 -> in.reset(around, 5, bytes.length);
      case 1 -> in.reset(ByteBuffer.wrap(around, 2, bytes.length + 3).slice().position(3));
      case 2 ->
          in.reset(
              ByteBuffer.allocateDirect(around.length)
                  .put(around)
                  .position(5)
                  .limit(5 + bytes.length));
      case 3 -> in.reset(BitSource.of(new ByteArrayInputStream(bytes)));
      case 4 -> {
        // A subclass from an earlier release, which may load a word at the limit.
        in = new BitReader(BitSource.of(around), order) {};
        in.reset(around, 5, bytes.length);
        assertTrue(in.window.length >= in.limit / 8 + 8);
      }
      default -> {}
    }
    return in;
  }

  @ParameterizedTest
  @EnumSource
  void peeksAndRunsAgreeWithTheBits(Endianness order) {
    Random random = new Random(order.ordinal());
    for (int way = 0; way < 700; way++) {
      Spelled plain = new Spelled(order);
      random
          .ints(way % 9 == 0 ? 20_000 : random.nextInt(40))
          .forEach(each -> plain.bits().append(plain.field(each, 8)));
      BitReader in = reader(way, plain.bytes(), order);
      int length = plain.bits().length();
      while (true) {
        int at = (int) in.position();
        int peeked = random.nextInt(65);
        assertEquals(plain.fieldAt(at, peeked), in.peekBits(peeked));
        assertEquals(at == length, in.atEnd());
        if (way % 7 != 3) {
          assertEquals(length - at, in.remainingBits());
        }
        int kind = random.nextInt(3);
        int width = kind == 0 ? 8 : random.nextInt(kind == 1 ? 32 : 65);
        long[] expected =
            new long[random.nextInt(length > 1000 && random.nextBoolean() ? 1500 : 6)];
        if (at + expected.length * width > length) {
          assertTrue(
              assertThrows(
                      MalformedDataException.class, () -> run(in, kind, expected.length, width))
                  .isTruncation());
          break;
        }
        Arrays.setAll(expected, i -> plain.fieldAt(at + i * width, width));
        assertArrayEquals(expected, run(in, kind, expected.length, width));
        assertEquals(at + expected.length * width, in.position());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyWidthIsUnpackedFromEveryBitOfAByte(Endianness order) {
    Spelled plain = new Spelled(order);
    new Random(1).ints(200).forEach(each -> plain.bits().append(plain.field(each, 8)));
    for (int way = 0; way < 32 * 8; way++) {
      int width = way / 8;
      int at = way % 8;
      BitReader in = reader(0, plain.bytes(), order);
      in.skipBits(at);
      long[] expected = new long[45];
      Arrays.setAll(expected, i -> plain.fieldAt(at + i * width, width));
      assertArrayEquals(expected, run(in, 1, expected.length, width));
    }
  }

  /**
   * Reads into the middle of an array of bytes, ints or longs, whose ends must stay as they are.
   */
  private static long[] run(BitReader in, int kind, int count, int width) {
    long[] values = new long[count + 9];
    if (kind == 0) {
      byte[] bytes = new byte[values.length];
      in.readBytes(bytes, 1, count);
      Arrays.setAll(values, i -> bytes[i] & 0xFF);
    } else if (kind == 1) {
      int[] ints = new int[values.length];
      in.readBits(ints, 1, count, width);
      Arrays.setAll(values, i -> ints[i]);
    } else {
      in.readBits(values, 1, count, width);
    }
    assertEquals(
        0, values[0] | Arrays.stream(values, count + 1, values.length).reduce(0, (a, b) -> a | b));
    return Arrays.copyOfRange(values, 1, count + 1);
  }

  @Test
  void aSliceHasNoPositionOutsideItAndAStreamNoLength() {
    BitReader in = reader(0, new byte[20], Endianness.BIG);
    assertThrows(IllegalArgumentException.class, () -> in.position(-8));
    assertTrue(assertThrows(MalformedDataException.class, () -> in.skipBits(161)).isTruncation());
    assertThrows(
        UnsupportedOperationException.class,
        reader(3, new byte[20], Endianness.BIG)::remainingBits);
  }

  @Test
  void aFieldThatNoIntHoldsIsRefused() {
    for (int width : new int[] {32, 64}) {
      BitReader in = reader(0, HexFormat.of().parseHex("ffffffffffffffff"), Endianness.BIG);
      assertFalse(
          assertThrows(MalformedDataException.class, () -> in.readBits(new int[1], 0, 1, width))
              .isTruncation());
    }
  }

  /** Returns two unused entries, and then the lengths of a prefix code. */
  private static int[] lengths(Random random, int count, int longest) {
    int[] lengths = new int[2 + count];
    double left = 1;
    for (int i = 2; i < lengths.length; i++) {
      int length = i > 2 && random.nextInt(4) == 0 ? 0 : 1 + random.nextInt(longest);
      lengths[i] = Math.scalb(1.0, -length) <= left ? length : 0;
      left -= lengths[i] == 0 ? 0 : Math.scalb(1.0, -length);
    }
    return lengths;
  }

  @ParameterizedTest
  @EnumSource
  void extraBitsAreAFieldAfterTheSymbol(Endianness order) {
    Random random = new Random(order.ordinal());
    for (int round = 0; round < 300; round++) {
      int count = round % 7 == 0 ? 320 : 1 + random.nextInt(40);
      int[] lengths = lengths(random, count, round % 3 == 0 ? 24 : 12);
      int[] extraBits = random.ints(count + 1, 0, round % 5 == 0 ? 33 : 6).toArray();
      RuntimeCode code = RuntimeCode.ofLengths(lengths, 2, count, extraBits);
      RuntimeCode symbols = RuntimeCode.ofLengths(lengths, 2, count);
      long[] firsts = new long[count + 1];
      Arrays.setAll(firsts, i -> i == 0 ? 0 : firsts[i - 1] + (1L << extraBits[i - 1]));
      BitWriter apart = new BitWriter(order);
      long[] values = new long[200];
      for (int i = 0; i < values.length; ) {
        int symbol = random.nextInt(count);
        long value = random.nextLong(firsts[symbol], firsts[symbol + 1]);
        if (lengths[symbol + 2] == 0) {
          assertThrows(IllegalArgumentException.class, () -> code.length(value));
        } else {
          apart.write(symbols, symbol);
          apart.writeBits(value - firsts[symbol], extraBits[symbol]);
          assertEquals(lengths[symbol + 2] + extraBits[symbol], code.length(value));
          values[i++] = value;
        }
      }
      Arrays.fill(extraBits, 1);
      assertThrows(IllegalArgumentException.class, () -> apart.write(code, firsts[count]));
      for (RuntimeCode same : List.of(code, RuntimeCode.parse(code.toString()))) {
        BitWriter out = new BitWriter(order);
        out.write(same, values, 0, values.length);
        assertArrayEquals(apart.toByteArray(), out.toByteArray());
        BitReader in = reader(round, out.toByteArray(), order);
        long[] read = new long[values.length];
        Arrays.setAll(read, i -> i < 100 ? in.read(same) : 0);
        in.read(same, read, 100, 100);
        assertArrayEquals(values, read);
      }
    }
  }

  @Test
  void extraBitsHaveLimitsAndCanBeCutShort() {
    int[] one = {1};
    for (int bits : new int[] {-1, 33}) {
      assertThrows(
          IllegalArgumentException.class, () -> RuntimeCode.ofLengths(one, 0, 1, new int[] {bits}));
    }
    for (int[][] pair : new int[][][] {{{56}, one}, {{1, 1}, one}, {new int[321], new int[321]}}) {
      assertThrows(
          MalformedDataException.class,
          () -> RuntimeCode.ofLengths(pair[0], 0, pair[0].length, pair[1]));
    }
    RuntimeCode code = RuntimeCode.ofLengths(one, 0, 1, new int[] {8});
    for (int way = 0; way < 120; way++) {
      BitReader in = reader(way, new byte[1], Endianness.values()[way % 2]);
      assertTrue(assertThrows(MalformedDataException.class, () -> in.read(code)).isTruncation());
    }
  }

  @ParameterizedTest
  @EnumSource
  void lengthsGiveTheCanonicalCode(Endianness order) {
    Random random = new Random(order.ordinal());
    for (int round = 0; round < 150; round++) {
      int count = 1 + random.nextInt(round % 10 == 0 ? 4094 : 300);
      int[] lengths = lengths(random, count, round % 3 == 0 ? 50 : 15);
      RuntimeCode code = RuntimeCode.ofLengths(lengths, 2, lengths.length - 2);
      TableCode defined = new TableCode(Arrays.stream(lengths).skip(2).boxed().toList());
      long[] codewords = defined.codewords();
      int[] values =
          random
              .ints(0, codewords.length)
              .filter(value -> lengths[value + 2] > 0)
              .limit(200)
              .toArray();
      Spelled plain = new Spelled(order);
      for (int value : values) {
        plain
            .bits()
            .append(new Spelled(Endianness.BIG).field(codewords[value], lengths[value + 2]));
      }
      Arrays.fill(lengths, 1);
      BitWriter out = new BitWriter(order);
      out.write(code, values, 0, values.length);
      assertArrayEquals(plain.bytes(), out.toByteArray());
      BitReader in = reader(round, plain.bytes(), order);
      int[] read = new int[values.length];
      Arrays.setAll(read, i -> i < 100 ? (int) in.read(code) : 0);
      in.read(code, read, 100, 100);
      assertArrayEquals(values, read);
      assertEquals(defined, code.definition());
    }
  }

  @Test
  void badLengthsAreBadDataAndNoneAtAllMakeACodeThatHoldsNothing() {
    for (int[] lengths : new int[][] {{1, 1, 1}, {2, -1}, {57}, new int[4097]}) {
      assertFalse(
          assertThrows(
                  MalformedDataException.class,
                  () -> RuntimeCode.ofLengths(lengths, 0, lengths.length))
              .isTruncation());
    }
    for (int count : new int[] {0, 30}) {
      RuntimeCode empty = RuntimeCode.ofLengths(new int[30], 0, count);
      for (int way = 0; way < 120; way++) {
        BitReader in = reader(way, new byte[9], Endianness.values()[way % 2]);
        assertFalse(
            assertThrows(MalformedDataException.class, () -> in.read(empty)).isTruncation());
        assertThrows(
            IllegalArgumentException.class, () -> new BitWriter(in.endianness()).write(empty, 0));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'table(1,12)', 80, true",
    "'table(1,12)', c0, false",
    "'table(1,12)', 81, false",
    "'codewords(111111111)', ff, true",
    "'codewords(111111111)', fe, false",
    "leb128, 80, true",
    "vlq, 818080808080808080, false"
  })
  void theEndOfTheDataIsATruncationOnlyIfMoreCouldHelp(String code, String hex, boolean cut) {
    BitReader in = reader(5, HexFormat.of().parseHex(hex), Endianness.BIG);
    MalformedDataException fault =
        assertThrows(MalformedDataException.class, () -> in.read(RuntimeCode.parse(code)));
    assertEquals(cut, fault.isTruncation());
    assertEquals(cut, fault.atNode(1).isTruncation());
  }

  @Test
  void aCodeFromLengthsWaitsForNoByteThatItDoesNotNeed() {
    InputStream stuck =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("it would wait here");
          }
        };
    BitReader in =
        new BitReader(
            BitSource.of(new SequenceInputStream(new ByteArrayInputStream(new byte[1]), stuck)),
            Endianness.BIG);
    int[] values = new int[8];
    in.read(RuntimeCode.ofLengths(new int[] {30, 1}, 0, 2), values, 0, 8);
    assertEquals(8, Arrays.stream(values).sum());
  }

  /** The quantities are those of the Standard MIDI File specification, and protobuf's int64. */
  @ParameterizedTest
  @CsvSource({
    "vlq, 0, 00",
    "vlq, 127, 7f",
    "vlq, 128, 8100",
    "vlq, 8192, c000",
    "vlq, 16384, 818000",
    "vlq, 268435455, ffffff7f",
    "uint64, 150, 9601",
    "uint64, -2, feffffffffffffffff01"
  })
  void theCodesOfBytesHaveTheirKnownCodewords(String name, long value, String hex) {
    for (Endianness order : Endianness.values()) {
      StandardFamily.Writer out = StandardFamily.writer(order);
      StandardFamily.Reader in =
          StandardFamily.reader(BitSource.of(HexFormat.of().parseHex(hex)), order);
      if (name.equals("vlq")) {
        out.writeVlq(value);
      } else {
        out.writeUint64(value);
      }
      assertEquals(hex, HexFormat.of().formatHex(out.toByteArray()));
      assertEquals(value, name.equals("vlq") ? in.readVlq() : in.readUint64());
    }
  }
}
