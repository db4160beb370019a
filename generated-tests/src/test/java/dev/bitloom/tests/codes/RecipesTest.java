package dev.bitloom.tests.codes;

import static dev.bitloom.model.Endianness.BIG;
import static dev.bitloom.model.Endianness.LITTLE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.hash.Hashing;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.families.WireFamily;
import dev.bitloom.tests.support.Shared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.ietf.jgss.GSSException;
import org.ietf.jgss.Oid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The recipes of docs/recipes.md, against other implementations and the examples of their
 * specifications.
 */
class RecipesTest {
  private static final HexFormat HEX = HexFormat.of();

  private static WireFamily.Reader reading(String hex) {
    return WireFamily.reader(BitSource.of(HEX.parseHex(hex)), BIG);
  }

  private static String spelled(Consumer<WireFamily.Writer> write) {
    WireFamily.Writer out = WireFamily.writer(BIG);
    write.accept(out);
    BitReader in = new BitReader(BitSource.of(out.toByteArray()), BIG);
    return LongStream.range(0, out.writtenBits())
        .mapToObj(bit -> "" + in.readBits(1))
        .collect(Collectors.joining());
  }

  /** Returns stretches of values of every size, of small ones, and of the extremes. */
  private static long[] values() {
    Random random = new Random(1);
    long[] values = new long[30_000];
    Arrays.setAll(
        values,
        i ->
            random.nextLong()
                >> (i / 500 % 3 == 0
                    ? random.nextInt(64)
                    : i / 500 % 3 == 1 ? 40 + random.nextInt(24) : 58));
    values[700] = Long.MIN_VALUE;
    values[701] = Long.MAX_VALUE;
    return values;
  }

  @Test
  void thePageShowsTheDeclarationsThatAreTested() throws IOException {
    String family =
        Files.readString(
                Shared.root()
                    .resolve(
                        "generated-tests/src/main/java/dev/bitloom/tests/families/WireCodecs.java"))
            .replaceAll("\\s", "");
    List<String> shown =
        Pattern.compile("`(@Code\\([^`]*)`")
            .matcher(Files.readString(Shared.root().resolve("docs/recipes.md")))
            .results()
            .map(match -> match.group(1).replaceAll("\\s", ""))
            .toList();
    assertEquals(11, shown.size());
    for (String declaration : shown) {
      assertTrue(
          Pattern.compile(Pattern.quote(declaration).replace("\u2026", "\\E[0-9,]*\\Q"))
              .matcher(family)
              .find(),
          declaration);
    }
  }

  @ParameterizedTest
  @EnumSource
  void protobuf(Endianness order) throws IOException {
    long[] signed = values();
    long[] unsigned = Arrays.stream(signed).map(value -> value ^ value >> 63).toArray();
    ByteArrayOutputStream theirs = new ByteArrayOutputStream();
    CodedOutputStream coded = CodedOutputStream.newInstance(theirs);
    for (long value : signed) {
      coded.writeSInt64NoTag(value);
    }
    for (long value : unsigned) {
      coded.writeUInt64NoTag(value);
    }
    for (long value : signed) {
      coded.writeUInt64NoTag(value);
    }
    coded.flush();
    WireFamily.Writer out = WireFamily.writer(order);
    out.writeSint64(signed, 0, signed.length);
    out.writeVarint(unsigned, 0, unsigned.length);
    out.writeUint64(signed, 0, signed.length);
    assertArrayEquals(theirs.toByteArray(), out.toByteArray());
    WireFamily.Reader in = WireFamily.reader(BitSource.of(theirs.toByteArray()), order);
    long[] read = new long[signed.length];
    in.readSint64(read, 0, read.length);
    assertArrayEquals(signed, read);
    in.readVarint(read, 0, read.length);
    assertArrayEquals(unsigned, read);
    in.readUint64(read, 0, read.length);
    assertArrayEquals(signed, read);
  }

  @Test
  void protobufsOddities() throws IOException {
    assertEquals(150, reading("9601").readVarint());
    assertEquals(278, reading("9601").read(RuntimeCode.parse("vbyteLe")));
    String padded = "81808080808080808000";
    assertEquals(
        CodedInputStream.newInstance(HEX.parseHex(padded)).readUInt64(),
        reading(padded).readVarint());
    String minusTwo = "feffffffffffffffff01";
    assertThrows(MalformedDataException.class, reading(minusTwo)::readVarint);
    assertEquals(
        CodedInputStream.newInstance(HEX.parseHex(minusTwo)).readInt64(),
        reading(minusTwo).readUint64());
  }

  @Test
  void lucene() throws IOException {
    int[] ints = Arrays.stream(values()).mapToInt(value -> (int) value).toArray();
    byte[] theirs = new byte[5 * ints.length];
    ByteArrayDataOutput lucene = new ByteArrayDataOutput(theirs);
    WireFamily.Writer out = WireFamily.writer(BIG);
    for (int value : ints) {
      lucene.writeVInt(value);
      out.writeVInt(Integer.toUnsignedLong(value));
    }
    assertArrayEquals(Arrays.copyOf(theirs, lucene.getPosition()), out.toByteArray());
    WireFamily.Reader in = WireFamily.reader(BitSource.of(theirs), LITTLE);
    ByteArrayDataInput back = new ByteArrayDataInput(out.toByteArray());
    for (int value : ints) {
      assertEquals(value, (int) in.readVInt());
      assertEquals(value, back.readVInt());
    }
  }

