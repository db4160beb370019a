package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.transform.Transforms;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import it.unimi.dsi.webgraph.labelling.ArcLabelledImmutableGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest extends Workspace {
  private static final long[][] LISTS = Graphs.random(new Random(63), 400);
  private static final String WEIGHTED = "0 1 5\n1 0 2\n1 1 3\n2 0 4\n0 1 1\n";

  private static void assertLabels(PeerLabels kind, LabelledCursor cursor, boolean reversed) {
    for (int i = 0; i < cursor.outdegree(); i++) {
      long other = cursor.successors()[i];
      assertArrayEquals(
          reversed ? kind.values(other, cursor.node()) : kind.values(cursor.node(), other),
          Arrays.copyOfRange(cursor.labels(), cursor.labelStart(i), cursor.labelStart(i + 1)));
    }
  }

  private static void assertReads(PeerLabels kind, Path path, boolean reversed) throws IOException {
    try (LabelledBvGraph graph = LabelledBvGraph.open(path)) {
      assertEquals(Graphs.arcs(LISTS), graph.numArcs());
      LabelledCursor scan = graph.cursor();
      LabelledCursor range = graph.cursor(100, 300);
      LabelledCursor seeker = graph.cursor();
      Random random = new Random(2);
      while (scan.next()) {
        seeker.seek(random.nextInt(LISTS.length));
        assertEquals(scan.node() < 200, range.next());
        for (LabelledCursor cursor : List.of(scan, range, seeker)) {
          assertLabels(kind, cursor, reversed);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void weReadWebGraphsLabelsAndItReadsOurs(PeerLabels kind) throws IOException {
    Path theirs = kind.store(LISTS, at("theirs"));
    assertReads(kind, theirs, false);
    assertReads(kind, at("raw"), false);
    Cli.run("index", at("raw")).fails(0, "raw.labeloffsets");
    assertEquals(PeerLabels.read(theirs), PeerLabels.read(at("raw")));
    Cli.run("compress", theirs, at("ours"), "--threads", 2).ok();
    assertEquals(PeerLabels.read(theirs), PeerLabels.read(at("ours")));
    assertEquals(PeerLabels.read(theirs), arcs("ours"));
    Cli.run("transpose", at("ours"), at("ours"), "--force", "--memory", "32k").ok();
    assertReads(kind, at("ours"), true);
    assertEquals(PeerLabels.read(at("ours")), arcs("ours"));
    Cli.run("transpose", theirs, at("arcs"), "--force").fails(1, "depend on this graph");
  }

  @ParameterizedTest
  @EnumSource
  void bigTwinsStayBig(PeerLabels kind) throws IOException {
    String expected = PeerLabels.read(kind.store(LISTS, at("g")));
    write(
        "g.properties",
        Files.readString(at("g.properties")).replace("dsi.webgraph", "dsi.big.webgraph"));
    Cli.run("compress", at("g"), at("big")).ok();
    assertEquals(expected, arcs("big"));
    var graph =
        it.unimi.dsi.big.webgraph.labelling.ArcLabelledImmutableGraph.load(at("big").toString());
    for (int node = 0; node < LISTS.length; node++) {
      var arcs = graph.successors(node);
      for (long target : LISTS[node]) {
        assertEquals(target, arcs.nextLong());
        Object label = arcs.label().get();
        int[] values = label instanceof int[] list ? list : new int[] {(Integer) label};
        assertArrayEquals(
            kind.values(node, target), Arrays.stream(values).asLongStream().toArray());
      }
    }
  }

  @Test
  void weightsComeFromAColumnOrFromRepeats() throws IOException {
    compress(WEIGHTED, "--weights", "column").fails(0, "merged 1 repeated arc");
    assertEquals("0 1 6;1 0 2;1 1 3;2 0 4;", PeerLabels.read(at("g")));
    compress(WEIGHTED.repeat(9000), "--weights", "count", "--memory", "32k").ok();
    assertEquals("0 1 18000;1 0 9000;1 1 9000;2 0 9000;", PeerLabels.read(at("g")));
    compress("Source,Target,Type,Weight\n0,1,Directed,2.0\n", "--weights", "column").ok();
    assertEquals("0 1 2;", arcs("g"));
    compress("0 1 2\n0 2 x\n", "--weights", "column").fails(1, "line 2", "weight", "not a number");
    compress("0 1 2\n0 2\n", "--weights", "column").fails(1, "line 2", "weight is missing");
    compress("0 1 9000000000000000000\n".repeat(2), "--weights", "column").fails(1, "add up past");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  @Exhaustive(except = 1)
  void longStretchesOfEmptyNodesKeepEveryArcInPlace(int threads) throws IOException {
    String arcs = "3 9 1\n131076 9 2\n500001 3 4\n500002 3 5\n500002 699999 6\n";
    compress(arcs, "--weights", "column", "--nodes", 700_000, "--threads", threads).ok();
    assertEquals(arcs.replace('\n', ';'), PeerLabels.read(at("g")));
    Cli.run("compress", at("g"), at("h"), "--threads", 1).ok();
    compress(arcs, "--nodes", 700_000, "--threads", threads).ok();
    for (String extension : List.of(".graph", ".offsets")) {
      assertEquals(-1, Files.mismatch(at("g" + extension), at("h-underlying" + extension)));
    }
  }

  @Test
  void weightsPastAnIntAreRefusedByWebGraphAndNeverMisread() throws IOException {
    compress("0 1 2147483647\n1 0 7\n", "--weights", "column").ok();
    assertEquals("0 1 2147483647;1 0 7;", PeerLabels.read(at("g")));
    Cli.run("symmetrize", at("g"), at("s")).fails(0, "only Bitloom reads these labels");
    assertEquals("0 1 2147483654;1 0 2147483654;", arcs("s"));
    assertThrows(RuntimeException.class, () -> ArcLabelledImmutableGraph.load(at("s").toString()));
  }

  private String symmetrized(Object... options) throws IOException {
    Object[] all =
        Arrays.copyOf(new Object[] {"symmetrize", at("g"), at("s"), "--force"}, 4 + options.length);
    System.arraycopy(options, 0, all, 4, options.length);
    Cli.run(all).ok();
    return PeerLabels.read(at("s"));
  }

  @Test
  void symmetrizeSumsUnlessToldOtherwise() throws IOException {
    compress(WEIGHTED, "--weights", "column", "--label-code", "fixed(3)").ok();
    assertEquals("0 1 8;0 2 4;1 0 8;1 1 3;2 0 4;", symmetrized());
    assertTrue(Cli.run("info", at("s")).ok().contains("FixedWidthIntLabel(weight,4)"));
    assertEquals("0 1 2;0 2 4;1 0 2;2 0 4;", symmetrized("--merge", "min", "--no-loops"));
    assertEquals("0 1 6;0 2 4;1 0 6;1 1 3;2 0 4;", symmetrized("--merge", "max"));
    assertEquals("0 1 6;0 2 4;1 0 2;1 1 3;2 0 4;", symmetrized("--merge", "first"));
    PeerLabels.LIST.store(new long[][] {{1, 2}, {0}, {}}, at("g"));
    Cli.run("symmetrize", at("g"), at("l")).fails(1, "lists", "--merge first");
    assertEquals("0 1 7;0 2 14,15;1 0 31;2 0 14,15;", symmetrized("--merge", "first"));
  }

  @Test
  void anyDeclaredCodeEncodesALabel() {
    String code = "buckets(rice(1),[4,4],2)";
    compress(WEIGHTED, "--weights", "column", "--label-code", code).ok();
    Cli.run("permute", at("g"), at("p"), "--label-code", "zeta2").fails(0, "zeta(2)");
    assertEquals("0 1 6;1 0 2;1 1 3;2 0 4;", arcs("p"));
    Cli.run("compress", at("g"), at("h"), "--label-code", "fixed(2)").fails(1, "arc from 0 to 1");
    assertFalse(Files.exists(at("h.properties")));
  }

  private static final class Doubles implements LabelCodec {
    @Override
    public String spec() {
      return "org.example.DoubleLabel(score)";
    }

    @Override
    public long read(StandardBigEndianReader in) {
      return in.readBits(Long.SIZE);
    }

    @Override
    public void write(StandardBigEndianWriter out, long value) {
      out.writeBits(value, Long.SIZE);
    }
  }

  @Test
  void aUsersOwnCodecPlugsIn() throws IOException {
    try (LabelledCompressor out =
        LabelledCompressor.create(at("g"), 2, new Doubles(), BvOptions.DEFAULT)) {
      out.add(new long[] {1}, 1, new long[] {Double.doubleToLongBits(-0.25)});
      out.add(new long[0], 0, new long[0]);
      out.finish();
    }
    try (LabelledBvGraph graph = LabelledBvGraph.open(at("g"), new Doubles())) {
      Transforms.transpose(graph, at("g"), options(1, 1));
    }
    try (LabelledBvGraph graph = LabelledBvGraph.open(at("g"), new Doubles())) {
      LabelledCursor cursor = graph.cursor();
      cursor.seek(1);
      assertEquals(-0.25, Double.longBitsToDouble(cursor.labels()[0]));
    }
    Cli.run("export", at("g")).fails(1, "org.example.DoubleLabel", "--no-labels");
    assertEquals("1 0;", arcs("g", "--no-labels"));
  }

  @Test
  void everyReadCommandTakesALabelledGraph() throws IOException {
    compress(WEIGHTED, "--weights", "count").ok();
    assertTrue(
        Cli.run("info", at("g.labels"), "--json").ok().contains("GammaCodedIntLabel(weight)"));
    assertEquals("0 1\n", Cli.run("successors", at("g"), 1).ok());
    assertTrue(Cli.run("dump", at("g"), 1).ok().contains("outdegree 2"));
    assertEquals("2\t0\n0\t1\n1\t2\n", Cli.run("bfs", at("g"), 2).ok());
    assertTrue(Cli.run("distances", at("g"), "--json").ok().contains("neighbourhoodFunction"));
    Cli.run("index", at("g"), "--force").fails(0, "g-underlying.offsets", "g.labeloffsets");
    String properties = Files.readString(at("g.properties"));
    write("g.properties", properties.replace("g-underlying", "h"));
    Cli.run("info", at("g")).fails(1, "h.properties", "underlyinggraph");
    write("h.properties", properties.replace("g-underlying", "./g"));
    Cli.run("info", at("g")).fails(1, "loop");
    write("g.properties", properties.replace("arcs=4", "arcs=5"));
    assertThrows(MalformedDataException.class, () -> BvGraph.open(at("g")));
    write("g.properties", properties.replace("labelsversion=1", "labelsversion=3"));
    Cli.run("export", at("g")).fails(1, "labelsversion=3", "newer");
  }

  @Test
  void offsetsCanBeLeftOutAndWrittenLater() throws IOException {
    compress("0 1 5\n1 2 6\n", "--weights", "column").ok();
    byte[] offsets = Files.readAllBytes(at("g-underlying.offsets"));
    Cli.run("compress", at("g"), at("g"), "--force", "--no-offsets").ok();
    Cli.run("index", at("g"), "--force", "--no-offsets").ok();
    assertEquals(
        List.of(
            "g-underlying.graph",
            "g-underlying.index",
            "g-underlying.properties",
            "g.labelindex",
            "g.labels",
            "g.properties"),
        list(dir));
    long bytes = 0;
    for (String file : list(dir)) {
      bytes += Files.size(at(file));
    }
    assertEquals(
        bytes,
        JsonParser.parseString(Cli.run("info", at("g"), "--json").ok())
            .getAsJsonObject()
            .get("bytesInAllFiles")
            .getAsLong());
    Cli.run("index", at("g")).ok();
    assertArrayEquals(offsets, Files.readAllBytes(at("g-underlying.offsets")));
    assertEquals("0 1 5;1 2 6;", arcs("g"));
  }
}
