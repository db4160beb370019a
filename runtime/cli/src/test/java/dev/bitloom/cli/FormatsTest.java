package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.ASCIIGraph;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest extends Workspace {
  private static final long[][] LISTS = Graphs.random(new Random(61), 300);
  private static final String BANNER = "%%MatrixMarket matrix coordinate ";

  private void assertHolds(long[][] lists, String name) throws IOException {
    try (BvGraph graph = BvGraph.open(at(name))) {
      Graphs.assertSame(lists, graph);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "e.tsv",
        "e.tsv.gz",
        "e.mtx",
        "e.mtx.gz",
        "e.graph-txt",
        "e.graph-txt.gz",
        "e.csr",
        "e.pairs32",
        "e.pairs64.gz",
        "e.metis",
        "e.adjlist",
        "e.net"
      })
  void eachFormatRoundTripsThroughAFile(String name) throws IOException {
    Cli.run("export", WebGraphPeer.store(LISTS, at("in")), at(name)).ok();
    Cli.run("compress", at(name), at("g"), "--nodes", LISTS.length).ok();
    assertHolds(LISTS, "g");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascii", "mtx", "csr"})
  void formatsThatStateTheirSizeRoundTripThroughAPipe(String format) throws IOException {
    for (long[][] lists :
        List.of(LISTS, new long[][] {{0, 1}, {0, 1}, {}}, new long[2][0], new long[0][])) {
      compress(Cli.run("export", WebGraphPeer.store(lists, at("in")), "--format", format).bytes())
          .ok();
      assertHolds(lists, "g");
    }
  }

  @Test
  void asciiIsWebGraphsByteForByte() throws IOException {
    ASCIIGraph.store(WebGraphPeer.view(LISTS), at("theirs").toString());
    Cli.run("compress", at("theirs.graph-txt"), at("g")).ok();
    assertHolds(LISTS, "g");
    Cli.run("export", at("g"), at("ours.gz"), "--format", "ascii").ok();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(at("ours.gz")))) {
      assertArrayEquals(Files.readAllBytes(at("theirs.graph-txt")), in.readAllBytes());
    }
    compress("3\n1\n2\n", "--format", "ascii").fails(1, "after 2 of the 3 lines");
    compress("2\n1\n2\n", "--format", "ascii").fails(1, "line 3", "successor 2");
    compress("1\n0\n0\n", "--format", "ascii").fails(1, "line 3", "more than");
  }

  @Test
  void matrixMarketCountsFromOneAndMirrorsSymmetricEntries() throws IOException {
    String symmetric = BANNER + "real symmetric\n% note\n\n4 4 2\n2 1 5.0\n3 3 7e0\n";
    compress(symmetric).fails(0, "values are left out", "4 nodes");
    assertEquals("0 1;1 0;2 2;", arcs("g"));
    compress(symmetric, "--weights", "column").ok();
    assertEquals(BANNER + "integer general;4 4 3;1 2 5;2 1 5;3 3 7;", arcs("g", "--format", "mtx"));
    compress(symmetric.replace(' ', '\u00a0').replaceAll("(?<=\\d)\u00a0", " ")).ok();
    assertEquals("0 1;1 0;2 2;", arcs("g"));
    compress(BANNER + "pattern general\n2 2 1\n0 1\n").fails(1, "line 3", "counts from 1");
    compress(BANNER + "pattern general\n2 2 2\n1 1\n").fails(1, "1 of its 2 entries");
    compress(BANNER + "pattern general\n2 2 1\n1 1\n1 2\n").fails(1, "line 4", "more than");
    compress("%%MatrixMarket matrix array real general\n1 1\n3\n").fails(1, "dense array");
    Cli.run("compress", write("bare.mtx", "2 2 1\n1 2\n"), at("h")).fails(1, "--format arcs");
  }

  @Test
  void csrHasAHeaderThreeArraysAndAChecksum() {
    compress("0 2 7\n0 1 5\n2 0 9\n", "--weights", "column", "--nodes", 4).ok();
    byte[] bytes = Cli.run("export", at("g"), "--format", "csr").bytes();
    assertEquals("BLCSR\n\0\0", new String(bytes, 0, 8, US_ASCII));
    long[] words = new long[bytes.length / 8 - 1];
    ByteBuffer.wrap(bytes, 8, bytes.length - 8)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asLongBuffer()
        .get(words);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, bytes.length - 8);
    assertArrayEquals(
        new long[] {1 | 1L << 32, 4, 3, 0, 2, 2, 3, 3, 1, 2, 0, 5, 7, 9, checksum.getValue()},
        words);
  }

  @Test
  void exportNeverOverwritesTheGraph() throws IOException {
    compress("a b\n", "--names", "--weights", "count").ok();
    Files.createSymbolicLink(at("link"), at("g.labels"));
    Files.delete(at("g.labeloffsets"));
    for (String name :
        List.of("g.properties", "g-underlying.graph", "g.names", "g.labeloffsets", "link")) {
      Cli.run("export", at("g"), at(name), "--force").fails(1, "the graph's own files");
    }
    assertEquals("a b 1;", arcs("g", "--names"));
  }

  @Test
  void exportWritesToANamedPipeAndToDevStdout() throws Exception {
    Shared.need(Files.isExecutable(Path.of("/usr/bin/mkfifo")), "mkfifo");
    compress("0 1\n").ok();
    assertEquals("0 1;", arcs("g", "/dev/stdout"));
    assertEquals(0, new ProcessBuilder("mkfifo", at("pipe").toString()).start().waitFor());
    FutureTask<Cli> reader = new FutureTask<>(() -> Cli.run("compress", at("pipe"), at("h")));
    Thread thread = new Thread(reader);
    thread.setDaemon(true);
    thread.start();
    Cli.run("export", at("g"), at("pipe")).ok();
    reader.get(1, TimeUnit.MINUTES).ok();
    assertEquals("0 1;", arcs("h"));
  }
}
