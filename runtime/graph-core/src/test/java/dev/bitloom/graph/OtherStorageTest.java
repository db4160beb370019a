package dev.bitloom.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.BvRange;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.internal.scan.Marks;
import dev.bitloom.graph.internal.scan.Stretch;
import dev.bitloom.graph.internal.scan.StretchReader;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graphs on storage that cannot be mapped, and in stretches for other machines. */
class OtherStorageTest {
  private static final long[][] LISTS = Graphs.random(new Random(17), 20_000);

  @TempDir Path dir;

  private static long[] labels(long[] list) {
    return Arrays.stream(list).map(successor -> successor % 9).toArray();
  }

  @Test
  void aGraphWithLabelsAndNamesIsReadFromAZipFile() throws IOException {
    List<String> names = IntStream.range(0, LISTS.length).mapToObj(node -> "n" + node).toList();
    try (LabelledCompressor out =
        LabelledCompressor.create(
            dir.resolve("g"), LISTS.length, LabelCodec.gamma("w"), BvOptions.DEFAULT)) {
      out.name(NodeNames.of(names));
      for (long[] list : LISTS) {
        out.add(list, list.length, labels(list));
      }
      out.finish();
    }
    try (Stream<Path> listing = Files.list(dir)) {
      List<Path> files = listing.toList();
      try (FileSystem zip =
          FileSystems.newFileSystem(dir.resolve("g.zip"), Map.of("create", "true"))) {
        for (Path file : files) {
          Files.copy(file, zip.getPath(file.getFileName().toString()));
        }
      }
    }
    try (FileSystem zip = FileSystems.newFileSystem(dir.resolve("g.zip"));
        LabelledBvGraph graph = LabelledBvGraph.open(zip.getPath("g"))) {
      Graphs.assertSame(LISTS, graph.underlying());
      LabelledCursor cursor = graph.cursor();
      cursor.seek(12_345);
      assertArrayEquals(labels(LISTS[12_345]), Arrays.copyOf(cursor.labels(), cursor.outdegree()));
      assertEquals(OptionalLong.of(777), graph.names().orElseThrow().node("n777"));
      List<String> sorted = new ArrayList<>();
      graph
          .names()
          .orElseThrow()
          .inOrder(21, 15_000)
          .forEachRemaining(
              entry ->
                  sorted.add(
                      names.get((int) entry.node()).equals(entry.name()) ? entry.name() : "wrong"));
      assertEquals(names.stream().sorted().toList().subList(21, 15_000), sorted);
      assertEquals(List.of(), Verifier.verify(zip.getPath("g"), Progress.NONE).unchecked());
    }
  }

  @Test
  void aChannelGivesTheRightBytesAfterStepsOfAnySize() throws IOException {
    Random random = new Random(3);
    byte[] bytes = new byte[300_001];
    random.nextBytes(bytes);
    try (SeekableByteChannel channel =
        Files.newByteChannel(Files.write(dir.resolve("bits"), bytes))) {
      StandardBigEndianReader in = new StandardBigEndianReader(BitSource.of(channel));
      for (int round = 0, at = 0; round < 300; round++) {
        at = Math.floorMod(at + (random.nextInt() >> random.nextInt(13, 25)), bytes.length);
        in.position(8L * at);
        for (int end = Math.min(bytes.length, at + (1 << random.nextInt(18))); at < end; at++) {
          assertEquals(bytes[at], (byte) in.readBits(Byte.SIZE));
        }
      }
    }
  }

  @Test
  void aChannelServesSeveralReaders() throws IOException {
    StandardBigEndianWriter writer = new StandardBigEndianWriter();
    LongStream.range(0, 30_000).forEach(writer::writeDelta);
    try (SeekableByteChannel channel =
        Files.newByteChannel(Files.write(dir.resolve("bits"), writer.toByteArray()))) {
      BitSource source = BitSource.of(channel);
      StandardBigEndianReader one = new StandardBigEndianReader(source);
      StandardBigEndianReader other = new StandardBigEndianReader(source);
      for (long value = 0; value < 30_000; value++) {
        assertEquals(value, one.readDelta());
        assertEquals(value, other.readDelta());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, ''",
    "3, .index",
    "3, .index .offsets",
    "2147483647, ''",
    "2147483647, .index .offsets"
  })
  @Exhaustive(except = {1, 2})
  void stretchesCoverAnyRanges(int maxRef, String missing) throws IOException {
    BvCompressor.compress(
        Graphs.of(LISTS), dir.resolve("g"), BvOptions.DEFAULT.withMaxRefCount(maxRef));
    for (String part : missing.split(" ")) {
      Files.deleteIfExists(dir.resolve("g" + part));
    }
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      List<String> warnings = new ArrayList<>();
      Marks marks = Marks.of(graph, Optional.empty(), warning -> warnings.add(warning.toString()));
      assertEquals(missing.isEmpty() ? 0 : 1, warnings.size());
      Random random = new Random(maxRef);
      for (int round = 0; round < 20; round++) {
        long[] ranges =
            round == 0
                ? new long[] {-5, Long.MAX_VALUE}
                : random.longs(0, LISTS.length + 1).distinct().limit(6).sorted().toArray();
        BitSet read = new BitSet();
        for (Stretch stretch : marks.cover(ranges, all -> all / 7)) {
          for (StretchReader reader = new StretchReader(graph, stretch, false); reader.next(); ) {
            for (int i = 0, node = (int) reader.batch().firstNode();
                i < reader.batch().nodes();
                i++, node++) {
              assertTrue(node >= read.length());
              assertArrayEquals(LISTS[node], Graphs.list(reader.batch(), i));
              read.set(node);
            }
          }
        }
        for (int i = 0; i < ranges.length; i += 2) {
          assertTrue(
              read.nextClearBit((int) Math.max(0, ranges[i]))
                  >= Math.min(LISTS.length, ranges[i + 1]));
        }
      }
    }
  }

  @Test
  void rangesCarryLabels() throws IOException {
    LabelCodec narrow = LabelCodec.gamma("w");
    LabelCodec wide = narrow.widenedTo(Long.MAX_VALUE);
    try (LabelledCompressor out =
        LabelledCompressor.create(dir.resolve("g"), LISTS.length, wide, BvOptions.DEFAULT)) {
      for (int from = 0; from < LISTS.length; from += 5000) {
        BvRange.Builder builder =
            BvRange.builder(LISTS.length, from, from == 0 ? wide : narrow, BvOptions.DEFAULT);
        for (long[] list : Arrays.copyOfRange(LISTS, from, from + 5000)) {
          builder.add(list, list.length, labels(list));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        builder.build().writeTo(bytes);
        BvRange range = BvRange.readFrom(new ByteArrayInputStream(bytes.toByteArray()));
        out.add(range);
        try (BvCompressor plain = BvCompressor.create(dir.resolve("h"), BvOptions.DEFAULT)) {
          assertThrows(IllegalArgumentException.class, () -> plain.add(range));
        }
      }
      out.finish();
    }
    try (LabelledBvGraph graph = LabelledBvGraph.open(dir.resolve("g"))) {
      for (LabelledCursor cursor = graph.cursor(); cursor.next(); ) {
        assertArrayEquals(
            labels(LISTS[(int) cursor.node()]), Arrays.copyOf(cursor.labels(), cursor.outdegree()));
      }
    }
    assertEquals(Graphs.arcs(LISTS), Verifier.verify(dir.resolve("g"), Progress.NONE).arcs());
  }
}
