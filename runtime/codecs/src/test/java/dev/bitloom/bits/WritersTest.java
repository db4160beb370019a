package dev.bitloom.bits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Bits;
import dev.bitloom.tests.support.SourceKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritersTest {
  @ParameterizedTest
  @EnumSource
  void fieldsAndPaddingReachStreamsAndMemoryAlike(Endianness order) throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    BitWriter memory = new BitWriter(order);
    Random random = new Random(1);
    int[] widths = random.ints(20_000, 0, 65).toArray();
    long[] values = new long[widths.length];
    try (BitWriter streaming = new BitWriter(stream, order)) {
      for (int i = 0; i < widths.length; i++) {
        if (i % 97 == 0) {
          widths[i] = (int) -memory.writtenBits() & 7;
          memory.align();
          if (i % 9700 == 0) {
            streaming.flush();
            assertEquals(memory.writtenBits(), 8L * stream.size());
          }
          streaming.align();
        } else {
          values[i] = widths[i] == 0 ? 0 : random.nextLong() >>> -widths[i];
          memory.writeBits(values[i], widths[i]);
          streaming.writeBits(values[i], widths[i]);
        }
      }
    }
    byte[] bytes = memory.toByteArray();
    assertArrayEquals(bytes, stream.toByteArray());
    long at = 0;
    for (int i = 0; i < widths.length; at += widths[i++]) {
      assertEquals(values[i], Bits.field(bytes, at, widths[i], order));
    }
    assertEquals(at, memory.writtenBits());
  }

  @ParameterizedTest
  @EnumSource
  void bitsAreCopiedBetweenAnyAlignments(SourceKind kind, @TempDir Path folder) throws IOException {
    byte[] bytes = new byte[50_000];
    new Random(2).nextBytes(bytes);
    for (Endianness order : Endianness.values()) {
      BitReader reader = new BitReader(kind.over(bytes, folder), order);
      BitWriter copied = new BitWriter(order);
      BitWriter expected = new BitWriter(order);
      for (int pair = 0; pair < 64; pair++) {
        for (int count : new int[] {0, 1, 55, 56, 57, 64, 113, pair % 27 == 0 ? 70_001 : 300}) {
          reader.skipBits((pair / 8 - reader.position()) & 7);
          int padding = (int) (pair - copied.writtenBits()) & 7;
          copied.writeBits((1 << padding) - 1, padding);
          expected.writeBits((1 << padding) - 1, padding);
          long start = reader.position();
          copied.copyBits(reader, count);
          assertEquals(start + count, reader.position());
          for (int i = 0; i < count; i++) {
            expected.writeBits(Bits.field(bytes, start + i, 1, order), 1);
          }
        }
      }
      assertEquals(expected.writtenBits(), copied.writtenBits());
      assertArrayEquals(expected.toByteArray(), copied.toByteArray());
      assertThrows(MalformedDataException.class, () -> copied.copyBits(reader, 8L * bytes.length));
      if (kind.seeks()) {
        assertArrayEquals(expected.toByteArray(), copied.toByteArray());
      }
    }
  }

  @Test
  void aRefusedWriteSaysWhyAndLeavesTheStreamAsItWas() {
    StandardBigEndianWriter writer = new StandardBigEndianWriter();
    BitReader little = new BitReader(BitSource.of(new byte[1]), Endianness.LITTLE);
    writer.writeGamma(4);
    Map.<String, Executable>of(
            "gamma cannot hold the negative value -1", () -> writer.writeGamma(-1),
            "zeta(4) holds values from 0 to 1152921504606846974", () -> writer.writeZeta4(1L << 60),
            "unary would take more than 2^31 - 1 bits", () -> writer.writeUnary(1L << 31),
            "8 does not fit in 3 unsigned bits", () -> writer.writeBits(8, 3),
            "a field's width must be from 0 to 64", () -> writer.writeBits(0, 65),
            "minimalBinary(7) holds values from 0 to 6", () -> writer.writeMinimalBinary(7, 7),
            "the modulus must be at least 0", () -> writer.writeGolomb(1, -1),
            "zeta takes a parameter from 1 to 62", () -> writer.writeZeta(1, 0),
            "bits cannot be copied between endiannesses", () -> writer.copyBits(little, 1),
            "a count must be at least 0", () -> writer.copyBits(little, -1))
        .forEach(
            (start, call) -> {
              String message = assertThrows(IllegalArgumentException.class, call).getMessage();
              assertTrue(message.startsWith(start), message);
            });
    assertThrows(IndexOutOfBoundsException.class, () -> writer.writeGamma(new long[3], 1, 3));
    writer.writeGamma(1);
    assertArrayEquals(new byte[] {0b00101_010}, writer.toByteArray());
  }

  @Test
  void aClosedWriterRefusesMore() throws IOException {
    StandardBigEndianWriter writer = new StandardBigEndianWriter();
    writer.writeGamma(4);
    writer.close();
    writer.close();
    for (Executable call :
        List.<Executable>of(
            () -> writer.writeGamma(1),
            () -> writer.writeGamma(1L << 60),
            () -> writer.writeGamma(new long[9], 0, 9),
            () -> writer.writeBits(1, 1),
            writer::flush)) {
      assertThrows(IllegalStateException.class, call);
    }
    assertArrayEquals(new byte[] {0b00101_000}, writer.toByteArray());
  }

  @Test
  void aFailingStreamIsReportedAndStillClosed() {
    IOException full = new IOException("no space left");
    AtomicInteger closed = new AtomicInteger();
    StandardBigEndianWriter writer =
        new StandardBigEndianWriter(
            new OutputStream() {
              @Override
              public void write(int value) throws IOException {
                throw full;
              }

              @Override
              public void close() {
                closed.incrementAndGet();
              }
            });
    assertThrows(IllegalStateException.class, writer::toByteArray);
    assertSame(
        full, assertThrows(UncheckedIOException.class, () -> writer.writeUnary(99_999)).getCause());
    assertSame(full, assertThrows(IOException.class, writer::close));
    assertEquals(1, closed.get());
  }
}
