package dev.bitloom.bench.compare;

import dev.bitloom.bits.BitSource;
import example.formats.Gunzip;
import example.formats.History;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.GZIPInputStream;

/**
 * Inflates a gzip file from memory. Every side sums the contents, once to check them and once here.
 */
final class InflateJobs {
  private static final int HEADER_BYTES = 10;

  private InflateJobs() {}

  private interface Decoder {
    void decode(OutputStream out) throws IOException;
  }

  static Job create(String side, String input) throws IOException {
    byte[] file = Files.readAllBytes(Path.of(input));
    byte[] padded = Arrays.copyOf(file, file.length + Long.BYTES);
    Decoder decoder =
        switch (side) {
          case "bitloom" -> out -> Gunzip.decode(BitSource.of(file), out);
          case "hand" -> out -> byHand(padded, new History(out));
          case "zlib" -> out -> byZlib(file, out);
          default -> throw Job.unknown(side);
        };
    return () -> {
      CRC32 sum = new CRC32();
      decoder.decode(new CheckedOutputStream(OutputStream.nullOutputStream(), sum));
      return sum.getValue();
    };
  }

  private static void byHand(byte[] file, History history) throws IOException {
    new HandInflate(file, HEADER_BYTES, history).blocks();
    history.flush();
  }

  private static void byZlib(byte[] file, OutputStream out) throws IOException {
    byte[] chunk = new byte[1 << 17];
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(file), 1 << 16)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        out.write(chunk, 0, count);
      }
    }
  }
}
