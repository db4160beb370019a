package dev.bitloom.tests.safety;

import static dev.bitloom.model.BvField.BLOCK_COUNTS;
import static dev.bitloom.model.BvField.FIRST_RESIDUALS;
import static dev.bitloom.model.BvField.INTERVAL_COUNTS;
import static dev.bitloom.model.BvField.INTERVAL_LENGTHS;
import static dev.bitloom.model.BvField.INTERVAL_STARTS;
import static dev.bitloom.model.BvField.OUTDEGREES;
import static dev.bitloom.model.BvField.REFERENCES;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Fixtures;
import dev.bitloom.tests.support.Records;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input past each limit, and short files that call for much, in a heap of 64 MB. */
class LimitsTest extends Fixtures {
  private static final String MANY_ARCS = "arcs=1000000000000";

  private static Records records() {
    return new Records(BvCodeSet.DEFAULT, Endianness.BIG);
  }

  /** Starts with a record that has the nodes below a bound, as one interval. */
  private static Records interval(long length) {
    return records()
        .put(OUTDEGREES, length)
        .put(REFERENCES, 0)
        .put(INTERVAL_COUNTS, 1)
        .put(INTERVAL_STARTS, 0)
        .put(INTERVAL_LENGTHS, length - 4);
  }

  private static Records copies(Records records, int count, long outdegree, int distance) {
    for (int i = 0; i < count; i++) {
      records.put(OUTDEGREES, outdegree).put(REFERENCES, distance).put(BLOCK_COUNTS, 0);
    }
    return records;
  }

  /** Saves records, followed by a hole that is long enough for the stated nodes. */
  private Path sparse(Records records, long nodes, String... lines) throws IOException {
    Path graph = set(records.save(at("g"), "nodes=" + nodes, MANY_ARCS, "maxrefcount=-1"), lines);
    try (RandomAccessFile file = new RandomAccessFile(graph + ".graph", "rw")) {
      file.setLength(file.length() + nodes / Byte.SIZE + 1);
    }
    return graph;
  }

  private void assertRefused(Path graph, String... fragments) throws Exception {
    inSmallHeap("verify", graph).fails(1, fragments);
  }

  @Test
  void numbersInTheProperties() throws Exception {
    assertRefused(set(store("g", LISTS), "nodes=4611686018427387905"), "to 4611686018427387904");
    assertRefused(set(store("g", LISTS), "nodes=4611686018427387904"), "truncated");
    assertRefused(sparse(records(), 1 << 21, "windowsize=1048576"), "the limit is 1048575");
    assertRefused(set(store("g", LISTS), "#".repeat(1 << 20)), "at most 1 MiB");
  }

  @Test
  @Exhaustive
  void outdegrees() throws Exception {
    assertRefused(sparse(interval(2147483585L), 1L << 31), "can be at most 2147483584");
    assertRefused(sparse(interval(2147483584L), 1L << 31), "node 0", "raise -Xmx");
    Records claim = records().put(OUTDEGREES, 1 << 30).put(REFERENCES, 0).put(INTERVAL_COUNTS, 0);
    assertRefused(sparse(claim, 1L << 31), "node 0", "no codeword");
  }

  @Test
  void anIndexTooLargeForTheHeap() throws Exception {
    inSmallHeap("successors", sparse(records(), 1L << 31), 5).fails(1, "g.graph", "index", "-Xmx");
  }

  @Test
  @Exhaustive
  void windowsFullOfLists() throws Exception {
    assertRefused(sparse(interval(4), 1 << 21, "windowsize=1048575"), "window of", "raise -Xmx");
    assertRefused(sparse(copies(interval(1 << 20), 20, 1 << 20, 1), 1 << 20), "node ", "-Xmx");
    Records small = copies(interval(4), 1 << 18, 4, 1);
    assertRefused(sparse(small, 1 << 20, "windowsize=262143"), "node ", "window of 262143", "-Xmx");
  }

  @Test
  @Exhaustive
  void aScanEndsAtTheStatedArcs() throws Exception {
    Records records = copies(interval(1 << 18), 1 << 18, 1 << 18, 1);
    assertRefused(sparse(records, 1 << 20, "arcs=1000000"), "the first 4 nodes have 1048576 arcs");
  }