  /** The JDK's ASN.1 encoder writes each later number of an object identifier as a vlq. */
  @Test
  void objectIdentifiers() throws GSSException {
    long[] numbers = {0, 127, 128, 840, 16_383, 16_384, 113_549, 1L << 40, Long.MAX_VALUE};
    String dotted =
        Arrays.stream(numbers).mapToObj(each -> "." + each).collect(Collectors.joining());
    String theirs = HEX.formatHex(new Oid("1.2" + dotted).getDER()).substring(6);
    WireFamily.Writer out = WireFamily.writer(BIG);
    out.writeVlq(numbers, 0, numbers.length);
    assertEquals(theirs, HEX.formatHex(out.toByteArray()));
    long[] read = new long[numbers.length];
    reading(theirs).readVlq(read, 0, read.length);
    assertArrayEquals(numbers, read);
  }

  /** RFC 9000, appendix A.1. */
  @ParameterizedTest
  @CsvSource({"c2197c5eff14e88c,151288809941952652", "9d7f3e7d,494878333", "7bbd,15293", "25,37"})
  void quic(String hex, long value) {
    assertEquals(value, reading(hex).readQuic());
    WireFamily.Writer out = WireFamily.writer(BIG);
    out.writeQuic(value);
    assertEquals(hex, HEX.formatHex(out.toByteArray()));
    assertEquals(37, reading("4025").readQuic());
  }

  /** ITU-T H.264, tables 9-2 and 9-3. */
  @ParameterizedTest
  @CsvSource({
    "1,0,0",
    "010,1,1",
    "011,2,-1",
    "00100,3,2",
    "00101,4,-2",
    "00110,5,3",
    "00111,6,-3",
    "0001000,7,4",
    "0001001,8,-4"
  })
  void h264(String bits, long unsigned, long signed) {
    assertEquals(bits, spelled(out -> out.writeUe(unsigned)));
    assertEquals(bits, spelled(out -> out.writeSe(signed)));
    String hex = HEX.toHexDigits((byte) (Integer.parseInt(bits, 2) << (8 - bits.length())));
    assertEquals(unsigned, reading(hex).readUe());
    assertEquals(signed, reading(hex).readSe());
  }

  /** RFC 9639, appendix D.2: the first subframe. */
  @Test
  void flac() {
    String subframe = "12086701623d1442998f5df70d6fe00c17caeb21000ee7a77a24";
    long[] residuals = {
      3194, -1297, 1228, -943, 952, -696, 768, -524, 599, -401, -13172, -316, 274
    };
    WireFamily.Reader in = reading(subframe + "a159");
    assertEquals(0x12, in.readBits(8));
    assertEquals(4302, in.readSignedBits(17));
    assertEquals(11, in.readBits(10));
    long[] read = new long[residuals.length];
    in.readResidual(read, 0, read.length);
    assertArrayEquals(residuals, read);
    WireFamily.Writer out = WireFamily.writer(BIG);
    out.writeBits(0x12, 8);
    out.writeSignedBits(4302, 17);
    out.writeBits(11, 10);
    out.writeResidual(residuals, 0, residuals.length);
    assertEquals(subframe, HEX.formatHex(out.toByteArray()).substring(0, subframe.length()));
  }

  /** BIP 158: its table for P = 2, and the filter of the test network's first block. */
  @Test
  void bip158() {
    List<String> table =
        List.of("000", "001", "010", "011", "1000", "1001", "1010", "1011", "11000", "11001");
    assertEquals(
        table,
        LongStream.range(0, 10)
            .mapToObj(value -> spelled(out -> out.writeBip158Example(value)))
            .toList());
    byte[] script =
        HEX.parseHex(
            "4104678afdb0fe5548271967f1a67130b7105cd6a828e03909a67962e0ea1f61de"
                + "b649f6bc3f4cef38c4f35504e51ec112de5c384df7ba0b8d578a4c702b6bf11d5fac");
    long hash =
        Hashing.sipHash24(0x719526f8d77f4943L, 0xaec3ced90fa3f408L).hashBytes(script).asLong();
    long item =
        new BigInteger(Long.toUnsignedString(hash))
            .multiply(BigInteger.valueOf(784_931))
            .shiftRight(64)
            .longValueExact();
    assertEquals(item, reading("9dfca8").readBip158());
    WireFamily.Writer out = WireFamily.writer(BIG);
    out.writeBip158(item);
    assertEquals("9dfca8", HEX.formatHex(out.toByteArray()));
  }

  @Test
  void theOtherShapesHaveTheirStatedBits() {
    assertEquals(
        List.of("11", "011", "0011", "1011", "00011", "10011", "01011", "000011"),
        LongStream.range(0, 8)
            .mapToObj(value -> spelled(out -> out.writeFibonacci(value)))
            .toList());
    assertEquals("1110", spelled(out -> out.writeUnaryOnes(3)));
    assertEquals("000000000101", spelled(out -> out.writeBits12(5)));
    assertEquals("001111011", spelled(out -> out.writeVlc(new int[] {3, 0, 1}, 0, 3)));
    assertEquals("10011", spelled(out -> out.writeLiteral(new int[] {0, 2, 3}, 0, 3)));
  }
}
