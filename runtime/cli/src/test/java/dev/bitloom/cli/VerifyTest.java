package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Fixtures;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each check by itself, mostly without the checksums that would catch everything. */
class VerifyTest extends Fixtures {
  private Path named() throws IOException {
    Path text = Files.writeString(at("arcs.txt"), "ant bee 3\nbee cat 1\ncat ant 2\n");
    Cli.run("compress", text, at("g"), "--names", "--weights", "column").ok();
    withoutChecksums(at("g-underlying"));
    return withoutChecksums(at("g"));
  }

  @Test
  void ourGraphLeavesNothingUnchecked() throws IOException {
    long arcs = Graphs.arcs(LISTS);
    assertEquals(
        new Verifier.Report(300, arcs, 3, 2, List.of()),
        Verifier.verify(store("g", LISTS), Progress.NONE));
    assertEquals(
        at("g") + ": ok; nodes 300, arcs " + arcs + ", longest chain 3, checksums 2\n",
        Cli.run("verify", at("g")).ok());
    assertEquals(0, Verifier.verify(store("empty", new long[0][]), Progress.NONE).nodes());
  }

  @Test
  void aPeersGraphIsSoundButHasNoChecksum() throws IOException {
    Path graph = WebGraphPeer.store(LISTS, at("g"));
    assertTrue(Cli.run("verify", graph).ok().contains("g.graph has no checksum"));
    Files.delete(at("g.offsets"));
    assertTrue(Cli.run("verify", graph).ok().contains("g.offsets is absent"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cnr-2000", "cnr-2000-t", "harvard500", "harvard500-le", "swh-example"})
  void publishedGraphsAreSound(String name) throws IOException {
    assertEquals(1, Verifier.verify(Shared.graph(name), Progress.NONE).unchecked().size());
  }

  @Test
  void offsetsThatAPeerRebuiltStillMatchTheirChecksum() throws IOException {
    WebGraphPeer.store(LISTS, at("peer"));
    store("g", LISTS);
    Files.write(at("g.offsets"), Files.readAllBytes(at("peer.offsets")));
    assertEquals(2, Verifier.verify(at("g"), Progress.NONE).checksums());
  }

  @Test
  void thePropertiesMustDescribeTheRecords() throws IOException {
    long arcs = Graphs.arcs(LISTS);
    Cli.run("verify", set(store("g", LISTS), "maxrefcount=2")).fails(1, "node ", "has length 3");
    Cli.run("verify", set(store("g", LISTS), "arcs=" + (arcs + 1))).fails(1, "have " + arcs);
    Cli.run("verify", set(store("g", LISTS), "arcs=" + arcs / 2)).fails(1, "node ", "the first");
    Cli.run("verify", set(store("g", LISTS), "length=400")).fails(1, "length=400");
    Cli.run("verify", set(store("g", LISTS), "nodes=290")).fails(1, "outside");
    Cli.run("verify", set(store("g", LISTS), "crc32c.graph=xyz")).fails(1, "hexadecimal");
    Cli.run("verify", set(store("g", LISTS), "crc32c.graph=00000000"))
        .fails(1, "g.graph: its checksum", "restore it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-underlying.graph", "-underlying.offsets", ".labels", ".labeloffsets"})
  void onlyAFewZerosMayTrail(String extension) throws IOException {
    Path graph = named();
    Path file = at("g" + extension);
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, new byte[8], StandardOpenOption.APPEND);
    Cli.run("verify", graph).ok();
    for (byte[] tail : List.of(new byte[] {1}, new byte[64])) {
      Files.write(file, whole);
      Files.write(file, tail, StandardOpenOption.APPEND);
      Cli.run("verify", graph).fails(1, file + ", bit ", "trailing data");
    }
  }

  @Test
  void everyOffsetIsCompared() throws IOException {
    long[][] lists = LISTS.clone();
    lists[150] = new long[] {1, 299};
    store("other", lists);
    withoutChecksums(store("g", LISTS));
    Files.write(at("g.offsets"), Files.readAllBytes(at("other.offsets")));
    Cli.run("verify", at("g")).fails(1, "g.offsets, node 150", "bitloom index --force");
    Cli.run("index", at("g"), "--force").ok();
    Cli.run("verify", at("g")).ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"zoo", "ant", "b\u00FFe"})
  void namesMustBeInOrderAndDistinctAndUtf8(String name) throws IOException {
    Path graph = named();
    String names = Files.readString(at("g.names"), ISO_8859_1);
    Files.writeString(at("g.names"), names.replace("bee", name), ISO_8859_1);
    Cli.run("verify", graph).fails(1, "g.names, node ");
  }

  @Test
  void labelsAreDecodedIfTheirCodecIsKnown() throws IOException {
    Path graph = named();
    Files.delete(at("g.labeloffsets"));
    Files.write(at("g.labels"), new byte[1]);
    Cli.run("verify", graph).fails(1, "g.labels, node 0");
    assertTrue(Cli.run("verify", set(graph, "labelspec=my.Label(w)")).ok().contains("not decoded"));
  }
}