  @Test
  void intervalsThatTakeNoBits() throws Exception {
    CodeDefinition free = CodeDefinition.parse("golomb(0)");
    BvCodeSet codes = BvCodeSet.DEFAULT.with(INTERVAL_STARTS, free).with(INTERVAL_LENGTHS, free);
    Records records = records().put(OUTDEGREES, 1 << 28).put(REFERENCES, 0);
    Path graph = sparse(records.put(INTERVAL_COUNTS, 1 << 26), 1 << 30);
    assertRefused(define(graph, codes), "intervals does not fit in the heap");
  }

  private static Path define(Path graph, BvCodeSet codes) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add("graphclass=dev.bitloom.graph.BvGraph\ncompressionflags=BITLOOM_CODES");
    for (BvField field : BvField.values()) {
      lines.add("code." + field.key() + "=" + codes.get(field));
    }
    return set(graph, lines.toArray(String[]::new));
  }

  @Test
  @Exhaustive
  void storedDefinitions() throws Exception {
    Path graph = define(store("g", LISTS), BvCodeSet.DEFAULT);
    String key = "code.residuals=";
    assertRefused(set(graph, key + "buckets(".repeat(50_000)), "stacked less deeply");
    assertRefused(set(graph, key + "table(" + "13,".repeat(4096) + "13)"), "at most 4096");
    assertRefused(set(graph, key + "table(1,57)"), "56");
    assertRefused(set(graph, key + "buckets(unary,[" + "1,".repeat(320) + "1],1)"), "at most 320");
  }

  @Test
  @Exhaustive
  void aChainOfAnyLengthNeedsNoMoreMemory() throws Exception {
    // Even nodes copy the list {0} and odd ones the list {1}, so that two chains interleave.
    Records records = records();
    for (int node = 0; node < 2; node++) {
      records.put(OUTDEGREES, 1).put(REFERENCES, 0).put(INTERVAL_COUNTS, 0).put(FIRST_RESIDUALS, 0);
    }
    int nodes = 4_400_000;
    Path graph =
        copies(records, nodes - 2, 1, 2)
            .save(at("g"), "nodes=" + nodes, "arcs=" + nodes, "maxrefcount=-1");
    assertEquals("1\n0\n", inSmallHeap("successors", graph, nodes - 1, nodes - 100).ok());
    assertTrue(Cli.run("verify", graph).ok().contains("longest chain " + (nodes / 2 - 1)));
  }

  @Test
  @Exhaustive
  void realHubsAreReadWhereverTheyFallInTheRing() throws Exception {
    int nodes = 4_200_000;
    try (BvCompressor out = BvCompressor.create(at("g"), nodes, BvOptions.DEFAULT)) {
      long[] hub = LongStream.range(0, 2_100_000).map(i -> 2 * i).toArray();
      for (int i = 0; i < 6; i++) {
        out.add(hub, hub.length);
        out.addEmpty(8);
      }
      out.addEmpty(nodes - out.nextNode());
      out.finish();
    }
    assertTrue(inSmallHeap("verify", at("g")).ok().contains("arcs 12600000"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30_000})
  @Exhaustive
  void hubsThatFitOnOneThreadFitOnMany(int apart) throws Exception {
    int nodes = 1_000_000;
    Random random = new Random(apart);
    try (BvCompressor out = BvCompressor.create(at("g"), nodes, BvOptions.DEFAULT)) {
      for (int i = 0; i < 16; i++) {
        out.add(
            LongStream.range(0, 300_000).map(j -> 3 * j + random.nextInt(3)).toArray(), 300_000);
        out.addEmpty(apart - 1);
      }
      out.addEmpty(nodes - out.nextNode());
      out.finish();
    }
    Cli.run("export", at("g"), at("g.pairs32")).ok();
    for (String input : List.of("g", "g.pairs32")) {
      Cli.run("compress", at(input), at("roomy"), "--threads", 2, "--force").ok();
      inSmallHeap("compress", at(input), at("tight"), "--threads", 16, "--force").ok();
      assertEquals(-1, Files.mismatch(at("roomy.graph"), at("tight.graph")));
    }
  }

  @Test
  @Exhaustive
  void aShortHeapBringsUpTheThreadsOnlyIfThereAreSeveral() throws Exception {
    Path graph = sparse(copies(interval(1 << 20), 20, 1 << 20, 1), 1 << 20);
    inSmallHeap("verify", graph, "--threads", 4).fails(1, "-Xmx", "fewer --threads");
    assertFalse(inSmallHeap("verify", graph, "--threads", 1).err().contains("--threads"));
  }

  @Test
  @Exhaustive
  void listsOfLabels() throws Exception {
    Cli.run("compress", Files.writeString(at("arcs"), "0 1\n"), at("g"), "--weights", "count").ok();
    Files.delete(at("g.labeloffsets"));
    String spec = "labelspec=it.unimi.dsi.webgraph.labelling.FixedWidthIntListLabel(w,0)";
    Path graph = set(withoutChecksums(at("g")), spec);
    records().put(OUTDEGREES, 1 << 24).save(at("count"));
    Files.write(at("g.labels"), Files.readAllBytes(at("count.graph")));
    assertRefused(graph, "g.labels, node 0", "cannot fit here");
    try (RandomAccessFile file = new RandomAccessFile(graph + ".labels", "rw")) {
      file.setLength(1 << 22);
    }
    assertRefused(graph, "g.labels, node 0", "raise -Xmx");
  }

  private Cli compress(String text, Object... options) throws Exception {
    List<Object> command = new ArrayList<>(List.of("compress", at("text"), at("out")));
    command.addAll(List.of(options));
    Files.writeString(at("text"), text);
    Cli run = inSmallHeap(command.toArray());
    assertEquals(List.of("text"), listing());
    return run;
  }

  @Test
  @Exhaustive
  void text() throws Exception {
    compress("0 1\n" + "1".repeat(40 << 20)).fails(1, "line 2", "limit of 16 MiB");
    compress("1 ".repeat(20 << 20)).fails(1, "line 1", "limit of 16 MiB");
    compress("1\n" + "0 ".repeat(20 << 20), "--format", "ascii").fails(1, "heap", "-Xmx");
    compress("a " + "b".repeat((1 << 20) + 1), "--names").fails(1, "line 1", "1 MiB");
    compress("0 4611686018427387904\n").fails(1, "line 1", "4611686018427387904");
    compress("0 4000000000000\n").fails(1, "line 1", "--nodes");
    compress("%%MatrixMarket matrix coordinate pattern general\n9 9 4000000000000\n1 1\n")
        .fails(1, "4000000000000");
  }

  @Test
  void declarations() throws Exception {
    String codes =
        IntStream.range(0, 257).mapToObj(i -> "\"golomb(" + i + ")\"").collect(joining(","));
    String source =
        """
        import dev.bitloom.*;
        @CodecFamily(name = "A", include = {%s}) interface Codes {}
        @CodecFamily(name = "B", codes = @Code(name = "b", lengths = {%s})) interface Lengths {}
        @CodecFamily(name = "C", codes = @Code(name = "c", selector = "unary", sizes = {%s}))
        interface Sizes {}
        @CodecFamily(name = "%s", include = "gamma") interface Name {}
        """
            .formatted(codes, "20,".repeat(20_000), "1,".repeat(20_000), "D".repeat(65));
    List<String> command = java("-Xmx64m", "com.sun.tools.javac.Main", "-proc:only");
    command.addAll(List.of("-processor", "dev.bitloom.processor.CodecFamilyProcessor"));
    command.addAll(List.of("-d", dir + "", Files.writeString(at("Large.java"), source) + ""));
    finish(new ProcessBuilder(command))
        .fails(1, "257 codes", "20000 lengths", "20000 sizes", "4 errors");
  }

  @Test
  @Exhaustive
  void options() throws Exception {
    compress("0 1\n", "--window", 1 << 20).fails(2, "1048575");
    compress("0 1\n", "--threads", 4097).fails(2, "4096");
    compress("0 1\n", "--nodes", 1L << 62).fails(1, "the disk has");
    compress("0 1100000000\n", "--nodes", 1_100_000_001, "--code", "residuals=unary")
        .fails(1, "node 0", "2^31");
  }
}
