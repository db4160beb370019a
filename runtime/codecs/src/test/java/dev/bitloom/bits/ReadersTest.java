package dev.bitloom.bits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.codecs.StandardLittleEndianReader;
import dev.bitloom.codecs.StandardLittleEndianWriter;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Bits;
import dev.bitloom.tests.support.SourceKind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadersTest {
  @TempDir Path folder;

  private List<BitReader> readers(SourceKind kind, byte[] bytes) throws IOException {
    return List.of(
        new StandardBigEndianReader(kind.over(bytes, folder)),
        new StandardLittleEndianReader(kind.over(bytes, folder)),
        new BitReader(kind.over(bytes, folder), Endianness.BIG),
        new BitReader(kind.over(bytes, folder), Endianness.LITTLE));
  }

  @ParameterizedTest
  @EnumSource
  void codesReadBackAcrossRefills(SourceKind kind) throws IOException {
    Random random = new Random(1);
    long[] values = random.longs(20_000).map(v -> v >>> random.nextInt(2, 64)).toArray();
    StandardBigEndianWriter big = new StandardBigEndianWriter();
    big.writeZeta3(values, 0, values.length);
    big.writeUnary(200_000);
    StandardLittleEndianWriter little = new StandardLittleEndianWriter();
    little.writeDelta(values, 0, values.length);
    little.writeUnary(200_000);

    StandardBigEndianReader bulk =
        new StandardBigEndianReader(kind.over(big.toByteArray(), folder));
    long[] read = new long[values.length];
    bulk.readZeta3(read, 0, read.length);
    assertArrayEquals(values, read);
    assertEquals(200_000, bulk.readUnary());
    assertEquals(big.writtenBits(), bulk.position());

    StandardLittleEndianReader single =
        new StandardLittleEndianReader(kind.over(little.toByteArray(), folder));
    single.skipDelta(5000);
    for (int i = 5000; i < values.length; i++) {
      assertEquals(values[i], single.readDelta());
    }
    assertEquals(200_000, single.readUnary());
    assertThrows(MalformedDataException.class, single::readDelta);
  }

  @ParameterizedTest
  @EnumSource
  void fieldsAndMovesFollowTheBits(SourceKind kind) throws IOException {
    Random random = new Random(2);
    byte[] bytes = new byte[200_000];
    random.nextBytes(bytes);
    long end = 8L * bytes.length;
    for (BitReader reader : readers(kind, bytes)) {
      long at = 0;
      for (int step = 0; step < 5000 && at < end - 100_000; step++) {
        long distance = random.nextInt(random.nextInt(200) == 0 ? 90_000 : 100);
        switch (random.nextInt(6)) {
          case 0 -> {
            reader.skipBits(distance);
            at += distance;
          }
          case 1 -> {
            at = Math.max(0, at + (kind.seeks() && random.nextBoolean() ? -distance : distance));
            reader.position(at);
          }
          case 2 -> {
            reader.align();
            at = (at + 7) / 8 * 8;
          }
          default -> {
            int width = random.nextInt(65);
            assertEquals(Bits.field(bytes, at, width, reader.endianness()), reader.readBits(width));
            at += width;
          }
        }
        assertEquals(at, reader.position());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theLastBitIsReadAndNoMore(SourceKind kind) throws IOException {
    for (int size : new int[] {0, 1, 7, 8, 9, 8191, 8192, 8193}) {
      byte[] bytes = new byte[size];
      Arrays.fill(bytes, (byte) -1);
      int width = Math.min(8 * size, 13);
      for (BitReader reader : readers(kind, bytes)) {
        reader.position(8L * size - width);
        assertEquals((1 << width) - 1, reader.readBits(width));
        assertEquals(0, reader.readBits(0));
        for (Executable past :
            List.<Executable>of(
                () -> reader.readBits(1),
                () -> reader.readZeta(3),
                () -> reader.skipBits(Long.MAX_VALUE),
                () -> reader.position(8L * size + 1))) {
          String message = assertThrows(MalformedDataException.class, past).getMessage();
          assertTrue(message.contains("past the end of the data, which has " + size), message);
        }
      }
    }
  }

  @Test
  void anOverflowNamesItsCodeAndPlace() {
    StandardBigEndianReader reader = new StandardBigEndianReader(BitSource.of(new byte[100]));
    reader.skipBits(5);
    assertEquals(
        "byte array, bit 5: the bits here are no codeword of gamma, or overflow its largest value;"
            + " the data is damaged, or was written with another code or endianness",
        assertThrows(MalformedDataException.class, reader::readGamma).getMessage());
  }

  @Test
  void aLongDefinitionIsCutShortInMessages() {
    RuntimeCode code = RuntimeCode.parse("table(" + "13,".repeat(4000) + "13)");
    BitReader reader = new BitReader(BitSource.of(new byte[] {-1, -1}), Endianness.BIG);
    for (Executable call : List.<Executable>of(() -> reader.read(code), () -> code.length(4001))) {
      assertTrue(assertThrows(RuntimeException.class, call).getMessage().length() < 300);
    }
  }

  @Test
  void badArgumentsMoveNothing() {
    StandardBigEndianReader reader = new StandardBigEndianReader(BitSource.of(new byte[100]));
    for (Executable call :
        List.<Executable>of(
            () -> reader.readBits(65),
            () -> reader.readBits(-1),
            () -> reader.readMinimalBinary(0),
            () -> reader.readGolomb(-1),
            () -> reader.readZeta(63),
            () -> reader.skipBits(-1),
            () -> reader.skipGamma(-1),
            () -> reader.position(-1))) {
      assertThrows(IllegalArgumentException.class, call);
    }
    assertThrows(IndexOutOfBoundsException.class, () -> reader.readGamma(new long[3], 1, 3));
    assertEquals(0, reader.position());
  }

  @Test
  void aStreamIsReadOnceForwardsAndNoFurtherThanNeeded() {
    IOException failure = new IOException("connection reset");
    InputStream broken =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw failure;
          }
        };
    InputStream first = new ByteArrayInputStream(new byte[] {0b00101_010});
    BitSource source = BitSource.of(new SequenceInputStream(first, broken));
    StandardBigEndianReader reader = new StandardBigEndianReader(source);
    assertEquals(4, reader.readGamma());
    assertThrows(UnsupportedOperationException.class, () -> reader.position(0));
    assertEquals(1, reader.readGamma());
    assertSame(failure, assertThrows(UncheckedIOException.class, reader::readGamma).getCause());
    assertThrows(IllegalStateException.class, new StandardBigEndianReader(source)::readGamma);
  }

  @Test
  void codewordsCrossThePagesOfALargeFile() throws IOException {
    StandardBigEndianWriter writer = new StandardBigEndianWriter();
    long[] values = new Random(3).longs(100, 0, 1L << 40).toArray();
    writer.writeGamma(values, 0, values.length);
    Path file = folder.resolve("sparse");
    long[] offsets = {(1L << 30) - 501, (1L << 31) - 3, (1L << 32) - 700};
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      for (long offset : offsets) {
        out.seek(offset);
        out.write(writer.toByteArray());
      }
    }
    StandardBigEndianReader reader = new StandardBigEndianReader(BitSource.map(file));
    for (long offset : offsets) {
      long[] read = new long[values.length];
      reader.position(8 * offset);
      reader.readGamma(read, 0, read.length);
      assertArrayEquals(values, read);
    }
    assertThrows(FileSystemException.class, () -> BitSource.map(folder));
  }
}
