package dev.bitloom.tests.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** On one thread, with fast effort, the output is WebGraph's. */
class IdenticalOutputTest {
  @TempDir Path dir;

  static IntStream seeds() {
    return IntStream.range(0, 100);
  }

  private static Properties properties(Path basename) throws IOException {
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(Path.of(basename + ".properties"))) {
      properties.load(in);
    }
    return properties;
  }

  private static void assertSameFiles(Path theirs, Path ours) throws IOException {
    for (String extension : List.of(".graph", ".offsets")) {
      byte[] expected = Files.readAllBytes(Path.of(theirs + extension));
      byte[] actual = Files.readAllBytes(Path.of(ours + extension));
      assertEquals(0, actual.length % 8);
      int padded = Math.max(expected.length, actual.length);
      assertTrue(actual.length < expected.length + 8);
      assertArrayEquals(Arrays.copyOf(expected, padded), Arrays.copyOf(actual, padded), extension);
      CRC32C checksum = new CRC32C();
      checksum.update(actual);
      assertEquals(
          HexFormat.of().toHexDigits((int) checksum.getValue()),
          properties(ours).getProperty("crc32c" + extension));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomGraphs(int seed) throws IOException {
    Random random = new Random(seed * 104729L);
    long[][] lists = Graphs.random(random, seed < 3 ? seed : 1 + random.nextInt(400));
    int window = new int[] {0, 1, 7, 7, 20}[random.nextInt(5)];
    int maxRef = new int[] {0, 1, 3, Integer.MAX_VALUE}[random.nextInt(4)];
    int minInterval = random.nextInt(6);
    int flags =
        new int[] {
              0,
              0,
              BVGraph.RESIDUALS_DELTA,
              BVGraph.BLOCKS_DELTA | BVGraph.REFERENCES_GAMMA | BVGraph.RESIDUALS_NIBBLE,
              BVGraph.OUTDEGREES_DELTA | BVGraph.BLOCK_COUNT_UNARY | BVGraph.RESIDUALS_GOLOMB
            }
            [seed % 5];
    int k = flags == 0 ? 1 + random.nextInt(7) : 3;
    Path theirs =
        WebGraphPeer.store(lists, dir.resolve("theirs"), window, maxRef, minInterval, k, flags);
    try (BvGraph graph = BvGraph.open(theirs)) {
      BvOptions options =
          BvOptions.DEFAULT
              .withWindowSize(window)
              .withMaxRefCount(maxRef)
              .withMinIntervalLength(minInterval)
              .withCodes(graph.codes());
      BvCompressor.compress(Graphs.of(lists), dir.resolve("ours"), options);
    }
    assertSameFiles(theirs, dir.resolve("ours"));
  }

  @Test
  void statisticsAreWebGraphs() throws IOException {
    long[][] lists = Graphs.random(new Random(11), 3000);
    Properties theirs = properties(WebGraphPeer.store(lists, dir.resolve("theirs")));
    BvCompressor.compress(Graphs.of(lists), dir.resolve("ours"), BvOptions.DEFAULT);
    Properties ours = properties(dir.resolve("ours"));
    assertTrue(theirs.size() > 30);
    for (String key : theirs.stringPropertyNames()) {
      String expected = theirs.getProperty(key);
      if (expected.matches("\\d+\\.\\d+")) {
        assertEquals(
            Double.parseDouble(expected), Double.parseDouble(ours.getProperty(key)), 1.1e-3, key);
      } else {
        assertEquals(expected, ours.getProperty(key), key);
      }
    }
  }

  @Test
  void theCrawlComesBackBitForBitThroughLittleEndian() throws IOException {
    Path crawl = Shared.graph("cnr-2000");
    Cli.run("compress", crawl, dir.resolve("little"), "--endianness", "little").ok();
    Cli.run("compress", dir.resolve("little"), dir.resolve("big"), "--threads", 1).ok();
    assertSameFiles(crawl, dir.resolve("big"));
  }
}
