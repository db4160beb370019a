package dev.bitloom.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.bv.SuccessorList;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A stored definition, and after a line end the bits to read in it. */
final class CodesTarget implements Target {
  private static final int RUN = 60;

  @Override
  public List<byte[]> seeds(Path scratch) {
    return Stream.of(
            "zeta(3)",
            "golomb(4611686018427387904)",
            "pi(2)",
            "omega",
            "skewedGolomb(7)",
            "minimalBinary(1000)",
            "expGolomb(62)",
            "table(1,2,3,3)",
            "leb128",
            "fibonacci",
            "vlq",
            "uint64",
            "negativeFirst(rice(3))",
            "codewords(11,-,011,00)",
            "widths(bits(2),[6,14,30,64])",
            "negativeFirst(leb128)",
            "positiveFirst(buckets(table(0,1,0,1),[3],2))",
            "buckets(unaryOnes,[8],1)",
            "buckets(rice(1),[4,4],2)",
            "buckets(vbyteLe,[1,9223372036854775806],1)",
            "buckets(buckets(table(2,1,2),[1,3,12],1),[1,240],3)")
        .map(text -> (text + "\n\u0005" + "some bits, and more".repeat(3)).getBytes(ISO_8859_1))
        .toList();
  }

  @Override
  public boolean run(byte[] input, Path scratch) {
    String[] parts = new String(input, ISO_8859_1).split("\n", 2);
    CodeDefinition definition;
    try {
      definition = CodeDefinition.parse(parts[0]);
    } catch (IllegalArgumentException e) {
      return false;
    }
    assertEquals(definition, CodeDefinition.parse(definition.toString()));
    byte[] bits = parts[parts.length - 1].getBytes(ISO_8859_1);
    Endianness order = bits.length % 2 == 0 ? Endianness.BIG : Endianness.LITTLE;
    RuntimeCode code = RuntimeCode.of(definition);
    BitReader in = new BitReader(BitSource.of(bits), order);
    OptionalLong read;
    try {
      read = OptionalLong.of(in.read(code));
    } catch (MalformedDataException e) {
      read = OptionalLong.empty();
    }
    read.ifPresent(
        value -> {
          assertTrue(value >= definition.minValue() && value <= definition.maxValue());
          BitWriter out = new BitWriter(order);
          out.write(code, value);
          assertEquals(code.length(value), out.writtenBits());
          assertEquals(value, new BitReader(BitSource.of(out.toByteArray()), order).read(code));
        });
    checkRun(definition, bits, order);
    if (definition.minValue() == 0) {
      assertEquals(read.orElse(-1), throughTables(definition, bits, order));
    }
    return true;
  }

  /**
   * A new code on a stream that gives single bytes has no table and rarely a whole word, so it is
   * interpreted. Tables, runs and slices that are read in place must agree with it.
   */
  private static void checkRun(CodeDefinition definition, byte[] bits, Endianness order) {
    InputStream trickle =
        new ByteArrayInputStream(bits) {
          @Override
          public synchronized int read(byte[] into, int from, int count) {
            return super.read(into, from, Math.min(1, count));
          }
        };
    BitReader plain = new BitReader(BitSource.of(trickle), order);
    long[] expected = new long[RUN];
    int count = 0;
    long end = 0;
    try {
      for (; count < RUN; count++) {
        expected[count] = plain.read(RuntimeCode.of(definition));
        end = plain.position();
      }
    } catch (MalformedDataException e) {
      assertTrue(e.bit().isPresent());
    }
    byte[] around = new byte[bits.length + 6];
    Arrays.fill(around, (byte) 0xA5);
    System.arraycopy(bits, 0, around, 3, bits.length);
    RuntimeCode code = RuntimeCode.of(definition);
    BitReader in = new BitReader(BitSource.of(around), order);
    for (boolean inBulk : new boolean[] {true, false, true}) {
      in.reset(around, 3, bits.length);
      long[] values = new long[RUN];
      in.read(code, values, 0, inBulk ? count : 0);
      for (int i = 0; !inBulk && i < count; i++) {
        values[i] = in.read(code);
      }
      assertArrayEquals(expected, values);
      assertEquals(end, in.position());
      if (count < RUN) {
        assertThrows(MalformedDataException.class, () -> in.read(code, new long[RUN], 0, RUN));
      }
    }
  }

  /** Reads the first value as a record's reference, with the general decoder's tables. */
  private static long throughTables(CodeDefinition code, byte[] bits, Endianness order) {
    BitWriter record = new BitWriter(order);
    record.writeBits(1, Byte.SIZE);
    for (byte b : bits) {
      record.writeBits(b & 0xFF, Byte.SIZE);
    }
    BvCodeSet codes =
        BvCodeSet.DEFAULT
            .with(BvField.OUTDEGREES, CodeDefinition.parse("minimalBinary(256)"))
            .with(BvField.REFERENCES, code);
    BvShape shape = new BvShape(BvShape.MAX_NODES, 1, Integer.MAX_VALUE, 0);
    List<Long> seen = new ArrayList<>();
    BvDecoder decoder =
        new GeneralFamily(codes)
            .newTracingDecoder(
                BitSource.of(record.toByteArray()),
                order,
                shape,
                (field, value) -> seen.add(value));
    try {
      SuccessorList[] none = {new SuccessorList()};
      decoder.readRecord(BvShape.MAX_NODES - 1, none, new SuccessorList());
    } catch (MalformedDataException e) {
      // The bits need not be a whole record.
    }
    return seen.size() < 2 ? -1 : seen.get(1);
  }
}
