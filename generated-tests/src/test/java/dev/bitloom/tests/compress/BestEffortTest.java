package dev.bitloom.tests.compress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.bv.SuccessorList;
import dev.bitloom.codecs.StandardFamily;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.compress.Effort;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BestEffortTest {
  private static final BvOptions BEST = BvOptions.DEFAULT.withEffort(Effort.BEST);

  @TempDir Path dir;

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  private static int longestChain(Path basename, long[][] lists, int window) throws IOException {
    int[] references = new int[1];
    BvDecoder decoder =
        new GeneralFamily(BvCodeSet.DEFAULT)
            .newTracingDecoder(
                BitSource.map(Path.of(basename + ".graph")),
                Endianness.BIG,
                new BvShape(lists.length, Graphs.arcs(lists), window, 4),
                (field, value) -> references[0] += field == BvField.REFERENCES ? (int) value : 0);
    SuccessorList[] ring =
        Stream.generate(SuccessorList::new).limit(128).toArray(SuccessorList[]::new);
    int[] chains = new int[lists.length];
    for (int node = 0; node < lists.length; node++) {
      references[0] = 0;
      assertEquals(0, decoder.readRecord(node, ring, ring[node % ring.length]));
      chains[node] = references[0] == 0 ? 0 : chains[node - references[0]] + 1;
    }
    return IntStream.of(chains).max().orElse(0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theGraphIsWholeAndChainsStayWithinTheLimit(int seed) throws IOException {
    Random random = new Random(seed * 15485863L);
    long[][] lists = Graphs.random(random, 1 + random.nextInt(2500));
    int window = new int[] {1, 2, 7, 16, 22, 70}[seed % 6];
    int limit = new int[] {1, 2, 3, 4, 1000}[seed % 5];
    BvOptions options = BEST.withWindowSize(window).withMaxRefCount(limit);
    long best = BvCompressor.compress(Graphs.of(lists), dir.resolve("best"), options).bits();
    long fast =
        BvCompressor.compress(
                Graphs.of(lists), dir.resolve("fast"), options.withEffort(Effort.FAST))
            .bits();
    assertTrue(best <= fast, best + " and " + fast);
    assertTrue(longestChain(dir.resolve("best"), lists, window) <= limit);
    try (BvGraph graph = BvGraph.open(dir.resolve("best"))) {
      Graphs.assertSame(lists, graph);
    }
  }

  /** A window of 2 and chains of 2 make nine states, which the beam holds all of. */
  @ParameterizedTest
  @MethodSource("seeds")
  void smallCasesReachTheOptimumOfAnExhaustiveSearch(int seed) throws IOException {
    long[][] lists = Graphs.random(new Random(seed * 7561L), 11);
    BvOptions options = BEST.withWindowSize(2).withMaxRefCount(2);
    CompressionStats stats = BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), options);
    BvEncoder prices =
        StandardFamily.INSTANCE.newEncoder(OutputStream.nullOutputStream(), Endianness.BIG, 2, 4);
    assertEquals(
        cheapest(lists, 0, new int[lists.length], prices),
        stats.bits() - stats.bitsFor(BvField.OUTDEGREES));
  }

  private static long cheapest(long[][] lists, int node, int[] chains, BvEncoder prices) {
    if (node == lists.length) {
      return 0;
    }
    long least = Long.MAX_VALUE;
    long[] list = lists[node];
    for (int back = 0; back <= (list.length == 0 ? 0 : Math.min(2, node)); back++) {
      chains[node] = back == 0 ? 0 : chains[node - back] + 1;
      long[] from = back == 0 ? new long[0] : lists[node - back];
      if (chains[node] <= 2) {
        long cost =
            list.length == 0
                ? 0
                : prices.cost(node, list, list.length, back, from, from.length, 1L << 30);
        least = Math.min(least, cost + cheapest(lists, node + 1, chains, prices));
      }
    }
    return least;
  }

  @Test
  @Exhaustive
  void theCrawlShrinksAndStockWebGraphReadsIt() throws IOException {
    Path crawl = Shared.graph("cnr-2000");
    Path best = dir.resolve("best");
    Path fitted = dir.resolve("fitted");
    Cli.run("compress", crawl, best, "--effort", "best", "--window", 16).ok();
    Cli.run("compress", crawl, fitted, "--effort", "best", "--window", 16, "--fit-codes").ok();
    try (BvGraph original = BvGraph.open(crawl);
        BvGraph smaller = BvGraph.open(best);
        BvGraph smallest = BvGraph.open(fitted)) {
      long[][] lists = Graphs.lists(original);
      assertTrue(smaller.bitLength() <= 2.63 * original.numArcs(), "" + smaller.bitLength());
      assertTrue(smallest.bitLength() <= 2.50 * original.numArcs(), "" + smallest.bitLength());
      assertEquals(3, longestChain(best, lists, 16));
      assertTrue(BVGraph.load(best.toString()).equals(WebGraphPeer.view(lists)));
      Graphs.assertSame(lists, smallest);
    }
  }
}
