package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.luben.zstd.ZstdOutputStream;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ContainersTest extends Workspace {
  private static final byte[] TEXT = "4 1\n0 2\n".getBytes(UTF_8);
  private static final String ARCS = "0 2;4 1;";

  private static byte[] packed(String kind, byte[] data) throws IOException {
    if (kind.equals("zip") || kind.equals("tar")) {
      return archive(
          kind,
          Map.of(
              "set/README.txt",
              "About 2 arcs".getBytes(UTF_8),
              "set/.DS_Store",
              new byte[9],
              "set/edges",
              data));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (kind) {
          case "gzip" -> new GZIPOutputStream(bytes);
          case "bzip2" -> new BZip2CompressorOutputStream(bytes, 1);
          case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
          default -> new ZstdOutputStream(bytes).setChecksum(true);
        }) {
      out.write(data);
    }
    return bytes.toByteArray();
  }

  private static byte[] archive(String kind, Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        kind.equals("zip") ? new ZipOutputStream(bytes) : new TarArchiveOutputStream(bytes, 512)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        if (out instanceof TarArchiveOutputStream tar) {
          TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
          entry.setSize(file.getValue().length);
          tar.putArchiveEntry(entry);
          tar.write(file.getValue());
          tar.closeArchiveEntry();
        } else {
          ((ZipOutputStream) out).putNextEntry(new ZipEntry(file.getKey()));
          out.write(file.getValue());
        }
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gzip",
        "bzip2",
        "xz",
        "zstd",
        "zip",
        "tar",
        "tar gzip",
        "tar bzip2",
        "tar xz",
        "tar zstd",
        "gzip zip"
      })
  void readsEachFromAFileAndFromAPipe(String kinds) throws IOException {
    byte[] bytes = TEXT;
    for (String kind : kinds.split(" ")) {
      bytes = packed(kind, bytes);
    }
    compress(bytes).ok();
    assertEquals(ARCS, arcs("g"));
    Cli.run("compress", Files.write(at("download"), bytes), at("h")).ok();
    assertEquals(ARCS, arcs("h"));
  }

  @Test
  void readsHadoopsDeflateOnlyByItsName() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String part : List.of("4 1\n", "", "0 2\n".repeat(50_000))) {
      try (OutputStream out = new DeflaterOutputStream(bytes)) {
        out.write(part.getBytes(UTF_8));
      }
    }
    byte[] whole = bytes.toByteArray();
    Cli.run("compress", Files.write(at("part-0.deflate"), whole), at("g")).ok();
    assertEquals(ARCS, arcs("g"));
    Cli.run(
            "compress",
            Files.write(at("cut.deflate"), Arrays.copyOf(whole, whole.length - 2)),
            at("h"))
        .fails(1, "cut short");
    whole[whole.length - 1] ^= 1;
    Cli.run("compress", Files.write(at("bad.deflate"), whole), at("h")).fails(1, "damaged");
    Cli.run("compress", Files.writeString(at("text"), "x^2 y\n"), at("h"), "--names").ok();
  }

  @Test
  void readsATarWithNoMagicNumber() throws IOException {
    byte[] tar = archive("tar", Map.of("edges", TEXT));
    Arrays.fill(tar, 257, 512, (byte) 0);
    Arrays.fill(tar, 148, 156, (byte) ' ');
    int sum = IntStream.range(0, 512).map(i -> tar[i] & 0xFF).sum();
    System.arraycopy("%06o\0".formatted(sum).getBytes(UTF_8), 0, tar, 148, 7);
    compress(tar).ok();
    assertEquals(ARCS, arcs("g"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"504b0708", "504b3030"})
  void readsAZipThatMightHaveBeenSplit(String mark) throws IOException {
    compress(HexFormat.of().parseHex(mark + HexFormat.of().formatHex(packed("zip", TEXT)))).ok();
    assertEquals(ARCS, arcs("g"));
  }

  /**
   * Returns a stored file as a program writes it into a pipe, with its checksum and size after it.
   */
  private static byte[] streamed(String name, byte[] data) {
    CRC32 checksum = new CRC32();
    checksum.update(data);
    ByteBuffer file =
        ByteBuffer.allocate(46 + name.length() + data.length).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(0x04034b50).putShort((short) 20).putShort((short) 8).position(26);
    file.putInt(name.length()).put(name.getBytes(UTF_8)).put(data);
    return file.putInt(0x08074b50)
        .putInt((int) checksum.getValue())
        .putInt(data.length)
        .putInt(data.length)
        .array();
  }

  @Test
  void readsSmallStoredFilesThatHaveNoSizeBeforeThem() throws IOException {
    for (byte[] more :
        List.of(new byte[0], "7 7\n".getBytes(UTF_8), "7 7\n".repeat(300_000).getBytes(UTF_8))) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.write(streamed(more.length == 0 ? "_SUCCESS" : "part-0", more));
      byte[] rest = archive("zip", Map.of("part-0", new byte[0], "part-1", TEXT));
      int second = new String(rest, ISO_8859_1).indexOf("PK\3\4", 1);
      bytes.write(rest, second, rest.length - second);
      if (more.length > 1 << 20) {
        compress(bytes.toByteArray()).fails(1, "unzip it");
      } else {
        compress(bytes.toByteArray()).ok();
        assertEquals(ARCS + (more.length == 0 ? "" : "7 7;"), arcs("g"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
  void readsStreamsThatWereJoined(String kind) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(packed(kind, TEXT));
    bytes.write(packed(kind, "7 7\n".getBytes(UTF_8)));
    compress(bytes.toByteArray()).ok();
    assertEquals(ARCS + "7 7;", arcs("g"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd", "zip", "tar"})
  @Exhaustive(except = 1)
  void noCutOrFlipGivesAnotherGraph(String kind) throws IOException {
    byte[] bytes = packed(kind, TEXT);
    for (int at = 10; at < bytes.length; at += 1 + bytes.length / 60) {
      List<byte[]> damaged = new ArrayList<>(List.of(Arrays.copyOf(bytes, at)));
      // Tar has no checksum of a file's contents.
      if (!kind.equals("tar")) {
        damaged.add(bytes.clone());
        damaged.get(1)[at] ^= 4;
      }
      for (byte[] input : damaged) {
        Cli run = compress(input);
        if (run.status() == 0) {
          assertEquals(ARCS, arcs("g"), "at " + at);
        } else {
          run.fails(1, "standard input");
        }
      }
    }
    compress(Arrays.copyOf(bytes, bytes.length / 2)).fails(1, "cut short");
  }

  @Test
  void gzipsReservedFlagsAreRefused() throws IOException {
    byte[] bytes = packed("gzip", TEXT);
    bytes[3] |= 0x40;
    compress(bytes).fails(1, "gzip data is damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar"})
  void anArchiveMustShowWhichFileIsTheData(String kind) throws IOException {
    compress(archive(kind, Map.of("a.txt", TEXT, "b.txt", TEXT))).fails(1, "a.txt, b.txt");
    compress(archive(kind, Map.of("README", TEXT))).fails(1, "no data file");
    compress(
            archive(
                kind,
                Map.of("o/part-0", TEXT, "o/part-1.gz", gzip("7 7"), "o/_SUCCESS", new byte[0])))
        .ok();
    assertEquals(ARCS + "7 7;", arcs("g"));
    compress(archive(kind, Map.of("t.metis", "3 3\n2 3\n1 3\n1 2\n".getBytes(UTF_8))))
        .fails(0, "!t.metis", "6 arcs");
  }

  @Test
  void whatAnArchiveMayTakeInMemoryIsLimited() throws IOException {
    byte[] nested = TEXT;
    for (int depth = 0; depth < 6; depth++) {
      nested = packed("gzip", nested);
    }
    compress(nested).fails(1, "limit of 5 levels");
    byte[] endless = new byte[40 << 20];
    Arrays.fill(endless, (byte) '7');
    compress(packed("zstd", endless)).fails(1, "16 MiB");
    // A frame with a window of 2 GiB, and one empty block.
    compress(HexFormat.of().parseHex("28b52ffd00a8010000")).fails(1, "256 MiB");
    ByteArrayOutputStream named = new ByteArrayOutputStream();
    named.write(HexFormat.of().parseHex("1f8b0808000000000000"));
    named.write(endless, 0, 2 << 20);
    compress(named.toByteArray()).fails(1, "1 MiB");
  }

  @Test
  void aDirectoryMeansItsParts() throws IOException {
    Path parts = Files.createDirectory(at("parts"));
    Cli.run("compress", parts, at("g")).fails(1, "no data files");
    Files.write(parts.resolve("part-00000.gz"), gzip("4 1\n"));
    Files.writeString(parts.resolve("part-00001"), "from,to\n0,2\n");
    Files.writeString(parts.resolve("_SUCCESS"), "9 9\n");
    Files.writeString(parts.resolve(".part-00001.crc"), "8 8\n");
    Cli.run("compress", parts, at("g")).ok();
    assertEquals(ARCS, arcs("g"));
    Files.createDirectory(parts.resolve("more"));
    Cli.run("compress", parts, at("h")).fails(1, "holds the directory more");
  }
}
