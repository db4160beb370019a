package dev.bitloom.graph.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.bv.RecordFields;
import dev.bitloom.bv.SuccessorList;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompactTest {
  private static final BvOptions COMPACT =
      BvOptions.DEFAULT.withLayout(Layout.COMPACT).withOverwrite(true);

  @TempDir Path dir;

  private PlainCompact assertHolds(long[][] lists) throws IOException {
    Path basename = dir.resolve("g");
    try (BvGraph graph = BvGraph.open(basename)) {
      assertEquals(Layout.COMPACT, graph.layout());
      Graphs.assertSame(lists, graph);
      NodeCursor cursor = graph.cursor();
      for (int node = lists.length - 1; node >= 0; node -= 7) {
        assertEquals(lists[node].length, cursor.outdegreeOf(node));
      }
    }
    assertEquals(List.of(), Verifier.verify(basename, 2, Progress.NONE).unchecked());
    try (Stream<Path> files = Files.list(dir)) {
      assertEquals(
          List.of("g.graph", "g.index", "g.properties"),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
    PlainCompact plain = new PlainCompact(basename);
    assertArrayEquals(lists, plain.lists);
    return plain;
  }

  @Test
  void seededGraphsComeBackWhateverTheOptionsAndHoweverTheyAreAdded() throws IOException {
    for (int seed = 0; seed < (Exhaustive.ON ? 90 : 12); seed++) {
      Random random = new Random(seed * 7919L);
      long[][] lists = Graphs.random(random, seed < 3 ? seed : random.nextInt(600));
      BvOptions options =
          COMPACT
              .withWindowSize(new int[] {0, 1, 7, 32, 32, 40}[random.nextInt(6)])
              .withMaxRefCount(new int[] {0, 1, 3, 3, BvOptions.UNBOUNDED}[random.nextInt(5)])
              .withMinIntervalLength(random.nextInt(5))
              .withEffort(Effort.values()[random.nextInt(2)])
              .withEndianness(Endianness.values()[random.nextInt(2)])
              .withThreads(1 + random.nextInt(2));
      if (seed % 3 == 0) {
        BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), options);
      } else {
        try (BvCompressor out = BvCompressor.create(dir.resolve("g"), options)) {
          int listed = seed % 3 == 1 ? lists.length : lists.length / 2;
          for (int node = 0; node < listed; node++) {
            out.add(lists[node], lists[node].length);
          }
          out.add(BvRange.compress(Graphs.of(lists), listed, lists.length, options));
          out.finish();
        }
      }
      assertHolds(lists);
    }
  }

  @Test
  void aGiantListStatesItsLengthAndNoSmallOneRefersToIt() throws IOException {
    long[][] lists = new long[60_000][0];
    Random random = new Random(1);
    lists[30_001] = random.longs(20_000, 0, lists.length).distinct().sorted().toArray();
    lists[30_002] = Arrays.copyOf(lists[30_001], 40);
    lists[30_003] = random.longs(600, 0, lists.length).distinct().sorted().toArray();
    BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), COMPACT.withEffort(Effort.BEST));
    PlainCompact plain = assertHolds(lists);
    assertEquals(2, plain.statedLengths);
    assertEquals(0, plain.references[30_002]);
    // A seek that decoded the giant would meet this damage.
    byte[] records = Files.readAllBytes(dir.resolve("g.graph"));
    Arrays.fill(records, 5000, 6000, (byte) -1);
    Files.delete(dir.resolve("g.graph"));
    Files.write(dir.resolve("g.graph"), records);
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      NodeCursor cursor = graph.cursor();
      cursor.seek(30_002);
      assertArrayEquals(lists[30_002], Graphs.list(cursor));
      assertThrows(MalformedDataException.class, () -> cursor.seek(30_001));
    }
  }

  @ParameterizedTest
  @EnumSource(Endianness.class)
  void codesHoldWhatTheyNeverSawAndAPriceIsWhatIsWritten(Endianness order) throws IOException {
    CompactFamily small = CompactFamily.fittedTo(CompactFamily.newCounts(), 10);
    CompactFamily largest = CompactFamily.fittedTo(CompactFamily.newCounts(), BvShape.MAX_NODES);
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      long nodes = 1L << (4 + random.nextInt(59));
      CompactFamily family = nodes < 1L << 53 ? small : largest;
      long node = 1 + random.nextLong(nodes - 1);
      long[] from = random.longs(1 + random.nextInt(30), 0, nodes).distinct().sorted().toArray();
      long[] list =
          LongStream.concat(
                  Arrays.stream(from).filter(each -> each == from[0] || random.nextBoolean()),
                  random.longs(round % 30 == 0 ? 700 : random.nextInt(9), 0, nodes))
              .distinct()
              .sorted()
              .toArray();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      BvEncoder encoder = family.newEncoder(bytes, order, 1, 2);
      RecordFields fields = new RecordFields(1, 2);
      fields.split(node - 1, from, from.length, 0, from, 0);
      encoder.write(fields);
      long start = encoder.writer().writtenBits();
      long price = encoder.cost(node, list, list.length, 1, from, from.length, Long.MAX_VALUE);
      fields.split(node, list, list.length, 1, from, from.length);
      encoder.write(fields);
      assertEquals(encoder.writer().writtenBits() - start, price);
      encoder.writer().flush();
      BvDecoder decoder =
          family.newDecoder(
              BitSource.of(bytes.toByteArray()), order, new BvShape(nodes, 1000, 1, 2));
      SuccessorList[] first = {new SuccessorList()};
      SuccessorList second = new SuccessorList();
      decoder.readRecord(node - 1, first, first[0]);
      decoder.readRecord(node, first, second);
      assertArrayEquals(list, Arrays.copyOf(second.successors(), second.outdegree()));
      decoder.position(start);
      decoder.skipRecord();
      assertEquals(start + price, decoder.position());
    }
  }

  @Test
  void withoutItsIndexItIsStillReadAndGetsTheSameOneAgain() throws IOException {
    long[][] lists = Graphs.random(new Random(100_003), 500);
    BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), BvOptions.DEFAULT);
    BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), COMPACT);
    Files.writeString(dir.resolve("g.offsets"), "another graph's");
    byte[] index = Files.readAllBytes(dir.resolve("g.index"));
    assertTrue(index[13] > 0, "the index should leave offsets out");
    Files.delete(dir.resolve("g.index"));
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      Graphs.assertSame(lists, graph);
      graph.writeOffsets(Progress.NONE);
      assertFalse(graph.hasOffsets());
    }
    Files.delete(dir.resolve("g.offsets"));
    assertArrayEquals(index, Files.readAllBytes(dir.resolve("g.index")));
    assertHolds(lists);
  }

  @ParameterizedTest
  @CsvSource({"code.4, gamma", "nodes, 51", "minintervallength, 3", "endianness, little"})
  void aChangeOfWhatDecidesTheListsIsRefused(String key, String value) throws IOException {
    BvCompressor.compress(Graphs.of(Graphs.random(new Random(1), 50)), dir.resolve("g"), COMPACT);
    Path file = dir.resolve("g.properties");
    String text = Files.readString(file);
    Files.writeString(file, text.replaceAll("(?m)^crc32c.*", ""));
    BvGraph.open(dir.resolve("g")).close();
    Files.writeString(file, text.replaceFirst("(?m)^" + key + "=.*", key + "=" + value));
    MalformedDataException refusal =
        assertThrows(MalformedDataException.class, () -> BvGraph.open(dir.resolve("g")));
    assertTrue(refusal.getMessage().contains("have been changed"));
  }

  @ParameterizedTest
  @CsvSource({"1, 60000", "300, 200"})
  void theSampleFindsTheArcsWhereverTheyAre(int nodes, int degree) throws IOException {
    long[][] lists = new long[300_000][0];
    Random random = new Random(1);
    for (int node = 0; node < nodes; node++) {
      lists[123_457 + node] =
          LongStream.range(0, degree).map(i -> 4 * i + random.nextInt(3)).toArray();
    }
    Graph graph = Graphs.of(lists);
    long standard = BvCompressor.compress(graph, dir.resolve("g"), BvOptions.DEFAULT).bits();
    assertTrue(BvCompressor.compress(graph, dir.resolve("g"), COMPACT).bits() < standard);
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "4"})
  void listsThatChangeSlowlyShrinkWithTheLayoutAndThenWithTheEffort(int changes)
      throws IOException {
    Random random = new Random(changes);
    long[] list = random.longs(150, 0, 2000).toArray();
    long[][] lists = new long[2000][];
    for (int node = 0; node < lists.length; node++) {
      random.ints(changes, 0, list.length).forEach(i -> list[i] = random.nextInt(2000));
      lists[node] = LongStream.of(list).sorted().distinct().toArray();
    }
    long before = Long.MAX_VALUE;
    for (BvOptions options : List.of(BvOptions.DEFAULT, COMPACT, COMPACT.withEffort(Effort.BEST))) {
      long bits = BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), options).bits();
      assertTrue(bits < before, bits + " bits after " + before);
      before = bits;
    }
  }

  @ParameterizedTest
  @EnumSource(Effort.class)
  @Exhaustive
  void aGiantListFindsItsCopyAmongOtherGiants(Effort effort) throws IOException {
    long[][] lists = new long[1_500_000][0];
    for (int node = 0; node < 20; node++) {
      Random random = new Random(node % 10);
      lists[node] = LongStream.range(0, 150_000).map(i -> 10 * i + random.nextInt(10)).toArray();
    }
    CompressionStats stats =
        BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), COMPACT.withEffort(effort));
    assertEquals(10 * 150_000, stats.copiedArcs());
  }

  @ParameterizedTest
  @CsvSource({
    "cit-hepph, BEST, 8.95",
    "cnr-2000, BEST, 2.02",
    "ego-twitter, BEST, 5.42",
    "road-ny, BEST, 6.80",
    "cnr-2000, FAST, 2.20"
  })
  @Exhaustive
  void realGraphsKeepTheirArcsInFewBits(String name, Effort effort, double most)
      throws IOException {
    try (BvGraph graph = BvGraph.open(Shared.graph(name))) {
      double bits =
          BvCompressor.compress(graph, dir.resolve("g"), COMPACT.withEffort(effort).withThreads(2))
              .bitsPerArc();
      assertTrue(bits <= most, bits + " bits for each arc");
      assertHolds(Graphs.lists(graph));
    }
  }
}
