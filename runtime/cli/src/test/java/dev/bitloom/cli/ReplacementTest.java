package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplacementTest {
  private static final long[][] OLD = Graphs.random(new Random(100_003), 200);

  @TempDir Path dir;

  private void assertHolds(long[][] lists) throws IOException {
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      Graphs.assertSame(lists, graph);
    }
  }

  private void assertOnlyTheGraph() throws IOException {
    try (Stream<Path> files = Files.list(dir)) {
      assertEquals(
          List.of("g.graph", "g.index", "g.offsets", "g.properties"),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
  }

  @Test
  void aGraphReplacesItselfOnlyWithForce() throws IOException {
    Path graph = WebGraphPeer.store(OLD, dir.resolve("g"));
    Files.writeString(dir.resolve("g.obl"), "stale");
    Files.writeString(dir.resolve("g.ef"), "stale");
    Cli.run("compress", graph, graph).fails(1, "g.graph", "--force");
    try (BvGraph before = BvGraph.open(graph)) {
      Cli.run("compress", graph, graph + ".graph", "--force", "--endianness", "little").ok();
      Graphs.assertSame(OLD, before);
    }
    assertHolds(OLD);
    assertOnlyTheGraph();
  }

  @Test
  void aDamagedInputWritesNothing() throws IOException {
    Path graph = WebGraphPeer.store(OLD, dir.resolve("g"));
    Path properties = dir.resolve("g.properties");
    Files.writeString(properties, Files.readString(properties) + "arcs=30000\n");
    for (int threads = 1; threads <= 2; threads++) {
      Cli.run("compress", graph, dir.resolve("out"), "--threads", threads)
          .fails(1, "g.graph", "30000");
    }
    try (Stream<Path> files = Files.list(dir)) {
      assertEquals(3, files.count());
    }
  }

  @Test
  void badOptionsAreBadUsage() throws IOException {
    Path graph = WebGraphPeer.store(OLD, dir.resolve("g"));
    Path out = dir.resolve("out");
    Cli.run("compress", graph, out, "--code", "residual=gamma")
        .fails(2, "no field is called residual");
    Cli.run("compress", graph, out, "--code", "blocks=gama").fails(2, "no code \"gama\"");
    Cli.run("compress", graph, out, "--code", "gamma").fails(2, "FIELD=CODE");
    Cli.run("compress", graph, out, "--window", 5_000_000).fails(2, "1048575");
    Cli.run("compress", graph, dir).fails(1, "is a directory");
    assertFalse(Files.exists(dir.resolve("out.graph")));
  }
}
