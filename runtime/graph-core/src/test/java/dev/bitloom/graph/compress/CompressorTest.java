package dev.bitloom.graph.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressorTest {
  private static final long[][] SMALL = Graphs.random(new Random(8191), 300);

  @TempDir Path dir;

  private void assertHolds(long[][] lists, String name) throws IOException {
    try (BvGraph graph = BvGraph.open(dir.resolve(name))) {
      Graphs.assertSame(lists, graph);
    }
  }

  private byte[] bytes(String file) throws IOException {
    return Files.readAllBytes(dir.resolve(file));
  }

  private static void assertRefused(String fragment, Executable action) {
    String message = assertThrows(IllegalArgumentException.class, action).getMessage();
    assertTrue(message.contains(fragment), message);
  }

  @ParameterizedTest
  @EnumSource
  @Exhaustive(except = 1)
  void anyNumberOfThreadsGivesOneFile(Endianness order) throws IOException {
    long[][] lists = Graphs.random(new Random(3), 60_000);
    BvOptions options = BvOptions.DEFAULT.withEndianness(order);
    long alone = BvCompressor.compress(Graphs.of(lists), dir.resolve("1"), options).bits();
    for (int threads : new int[] {2, 9}) {
      CompressionStats stats =
          BvCompressor.compress(
              Graphs.of(lists), dir.resolve("" + threads), options.withThreads(threads));
      assertTrue(stats.bits() != alone && stats.bits() < alone * 1.001, stats + " and " + alone);
    }
    assertArrayEquals(bytes("2.graph"), bytes("9.graph"));
    assertHolds(lists, "9");
    try (BvCompressor pushed = BvCompressor.create(dir.resolve("pushed"), options.withThreads(3))) {
      for (long[] list : lists) {
        pushed.add(list, list.length);
      }
      assertEquals(Graphs.arcs(lists), pushed.finish().arcs());
    }
    assertHolds(lists, "pushed");
  }

  @ParameterizedTest
  @EnumSource
  void moreThreadsThanNodes(Endianness order) throws IOException {
    BvOptions options = BvOptions.DEFAULT.withEndianness(order).withThreads(16);
    for (int nodes = 0; nodes < 4; nodes++) {
      long[][] lists = Graphs.random(new Random(nodes), nodes);
      BvCompressor.compress(Graphs.of(lists), dir.resolve("g" + nodes), options);
      assertHolds(lists, "g" + nodes);
    }
  }

  @ParameterizedTest
  @EnumSource
  void rangesTravelAsBytesAndMixWithLists(Endianness order) throws IOException {
    BvOptions options = BvOptions.DEFAULT.withEndianness(order);
    int[] cuts = {0, 0, 1, 37, 37, 37, 38, 200};
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    for (int i = 1; i < cuts.length; i++) {
      BvRange.compress(Graphs.of(SMALL), cuts[i - 1], cuts[i], options).writeTo(wire);
    }
    ByteArrayInputStream received = new ByteArrayInputStream(wire.toByteArray());
    try (BvCompressor compressor = BvCompressor.create(dir.resolve("g"), SMALL.length, options)) {
      while (received.available() > 0) {
        compressor.add(BvRange.readFrom(received));
      }
      compressor.add(SMALL[200], SMALL[200].length);
      BvRange.Builder builder = BvRange.builder(SMALL.length, 201, options);
      builder.add(SMALL[201], SMALL[201].length);
      compressor.add(builder.build());
      compressor.add(Graphs.of(SMALL));
      assertEquals(Graphs.arcs(SMALL), compressor.finish().arcs());
    }
    assertHolds(SMALL, "g");
  }

  @Test
  void aDamagedOrMisplacedRangeIsRefused() throws IOException {
    BvRange range = BvRange.compress(Graphs.of(SMALL), 0, 9, BvOptions.DEFAULT);
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    range.writeTo(wire);
    for (int at = 0; at < wire.size(); at++) {
      byte[] flipped = wire.toByteArray();
      flipped[at] ^= (byte) (1 << at % 8);
      for (byte[] bad : new byte[][] {flipped, Arrays.copyOf(wire.toByteArray(), at)}) {
        assertThrows(
            MalformedDataException.class, () -> BvRange.readFrom(new ByteArrayInputStream(bad)));
      }
    }
    try (BvCompressor other =
            BvCompressor.create(dir.resolve("a"), BvOptions.DEFAULT.withWindowSize(3));
        BvCompressor later = BvCompressor.create(dir.resolve("b"), BvOptions.DEFAULT)) {
      assertRefused("window 3", () -> other.add(range));
      later.add(range);
      assertRefused("does not fit at node 9", () -> later.add(range));
    }
  }

  @Test
  void aBadListIsRefusedByNodeAndCanBeMended() throws IOException {
    try (BvCompressor compressor = BvCompressor.create(dir.resolve("g"), 2, BvOptions.DEFAULT)) {
      compressor.add(new long[] {1, 99}, 1);
      assertRefused(
          "node 1: the successor 0 comes after 1", () -> compressor.add(new long[] {1, 0}, 2));
      assertRefused(
          "node 1: the successor 1 is repeated", () -> compressor.add(new long[] {1, 1}, 2));
      assertRefused(
          "node 1: the successor -1 is negative", () -> compressor.add(new long[] {-1}, 1));
      assertRefused("node 1: the successor 2 is not one", () -> compressor.add(new long[] {2}, 1));
      assertThrows(IllegalStateException.class, compressor::finish);
      compressor.add(new long[] {0, 1}, 2);
      assertRefused("node 2 is past", () -> compressor.add(new long[0], 0));
      compressor.finish();
      assertThrows(IllegalStateException.class, compressor::finish);
    }
    assertHolds(new long[][] {{1}, {0, 1}}, "g");
  }

  @Test
  void failuresLeaveNoFiles() throws IOException {
    try (BvCompressor open = BvCompressor.create(dir.resolve("g"), BvOptions.DEFAULT)) {
      open.add(new long[] {5}, 1);
      assertRefused("node 0: the successor 5 is not one of the graph's 1", open::finish);
    }
    BvCodeSet narrow =
        BvCodeSet.DEFAULT.with(BvField.OUTDEGREES, CodeDefinition.parse("table(1,1)"));
    for (int threads = 1; threads <= 2; threads++) {
      BvOptions options = BvOptions.DEFAULT.withCodes(narrow).withThreads(threads);
      assertRefused(
          "node 1 does not fit the chosen codes",
          () ->
              BvCompressor.compress(
                  Graphs.of(new long[][] {{0}, {0, 1}}), dir.resolve("g"), options));
    }
    try (Stream<Path> files = Files.list(dir)) {
      assertEquals(0, files.count());
    }
  }

  @Test
  void aReferenceThatItsCodeCannotHoldIsNotChosen() throws IOException {
    BvCodeSet codes =
        BvCodeSet.DEFAULT.with(BvField.REFERENCES, CodeDefinition.parse("table(1,2,2)"));
    BvCompressor.compress(Graphs.of(SMALL), dir.resolve("g"), BvOptions.DEFAULT.withCodes(codes));
    assertHolds(SMALL, "g");
  }
}
