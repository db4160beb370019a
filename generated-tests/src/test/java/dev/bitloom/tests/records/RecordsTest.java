package dev.bitloom.tests.records;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.families.ShapesBigEndianReader;
import dev.bitloom.tests.families.ShapesBigEndianTracingReader;
import dev.bitloom.tests.families.ShapesBigEndianTracingWriter;
import dev.bitloom.tests.families.ShapesBigEndianWriter;
import dev.bitloom.tests.families.ShapesCodecs.Blocks;
import dev.bitloom.tests.families.ShapesCodecs.Buffer;
import dev.bitloom.tests.families.ShapesCodecs.Kind;
import dev.bitloom.tests.families.ShapesCodecs.Name;
import dev.bitloom.tests.families.ShapesCodecs.Position;
import dev.bitloom.tests.families.ShapesCodecs.Range;
import dev.bitloom.tests.families.ShapesCodecs.Reading;
import dev.bitloom.tests.families.ShapesCodecs.Timing;
import dev.bitloom.tests.families.ShapesCodecs.Tree;
import dev.bitloom.tests.families.ShapesFamily;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RecordsTest {
  private static final List<Buffer> TWO = List.of(new Buffer(3, 5), new Buffer(0, 0));
  private static final int[] WEIGHTS = {1, 2, 31};
  private static final Timing TIMING =
      new Timing(0x47, true, Kind.DELTA, 1, -2, 4, TWO, "\u00e9", WEIGHTS);

  private static byte[] written(Consumer<ShapesFamily.Writer> writes) {
    ShapesBigEndianWriter out = new ShapesBigEndianWriter();
    writes.accept(out);
    return out.toByteArray();
  }

  private static MalformedDataException failure(byte[] bytes, Consumer<ShapesFamily.Reader> read) {
    MalformedDataException inStream =
        assertThrows(
            MalformedDataException.class,
            () ->
                read.accept(
                    new ShapesBigEndianReader(BitSource.of(new ByteArrayInputStream(bytes)))));
    MalformedDataException inArray =
        assertThrows(
            MalformedDataException.class,
            () -> read.accept(new ShapesBigEndianReader(BitSource.of(bytes))));
    assertEquals(inArray.getMessage(), inStream.getMessage().replace("input stream", "byte array"));
    return inArray;
  }

  @Test
  void fieldsFollowEachOtherAndAreTracedByName() {
    List<String> log = new ArrayList<>();
    ShapesBigEndianTracingWriter out =
        new ShapesBigEndianTracingWriter(event -> log.add(event + "\n"));
    out.writeTiming(TIMING);
    out.writeMessage(new Name(new byte[] {9}));
    out.writeRange(new Range(4, 6, true, 6));
    String expected =
        """
        0: write timing.sync 71 [01000111]
        8: write timing.fixed 1 [1]
        9: write timing.kind 1 [01]
        11: write timing.countMinus1 1 [010]
        14: write timing.offset -2 [111111111110]
        26: write timing.rate 4 [01101]
        31: write timing.buffers[0].scale 3 [0011]
        35: write timing.buffers[0].size 5 [101]
        38: write timing.buffers[1].scale 0 [0000]
        42: write timing.buffers[1].size 0
        42: write timing.title.count 2 [011]
        45: write timing.title 2 [1100001110101001]
        61: write timing.weights[0] 1 [00001]
        66: write timing.weights[1] 2 [00010]
        71: write timing.weights[2] 31 [11111]
        76: write message.tag 24 [011000]
        82: align to 88 [000000]
        88: write message.text.count 1 [00000001]
        96: write message.text 1 [00001001]
        104: write range.low 4 [00000100]
        112: write range.high 6 [00000110]
        120: write range.chosen 1 [1]
        121: write range.choice 2 [11]
        """;
    assertEquals(expected, String.join("", log));
    assertThrows(IllegalArgumentException.class, () -> out.writeRange(new Range(4, 6, true, 7)));
    assertEquals(expected, String.join("", log), "a refused record logs nothing");
    assertArrayEquals(
        out.toByteArray(),
        written(
            plain -> {
              plain.writeTiming(TIMING);
              plain.writeMessage(new Name(new byte[] {9}));
              plain.writeRange(new Range(4, 6, true, 6));
            }));

    log.clear();
    ShapesBigEndianTracingReader in =
        new ShapesBigEndianTracingReader(
            BitSource.of(out.toByteArray()), event -> log.add(event + "\n"));
    in.skipTiming(1);
    in.readMessage();
    assertEquals(new Range(4, 6, true, 6), in.readRange());
    assertEquals(
        expected.replace("write timing", "skip timing").replace("write", "read"),
        String.join("", log));
  }

  private static Arguments refusal(Timing timing, String message) {
    return arguments(timing, "timing" + message);
  }

  static Stream<Arguments> badRecords() {
    Kind key = Kind.KEY;
    return Stream.of(
        refusal(null, ": the value is null"),
        refusal(
            new Timing(0, false, key, 1, 0, 0, TWO, "", WEIGHTS),
            ".sync: the value is 0, and must be 71"),
        refusal(new Timing(71, false, null, 1, 0, 0, TWO, "", WEIGHTS), ".kind: the value is null"),
        refusal(
            new Timing(71, false, key, 1, 2048, 0, TWO, "", WEIGHTS),
            ".offset: 2048 does not fit in 12 signed bits"),
        refusal(
            new Timing(71, false, key, 1, 0, 9, TWO, "", WEIGHTS),
            ".rate: the value must be 0, since fixed is false"),
        refusal(
            new Timing(71, true, key, 1, 0, -1, TWO, "", WEIGHTS),
            ".rate: delta cannot hold the negative value -1; give the code a sign, or map the value with Signed.toNatural"),
        refusal(
            new Timing(71, false, key, 0, 0, 0, TWO, "", WEIGHTS),
            ".buffers: the length is 2, and its count is 1"),
        refusal(
            new Timing(71, false, key, Integer.MAX_VALUE, 0, 0, TWO, "", WEIGHTS),
            ".buffers: java.lang.ArithmeticException: integer overflow"),
        refusal(
            new Timing(71, false, key, 1, 0, 0, Arrays.asList(TWO.get(0), null), "", WEIGHTS),
            ".buffers[1]: the value is null"),
        refusal(
            new Timing(71, false, key, 1, 0, 0, List.of(TWO.get(0), new Buffer(2, 4)), "", WEIGHTS),
            ".buffers[1].size: 4 does not fit in 2 unsigned bits"),
        refusal(
            new Timing(71, false, key, 1, 0, 0, TWO, "\u00e9".repeat(128), WEIGHTS),
            ".title: the count is 256, and its max is 255"),
        refusal(
            new Timing(71, false, key, 1, 0, 0, TWO, "a\ud83d", WEIGHTS),
            ".title: the text has half of a surrogate pair, which UTF-8 cannot hold"),
        refusal(
            new Timing(71, false, key, 1, 0, 0, TWO, "", new int[] {0, -1, 0}),
            ".weights[1]: -1 does not fit in 5 unsigned bits"));
  }

  @ParameterizedTest
  @MethodSource("badRecords")
  void aRefusedRecordIsNamedAndLeavesNothing(Timing timing, String message) {
    assertEquals(
        message,
        assertThrows(IllegalArgumentException.class, () -> ShapesFamily.timingLength(timing))
            .getMessage());
    for (Endianness order : Endianness.values()) {
      ShapesFamily.Writer out = ShapesFamily.writer(order);
      out.writeBits(7, 3);
      assertEquals(
          message.replaceFirst(":", ", in the record at bit 3:"),
          assertThrows(IllegalArgumentException.class, () -> out.writeTiming(timing)).getMessage());
      out.writeBits(0, 6);
      assertArrayEquals(
          new byte[] {(byte) (order == Endianness.BIG ? 0xE0 : 7), 0}, out.toByteArray());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aStreamNeverGetsAPartOfARefusedRecord(Endianness order) throws IOException {
    Random random = new Random(1);
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    ShapesFamily.Writer expected = ShapesFamily.writer(order);
    try (ShapesFamily.Writer out = ShapesFamily.writer(stream, order)) {
      for (int i = 0; i < 400; i++) {
        int[] packed =
            random.ints(1 + random.nextInt(i % 10 == 0 ? 30_000 : 300), 0, 1 << 11).toArray();
        int[] changes = random.ints(1 + random.nextInt(i % 7 == 0 ? 9_000 : 30), -99, 99).toArray();
        if (random.nextBoolean()) {
          out.writeBlocks(new Blocks(11, packed, changes));
          expected.writeBlocks(new Blocks(11, packed, changes));
        } else {
          packed[packed.length - 1] = 1 << 11;
          String message =
              assertThrows(
                      IllegalArgumentException.class,
                      () -> out.writeBlocks(new Blocks(11, packed, changes)))
                  .getMessage();
          assertTrue(message.startsWith("blocks.packed[" + (packed.length - 1) + "], "), message);
          assertThrows(
              IllegalArgumentException.class, () -> out.writeBlocks(new Blocks(12, packed, null)));
        }
        assertEquals(expected.writtenBits(), out.writtenBits());
        assertTrue(
            out.writtenBits() / 8 - stream.size() < 100_000, "earlier records are passed on");
      }
    }
    assertArrayEquals(expected.toByteArray(), stream.toByteArray());
  }

  @Test
  void aRecordThatOverflowsABufferLeavesThoseBeforeIt() throws IOException {
    for (ByteBuffer buffer : List.of(ByteBuffer.allocate(40), ByteBuffer.allocateDirect(40))) {
      ShapesBigEndianWriter out = new ShapesBigEndianWriter();
      out.reset(buffer);
      assertThrows(
          BufferOverflowException.class,
          () -> Stream.generate(() -> TIMING).forEach(out::writeTiming));
      out.flush();
      assertEquals(
          ByteBuffer.wrap(
              written(plain -> Stream.generate(() -> TIMING).limit(4).forEach(plain::writeTiming))),
          buffer.flip());
    }
  }

  @Test
  void aCutNamesItsFieldAndItsBit() {
    byte[] whole = written(out -> out.writeTiming(TIMING));
    List<String> found = new ArrayList<>();
    for (int length = 0; length < whole.length; length++) {
      MalformedDataException e =
          failure(Arrays.copyOf(whole, length), ShapesFamily.Reader::readTiming);
      assertTrue(e.isTruncation());
      found.add(
          e.field().orElseThrow().substring("timing.".length()) + " " + e.bit().orElseThrow());
    }
    assertEquals(
        List.of(
            "sync 0",
            "fixed 8",
            "offset 14",
            "offset 14",
            "buffers 31",
            "buffers[1].scale 38",
            "title 45",
            "title 45",
            "weights 61",
            "weights 61"),
        found);
  }

  @Test
  void damageIsNamed() {
    byte[] text = written(out -> out.writeTiming(TIMING));
    text[7] ^= 0x10;
    text[6] ^= 0x04;
    assertEquals(
        "byte array, timing.title, bit 45: the bytes here are not UTF-8",
        failure(text, ShapesFamily.Reader::readTiming).getMessage());
    assertEquals(
        "byte array, message.tag, bit 0: no case of Message has the tag 4",
        failure(new byte[] {16}, ShapesFamily.Reader::readMessage).getMessage());
    assertEquals(
        "byte array, position.tag, bit 0: no case of Position has the tag 24",
        failure(new byte[] {96}, ShapesFamily.Reader::readPosition).getMessage());
    MalformedDataException empty = failure(new byte[] {9, 8, 0}, ShapesFamily.Reader::readRange);
    assertEquals("byte array, range, bit 17: the range is empty", empty.getMessage());
    assertInstanceOf(IllegalArgumentException.class, empty.getCause());
    assertFalse(empty.isTruncation());
    long[] changes = new long[40];
    changes[33] = 1L << 31;
    byte[] wide =
        written(
            out -> {
              out.writeBits(3, 2);
              out.writeDelta(changes.length);
              out.writeSe(changes, 0, changes.length);
            });
    assertEquals(
        "byte array, blocks.changes[33], bit 45: the value is 2147483648, and an int goes from -2147483648 to 2147483647",
        failure(wide, ShapesFamily.Reader::readBlocks).getMessage());
  }

  private static String countOf(long count, int width) {
    byte[] start =
        written(
            out -> {
              out.writeGamma(width);
              out.writeDelta(count);
            });
    return failure(Arrays.copyOf(start, 50_000), ShapesFamily.Reader::readBlocks)
        .getMessage()
        .replaceFirst(".*?: ", "");
  }

  @Test
  void aCountIsCheckedBeforeAnythingIsAllocated() {
    assertEquals(
        "the count is 2000000000, which needs at least 2000000000 bits; that is past the end of the data, which has 50000 bytes; it may have been truncated",
        countOf(2_000_000_000, 1));
    assertEquals("the count is 1099511627776, and the limit is 2147483639", countOf(1L << 40, 1));
    assertEquals(
        "the count is 65537, and the limit is 65536 for elements that may take no bits; give @Count a max",
        countOf(65_537, 0));
    assertEquals("the width is 65, and must be from 0 to 64", countOf(1, 65));
    assertThrows(
        IllegalArgumentException.class,
        () -> ShapesFamily.blocksLength(new Blocks(0, new int[65_537], new int[0])));
  }

  @Test
  void longRunsComeWholeFromAStream() {
    Blocks blocks =
        new Blocks(32, new Random(1).ints(100_000).toArray(), new Random(2).ints(70_000).toArray());
    byte[] bytes = written(out -> Stream.of(blocks, blocks).forEach(out::writeBlocks));
    for (BitSource source :
        List.of(BitSource.of(new ByteArrayInputStream(bytes)), BitSource.of(bytes))) {
      ShapesBigEndianReader in = new ShapesBigEndianReader(source);
      in.skipBlocks(1);
      assertEquals(ShapesFamily.blocksLength(blocks), in.position());
      Blocks read = in.readBlocks();
      assertArrayEquals(blocks.packed(), read.packed());
      assertArrayEquals(blocks.changes(), read.changes());
    }
  }

  @Test
  void recursionHasALimitOnBothSides() {
    Tree deepest =
        Stream.iterate(new Tree(0, List.of()), tree -> new Tree(0, List.of(tree)))
            .skip(256)
            .findFirst()
            .orElseThrow();
    ShapesBigEndianWriter out = new ShapesBigEndianWriter();
    String limit = "records lie more than 256 deep in each other, which is the limit";
    assertTrue(
        assertThrows(
                IllegalArgumentException.class, () -> out.writeTree(new Tree(0, List.of(deepest))))
            .getMessage()
            .endsWith(limit));
    out.writeTree(deepest);
    byte[] endless = new byte[100_000];
    Arrays.fill(endless, (byte) 0b1010_1010);
    ShapesBigEndianReader in = new ShapesBigEndianReader(BitSource.of(endless));
    assertTrue(
        assertThrows(MalformedDataException.class, in::readTree).getMessage().endsWith(limit));
    in.reset(BitSource.of(out.toByteArray()));
    in.skipTree(1);
    assertEquals(ShapesFamily.treeLength(deepest), in.position());
  }

  @Test
  void aCaseHasItsTagsWhereverItIsUsed() {
    assertEquals(
        "0800000070",
        HexFormat.of().formatHex(written(out -> out.writePosition(new Position(2, 7)))));
    assertEquals(
        "0800000070",
        HexFormat.of().formatHex(written(out -> out.writeMessage(new Position(2, 7)))));
    assertEquals(
        "message.type: 24 is not among the tags of Position",
        assertThrows(
                IllegalArgumentException.class,
                () -> ShapesFamily.messageLength(new Position(24, 7)))
            .getMessage());
    Reading reading = new Reading(-0f, Double.NEGATIVE_INFINITY);
    byte[] bytes =
        written(
            out -> {
              out.writeBits(63, 6);
              out.writeGamma(1L << 40);
              out.writeBits(1L << 31, 32);
              out.writeBits(0xFFFL << 52, 64);
            });
    assertArrayEquals(bytes, written(out -> out.writeMessage(reading)));
    assertEquals(reading, new ShapesBigEndianReader(BitSource.of(bytes)).readMessage());
  }

  @Test
  void aClosedWriterAndAFailingLogAreNotBlamedOnTheRecord() throws IOException {
    ShapesBigEndianWriter out = new ShapesBigEndianWriter();
    out.writeTiming(TIMING);
    out.close();
    assertThrows(IllegalStateException.class, () -> out.writeTiming(TIMING));
    ShapesBigEndianTracingReader in =
        new ShapesBigEndianTracingReader(
            BitSource.of(out.toByteArray()),
            event -> {
              throw new ArithmeticException();
            });
    assertThrows(ArithmeticException.class, in::readTiming);
  }
}
