package dev.bitloom.bits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.codecs.StandardFamily;
import dev.bitloom.model.Endianness;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Resetting readers and writers, signed fields, and where errors say that they are. */
class ReuseTest {
  @ParameterizedTest
  @EnumSource
  void aReusedReaderAndWriterAreAsNewOnes(Endianness order) {
    Random random = new Random(1);
    StandardFamily.Writer out = StandardFamily.writer(order);
    StandardFamily.Reader in = StandardFamily.reader(BitSource.of(new byte[0]), order);
    for (int round = 0; round < 200; round++) {
      long[] values =
          random
              .longs(random.nextInt(1 + Math.min(5000, round * round)), 0, 1L << random.nextInt(62))
              .toArray();
      StandardFamily.Writer fresh = StandardFamily.writer(order);
      fresh.writeDelta(values, 0, values.length);
      out.reset();
      out.writeDelta(values, 0, values.length);
      byte[] bytes = out.toByteArray();
      assertArrayEquals(fresh.toByteArray(), bytes);
      in.reset(
          round % 7 == 6 ? BitSource.of(new ByteArrayInputStream(bytes)) : BitSource.of(bytes));
      long[] read = new long[values.length];
      in.readDelta(read, 0, read.length);
      assertArrayEquals(values, read);
      assertEquals(out.writtenBits(), in.position());
      assertThrows(MalformedDataException.class, () -> in.readBits(8));
    }
  }

  @Test
  void resettingLosesNothingThatWasMeantForAStream() throws IOException {
    ByteArrayOutputStream first = new ByteArrayOutputStream();
    ByteArrayOutputStream second = new ByteArrayOutputStream();
    BitWriter out = new BitWriter(first, Endianness.BIG);
    out.writeBits(1, 1);
    assertThrows(IllegalStateException.class, () -> out.reset(second));
    assertThrows(IllegalStateException.class, out::reset);
    out.close();
    out.reset(second);
    out.writeBits(1, 2);
    out.flush();
    out.reset();
    assertArrayEquals(new byte[] {(byte) 0x80}, first.toByteArray());
    assertArrayEquals(new byte[] {0x40}, second.toByteArray());
    assertArrayEquals(new byte[0], out.toByteArray());
  }

  @ParameterizedTest
  @EnumSource
  void signedFieldsHoldTwosComplement(Endianness order) {
    for (int width = 0; width <= Long.SIZE; width++) {
      int bits = width;
      long least = width == 0 ? 0 : -1L << (width - 1);
      long most = width == 0 ? 0 : ~least;
      BitWriter out = new BitWriter(order);
      out.writeSignedBits(least, width);
      out.writeSignedBits(most, width);
      if (width < Long.SIZE) {
        assertThrows(IllegalArgumentException.class, () -> out.writeSignedBits(least - 1, bits));
        assertThrows(IllegalArgumentException.class, () -> out.writeSignedBits(most + 1, bits));
      }
      BitReader in = new BitReader(BitSource.of(out.toByteArray()), order);
      assertEquals(
          List.of(least, most), List.of(in.readSignedBits(width), in.readSignedBits(width)));
      in.position(0);
      assertEquals(-least, in.readBits(width));
    }
  }

  @Test
  void aMovePastTheEndNamesItsTarget() {
    byte[] bytes = new byte[100];
    for (BitSource source :
        List.of(BitSource.of(bytes), BitSource.of(new ByteArrayInputStream(bytes)))) {
      MalformedDataException e =
          assertThrows(
              MalformedDataException.class,
              () -> new BitReader(source, Endianness.BIG).position(5000));
      assertEquals(5000, e.bit().orElseThrow());
      assertTrue(
          e.getMessage().contains("bit 5000: move past the end of the data, which has 100 bytes"),
          e.getMessage());
    }
  }

  @Test
  void aNegativeNumberIsNoNatural() {
    assertThrows(IllegalArgumentException.class, () -> Signed.fromNatural(-5));
    assertEquals(-3, Signed.fromNatural(5));
  }
}
