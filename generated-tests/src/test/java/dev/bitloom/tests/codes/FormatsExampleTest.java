package dev.bitloom.tests.codes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Shared;
import example.formats.Flac;
import example.formats.Gunzip;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The decoders in examples/formats, against the JDK's zlib and the flac program. */
class FormatsExampleTest {
  @TempDir Path dir;

  private static byte[] gzip(byte[] contents, int level, int strategy) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (GZIPOutputStream out =
        new GZIPOutputStream(file, true) {
          {
            def.setLevel(level);
            def.setStrategy(strategy);
          }
        }) {
      out.write(contents, 0, Math.min(40, contents.length));
      out.flush();
      out.write(contents, Math.min(40, contents.length), Math.max(0, contents.length - 40));
    }
    return file.toByteArray();
  }

  private static byte[] gunzip(byte[] file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Gunzip.decode(
        file.length % 2 == 0 ? BitSource.of(file) : BitSource.of(new ByteArrayInputStream(file)),
        out);
    return out.toByteArray();
  }

  /** Text, noise, runs, and bytes so skewed that some codewords are as long as they may be. */
  private static byte[] contents(Random random) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.write(Files.readAllBytes(Shared.root().resolve("LICENSE")));
    random.ints(70_000).forEach(all::write);
    for (int period = 1; period < 40; period++) {
      for (int i = random.nextInt(900); i > 0; i--) {
        all.write(i % period);
      }
    }
    random.ints(200_000).map(Integer::numberOfLeadingZeros).forEach(all::write);
    return all.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "6, 0", "6, 1", "6, 2"})
  void everyLevelAndStrategyInflates(int level, int strategy) throws IOException {
    byte[] contents = contents(new Random(level));
    for (int size : new int[] {0, 1, 100, contents.length}) {
      byte[] part = Arrays.copyOf(contents, size);
      assertArrayEquals(part, gunzip(gzip(part, level, strategy)));
    }
  }

  @Test
  void membersMayFollowEachOtherAndHaveNames() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(gzip(new byte[] {1, 2}, 6, Deflater.DEFAULT_STRATEGY));
    GzipParameters header = new GzipParameters();
    header.setFileName("name");
    header.setComment("comment");
    header.setHeaderCRC(true);
    try (GzipCompressorOutputStream out = new GzipCompressorOutputStream(file, header)) {
      out.write(3);
    }
    assertArrayEquals(new byte[] {1, 2, 3}, gunzip(file.toByteArray()));
  }

  @Test
  void onlyZerosMayFollowTheLastMember() throws IOException {
    byte[] file = gzip(new byte[] {1, 2}, 6, Deflater.DEFAULT_STRATEGY);
    for (int zeros : new int[] {1, 2, 10_240}) {
      byte[] padded = Arrays.copyOf(file, file.length + zeros);
      assertArrayEquals(new byte[] {1, 2}, gunzip(padded));
      padded[padded.length - 1] = 1;
      assertThrows(MalformedDataException.class, () -> gunzip(padded));
    }
  }

  @Test
  void theProgramFailsIfItsOutputDoes() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "example.formats.Main",
                "gunzip")
            .start();
    process.getInputStream().close();
    try (var in = process.getOutputStream()) {
      in.write(gzip(new byte[] {1, 2}, 6, Deflater.DEFAULT_STRATEGY));
    }
    assertTrue(
        process.errorReader().lines().anyMatch(line -> line.startsWith("cannot read or write")));
    assertEquals(1, process.waitFor());
  }

  @Test
  void aBlockNeedsNoDistanceCodes() throws IOException {
    BitWriter out = new BitWriter(Endianness.LITTLE);
    out.writeBytes(HexFormat.of().parseHex("1f8b0800000000000000"), 0, 10);
    // The last block is dynamic, with 257 literals, one distance and 18 lengths of lengths.
    out.writeBits(0b1110_00000_00000_10_1, 17);
    // The lengths 0 and 1 have one bit each, and so do the literal 0 and the end.
    out.writeBits(new int[] {0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}, 0, 18, 3);
    for (int symbol = 0; symbol < 258; symbol++) {
      out.writeBits(symbol == 0 || symbol == 256 ? 1 : 0, 1);
    }
    out.writeBits(0b100, 3);
    out.align();
    CRC32 sum = new CRC32();
    sum.update(new byte[2]);
    out.writeBits(new long[] {sum.getValue(), 2}, 0, 2, 32);
    assertArrayEquals(
        new byte[2],
        new GZIPInputStream(new ByteArrayInputStream(out.toByteArray())).readAllBytes());
    assertArrayEquals(new byte[2], gunzip(out.toByteArray()));
  }

  private interface Decoder {
    byte[] decode(byte[] file) throws IOException;
  }

  /** Every cut says so, and a flipped bit is refused unless it is one that changes nothing. */
  private static void assertCutsAndFlipsAreCaught(byte[] file, Decoder decoder) throws IOException {
    byte[] contents = decoder.decode(file);
    int damaged = 0;
    for (int at = 0; at < file.length; at += 1 + at / 100) {
      byte[] cut = Arrays.copyOf(file, at);
      assertTrue(
          assertThrows(MalformedDataException.class, () -> decoder.decode(cut)).isTruncation());
      byte[] flipped = file.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      try {
        assertArrayEquals(contents, decoder.decode(flipped));
      } catch (MalformedDataException e) {
        damaged += e.isTruncation() ? 0 : 1;
      }
    }
    assertTrue(damaged > 50);
  }

  @Test
  void badGzipIsMalformedData() throws IOException {
    byte[] text = Arrays.copyOf(contents(new Random(1)), 3000);
    assertCutsAndFlipsAreCaught(
        gzip(text, 6, Deflater.DEFAULT_STRATEGY), FormatsExampleTest::gunzip);
  }

  /** Tones, then noise, silence, and tones whose low bits are zero. */
  private static byte[] sound(int channels, int depth, int samples) {
    Random random = new Random(depth + channels);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = 0; i < samples; i++) {
      for (int channel = 0; channel < channels; channel++) {
        double tone =
            0.6 * Math.sin(i / 19.0)
                + 0.3 * Math.sin(i / (3.0 + channel)) * (i / 3000 % 2)
                + 0.002 * random.nextGaussian();
        int part = 8 * i / samples;
        long sample =
            (long)
                Math.scalb(
                    part == 5 ? 2 * random.nextDouble() - 1 : part == 6 ? 0 : tone, depth - 1);
        for (int shift = 0; shift < depth; shift += 8) {
          bytes.write((int) ((part == 7 ? sample & -8 : sample) >> shift));
        }
      }
    }
    return bytes.toByteArray();
  }

  private byte[] flac(byte[] sound, int channels, int depth, String options) throws Exception {
    Shared.need(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(each -> new File(each, "flac").canExecute()),
        "the flac program");
    Files.write(dir.resolve("in.raw"), sound);
    List<String> command =
        new ArrayList<>(List.of("flac", "--channels=" + channels, "--bps=" + depth));
    command.addAll(
        List.of(
            (options
                    + " -s -f --lax --force-raw-format --endian=little --sign=signed --sample-rate=44101 in.raw")
                .split(" ")));
    assertEquals(0, new ProcessBuilder(command).directory(dir.toFile()).start().waitFor());
    return Files.readAllBytes(dir.resolve("in.flac"));
  }

  private static byte[] unflac(byte[] file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Flac.decode(file, out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "2, 16, -0",
    "2, 16, -8",
    "1, 8, -5 -b 192",
    "2, 24, -8 -l 32 -r 8",
    "6, 16, -2 -b 100",
    "2, 32, -5"
  })
  void flacGivesTheSamplesWhoseMd5ItsEncoderStored(int channels, int depth, String options)
      throws Exception {
    byte[] sound = sound(channels, depth, 70_001);
    byte[] file = flac(sound, channels, depth, options);
    byte[] decoded = unflac(file);
    assertArrayEquals(
        Arrays.copyOfRange(file, 26, 42), MessageDigest.getInstance("MD5").digest(decoded));
    assertArrayEquals(sound, decoded);
    file[30] ^= 1;
    assertFalse(assertThrows(MalformedDataException.class, () -> unflac(file)).isTruncation());
  }

  @Test
  void badFlacIsMalformedData() throws Exception {
    assertCutsAndFlipsAreCaught(
        flac(sound(2, 16, 1200), 2, 16, "-5 -b 256 --no-padding"), FormatsExampleTest::unflac);
  }

  /** Each tag has 130 bytes after its header, and the second has a footer too. */
  @ParameterizedTest
  @CsvSource({"49443303000000000102, 140", "49443304001000000102, 150"})
  void anId3TagMayComeBeforeFlac(String header, int size) throws Exception {
    byte[] sound = sound(2, 16, 1200);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(Arrays.copyOf(HexFormat.of().parseHex(header), size));
    file.write(flac(sound, 2, 16, "-5 --no-padding"));
    assertArrayEquals(sound, unflac(file.toByteArray()));
    assertCutsAndFlipsAreCaught(file.toByteArray(), FormatsExampleTest::unflac);
  }

  /** The encoder never writes the escape, so this frame is put together here. */
  @Test
  void theLargestParameterIsAnEscapeToPlainFields() throws Exception {
    byte[] samples = new byte[16];
    Arrays.fill(samples, (byte) -3);
    samples[5] = 7;
    byte[] real = flac(samples, 1, 8, "-0 --no-padding --no-seektable");
    BitWriter frame = new BitWriter(Endianness.BIG);
    frame.writeBytes(HexFormat.of().parseHex("fff86002000f"), 0, 6);
    frame.writeBits(crc(frame.toByteArray(), 0x107, 8), 8);
    // A fixed predictor of order 0, one partition, the escape, and a width of 4.
    frame.writeBits(0b0_001000_0_00_0000_1111_00100, 23);
    for (byte sample : samples) {
      frame.writeSignedBits(sample, 4);
    }
    frame.align();
    frame.writeBits(crc(frame.toByteArray(), 0x18005, 16), 16);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    real[4] |= (byte) 0x80;
    file.write(real, 0, 42);
    file.write(frame.toByteArray());
    Path made = Files.write(dir.resolve("made.flac"), file.toByteArray());
    assertEquals(0, new ProcessBuilder("flac", "-s", "-t", made.toString()).start().waitFor());
    assertArrayEquals(samples, unflac(file.toByteArray()));
  }

  private static int crc(byte[] bytes, int polynomial, int width) {
    int sum = 0;
    for (int bit = 0; bit < 8 * bytes.length; bit++) {
      sum = sum << 1 ^ (bytes[bit / 8] >> (7 - bit % 8) & 1) << width;
      sum ^= sum >> width == 0 ? 0 : polynomial;
    }
    return sum;
  }
}
