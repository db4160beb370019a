package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.transform.Transforms;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.io.BinIO;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.Transform;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransformsTest extends Workspace {
  private static final long[][] LISTS = Graphs.random(new Random(62), 3000);

  private void assertGives(ImmutableGraph expected, String command, Object... options)
      throws IOException {
    Object[] common = {command, at("in"), at("out"), "--force", "--memory", "64k"};
    Object[] all = Arrays.copyOf(common, common.length + options.length);
    System.arraycopy(options, 0, all, common.length, options.length);
    Cli.run(all).ok();
    assertEquals(expected, ImmutableGraph.load(at("out").toString()));
  }

  @Test
  void transformsAgreeWithWebGraph() throws IOException {
    ImmutableGraph graph = ImmutableGraph.load(WebGraphPeer.store(LISTS, at("in")).toString());
    assertGives(Transform.transpose(graph), "transpose", "--threads", 1);
    assertGives(Transform.symmetrize(graph), "symmetrize", "--threads", 3, "--effort", "best");
    assertGives(
        Transform.simplifyOffline(graph, 100_000, scratch.toFile()), "symmetrize", "--no-loops");
    int[] map = IntArrays.shuffle(IntStream.range(0, LISTS.length).toArray(), new Random(1));
    BinIO.storeInts(map, at("ints").toString());
    BinIO.storeLongs(Arrays.stream(map).asLongStream().toArray(), at("longs").toString());
    String text = Arrays.stream(map).mapToObj(id -> id + "\r\n").collect(Collectors.joining());
    write("text", text);
    Files.writeString(at("saved"), "# order\nnew id\n" + text + "\n", UTF_16);
    Files.write(at("zipped"), gzip(text));
    for (String file : List.of("ints", "longs", "text", "saved", "zipped")) {
      assertGives(Transform.map(graph, map), "permute", "--permutation", at(file));
    }
  }

  @Test
  void breadthFirstOrderRestartsAtTheLowestNodeLeft() throws IOException {
    compress("0 4\n0 3\n3 5\n4 1\n6 2\n").ok();
    Cli.run("permute", at("g"), at("g"), "--force", "--save-permutation", at("p"), "--fit-codes")
        .ok();
    assertEquals("0\n4\n5\n1\n2\n3\n6\n", Files.readString(at("p")));
    assertEquals("0 1;0 2;1 3;2 4;6 5;", arcs("g"));
  }

  private Cli permuteBy(Path file) {
    return Cli.run("permute", at("g"), at("out"), "--permutation", file);
  }

  @Test
  void whatIsNotAPermutationIsRefusedByLine() throws IOException {
    compress("0 2\n").ok();
    permuteBy(write("p", "# c\n1\n0\n1\n")).fails(1, "p, line 4", "node 0 already has it");
    permuteBy(write("p", "1\n3\n0\n")).fails(1, "p, line 2", "from 0 to 2");
    permuteBy(write("p", "1\n-2\n0\n")).fails(1, "p, line 2", "negative");
    permuteBy(write("p", "1\n0\n")).fails(1, "after 2 ids", "3 nodes");
    permuteBy(write("p", "1\n0\n2\n3\n")).fails(1, "p, line 4", "more ids");
    permuteBy(write("p", "0 1\n1 0\n2 2\n")).fails(1, "p, line 1", "one new id");
    BinIO.storeInts(new int[] {2, 0, 2}, at("p").toString());
    permuteBy(at("p")).fails(1, "p, entry 3", "repeated");
    BinIO.storeInts(new int[] {1, 0}, at("p").toString());
    permuteBy(at("p")).fails(1, "4 or 8 bytes");
    assertThrows(
        IllegalArgumentException.class,
        () -> Transforms.permute(Graphs.of(LISTS), node -> node / 2, at("out"), options(1, 1)));
    assertEquals(List.of("g.graph", "g.index", "g.offsets", "g.properties", "p"), list(dir));
  }

  @Test
  @Exhaustive
  void cnr2000TransposesInASmallHeapWithFewFiles() throws Exception {
    Shared.need(Files.isExecutable(Path.of("/bin/sh")), "a POSIX shell");
    ProcessBuilder java =
        Cli.process(
            List.of("-Xmx64m"),
            "transpose",
            Shared.graph("cnr-2000"),
            at("t"),
            "--memory",
            "8m",
            "--threads",
            32,
            "--temp-dir",
            scratch);
    java.command().addAll(0, List.of("/bin/sh", "-c", "ulimit -n 64 && exec \"$@\"", "sh"));
    Process process = java.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), said);
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(Cli.run("export", at("t")).bytes());
    assertEquals(
        "86105332081c7c37bc90868293f862608e38897122573b4ea905a2bbab3c53e6",
        HexFormat.of().formatHex(digest));
    assertEquals(List.of(), list(scratch));
  }

  @Test
  @Exhaustive
  void aStoppedImportLeavesNothingBehind() throws Exception {
    Process process =
        Cli.process(List.of(), "compress", "-", at("g"), "--memory", "64k", "--temp-dir", scratch)
            .start();
    OutputStream in = process.getOutputStream();
    // Far more than a pipe holds, so runs have been written by the time this returns.
    in.write("5 3\n1 2\n".repeat(200_000).getBytes(UTF_8));
    in.flush();
    process.toHandle().destroy();
    assertTrue(process.waitFor() > 2);
    assertEquals(List.of(), list(dir));
    assertEquals(List.of(), list(scratch));
  }

  @Test
  void anEmptyGraphTransformsToItself() throws IOException {
    compress("").ok();
    for (String command : List.of("transpose", "symmetrize", "permute")) {
      Cli.run(command, at("g"), at("g"), "--force", "--fit-codes").ok();
      try (BvGraph graph = BvGraph.open(at("g"))) {
        assertEquals(0, graph.numNodes());
      }
    }
  }
}
