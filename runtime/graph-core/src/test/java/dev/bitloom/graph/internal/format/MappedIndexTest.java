package dev.bitloom.graph.internal.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappedIndexTest {
  private static final long[][] LISTS = Graphs.random(new Random(100_003), 9_000);

  @TempDir Path dir;

  private Path at(String name) {
    return dir.resolve(name);
  }

  private Path store(long[][] lists) throws IOException {
    BvCompressor.compress(Graphs.of(lists), at("g"), BvOptions.DEFAULT.withOverwrite(true));
    return at("g");
  }

  private static boolean usesIndex(Path graph) throws IOException {
    return new GraphStore(graph).open().arcs().usableIndex().isPresent();
  }

  private void replace(String name, byte[] bytes) throws IOException {
    Files.delete(at(name));
    Files.write(at(name), bytes);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 62, 63, 64, 127, 4_095, 4_096, 9_000})
  void holdsAnyOffsets(int nodes) throws IOException {
    Random random = new Random(nodes);
    for (int least = 0; least <= 1; least++) {
      long[] offsets = new long[nodes + 1];
      StandardBigEndianWriter gaps = new StandardBigEndianWriter();
      gaps.writeGamma(0);
      for (int node = 0, bits = 0; node < nodes; node++) {
        bits = node % 64 == 0 ? random.nextInt(48) : bits;
        offsets[node + 1] = offsets[node] + least + (random.nextLong() >>> 1 >>> (63 - bits));
        gaps.writeGamma(offsets[node + 1] - offsets[node]);
      }
      Path file = at("index" + least);
      try (OutputStream out = Files.newOutputStream(file)) {
        IndexWriter.write(
            new IndexHeader(nodes, least, 0, offsets[nodes] / 8 + 1, 0, 0, 0, 0, 0),
            () -> new ByteArrayInputStream(gaps.toByteArray()),
            false,
            out,
            least == 0);
      }
      MappedIndex mapped = MappedIndex.of(FetchedWords.orMapped(file)).orElseThrow();
      Offsets index =
          mapped.orElse(
              () -> {
                throw new AssertionError("the index is taken for damaged");
              });
      long[] all = LongStream.rangeClosed(0, nodes).toArray();
      index.forOneThread().getAll(all, all.length);
      assertArrayEquals(offsets, all);
      assertMatchesOnly(mapped, offsets);
    }
  }

  /** Tries each offset's neighbours in its place, and each change of one bit. */
  private static void assertMatchesOnly(MappedIndex index, long[] offsets) {
    assertTrue(index.matches(0, offsets, 0, offsets.length));
    for (int node = 0; node < offsets.length; node++) {
      for (int bit = 0; bit < Long.SIZE; bit++) {
        assertFalse(index.matches(node, new long[] {offsets[node] ^ 1L << bit}, 0, 1));
      }
      for (int other = Math.max(0, node - 2); other < Math.min(offsets.length, node + 3); other++) {
        assertEquals(
            offsets[other] == offsets[node], index.matches(node, offsets, other, other + 1));
      }
    }
  }

  @Test
  void seeksDoNotReadTheOffsets() throws IOException {
    store(LISTS);
    byte[] noise = new byte[(int) Files.size(at("g.offsets"))];
    Arrays.fill(noise, (byte) -1);
    replace("g.offsets", noise);
    Graphs.assertSame(LISTS, BvGraph.open(at("g")));
  }

  @Test
  @Exhaustive
  void damageNeverGivesAWrongListAndVerifyFindsIt() throws IOException {
    store(LISTS);
    byte[] whole = Files.readAllBytes(at("g.index"));
    Random random = new Random(1);
    for (int round = 0; round < 120; round++) {
      byte[] damaged =
          round % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
      if (round % 4 != 0) {
        damaged[round % 4 == 1 ? random.nextInt(100) : random.nextInt(whole.length)] ^=
            (byte) (1 << random.nextInt(8));
      }
      replace("g.index", damaged);
      NodeCursor cursor = BvGraph.open(at("g")).cursor();
      for (int node = LISTS.length - 1; node >= 0; node -= 7) {
        cursor.seek(node);
        assertArrayEquals(LISTS[node], Graphs.list(cursor));
      }
      int threads = 1 + round % 2;
      assertEquals(
          at("g.index").toString(),
          assertThrows(
                  MalformedDataException.class,
                  () -> Verifier.verify(at("g"), threads, Progress.NONE))
              .source());
    }
  }

  @Test
  void anIndexIsIgnoredOnceAPeerHasRewrittenItsGraph() throws IOException {
    // Two graphs whose files have the same sizes, and differ only in the middle.
    long[][] before = new long[9_000][0];
    long[][] after = before.clone();
    before[4_400] = new long[] {4_401};
    after[4_410] = new long[] {4_411};
    store(before);
    WebGraphPeer.store(after, at("g"));
    assertFalse(usesIndex(at("g")));
    BvGraph.open(at("g")).writeOffsets(Progress.NONE);
    assertTrue(usesIndex(at("g")));
    Files.setLastModifiedTime(at("g.graph"), FileTime.fromMillis(1_000_000));
    assertTrue(usesIndex(at("g")), "a copy keeps its index");
    WebGraphPeer.store(before, at("g"));
    assertFalse(usesIndex(at("g")));
    assertTrue(
        Verifier.verify(at("g"), Progress.NONE).unchecked().stream()
            .anyMatch(gap -> gap.contains("is ignored")));
    Files.delete(at("g.offsets"));
    assertFalse(usesIndex(at("g")));
    Graphs.assertSame(before, BvGraph.open(at("g")));
  }

  @Test
  void theDateInWebGraphsPropertiesTiesACopyToItsIndexUntilItIsRewritten() throws IOException {
    long[][] before = new long[9_000][0];
    long[][] after = before.clone();
    before[4_400] = new long[] {4_401};
    after[4_410] = new long[] {4_411};
    WebGraphPeer.store(before, at("g"));
    Files.writeString(
        at("g.properties"),
        Files.readString(at("g.properties")).replaceFirst("(?m)^(#.* )\\d{4}$", "$12001"));
    Files.setLastModifiedTime(at("g.properties"), FileTime.fromMillis(1_000_000));
    BvGraph.open(at("g")).writeOffsets(Progress.NONE);
    Files.setLastModifiedTime(at("g.graph"), FileTime.fromMillis(1_000_000));
    replace("g.offsets", new byte[(int) Files.size(at("g.offsets"))]);
    assertFalse(usesIndex(at("g")), "local offsets are summed");
    assertTrue(anUploadUsesItsIndex(), "others are not");
    WebGraphPeer.store(after, at("g"));
    assertFalse(anUploadUsesItsIndex());
    Graphs.assertSame(after, BvGraph.open(at("g")));
  }

  private boolean anUploadUsesItsIndex() throws IOException {
    try (FileSystem store = FileSystems.newFileSystem(at("store.zip"), Map.of("create", true))) {
      for (String part : List.of("g.graph", "g.offsets", "g.properties", "g.index")) {
        Files.write(store.getPath(part), Files.readAllBytes(at(part)));
      }
      return usesIndex(store.getPath("g"));
    }
  }

  @Test
  void anotherFileOfThatNameIsLeftAlone() throws IOException {
    Files.writeString(at("g.index"), "my own index of hosts");
    List<String> warnings = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void advance(long amount) {}

          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    BvCompressor.compress(
        Graphs.of(LISTS), at("g"), BvOptions.DEFAULT.withOverwrite(true).withProgress(progress));
    BvGraph.open(at("g")).writeOffsets(progress);
    assertEquals(2, warnings.size());
    assertEquals("my own index of hosts", Files.readString(at("g.index")));
    assertEquals(List.of(), Verifier.verify(at("g"), Progress.NONE).unchecked());
  }

  @Test
  void anIndexThatOutlivedItsGraphNeedsNoLeaveToOverwrite() throws IOException {
    store(new long[3][0]);
    for (String part : List.of("graph", "offsets", "properties")) {
      Files.delete(at("g." + part));
    }
    BvCompressor.compress(Graphs.of(LISTS), at("g"), BvOptions.DEFAULT);
    assertTrue(usesIndex(at("g")));
  }
}
