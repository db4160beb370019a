package dev.bitloom.tests.visit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.visit.BreadthFirstVisit;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.RustPeer;
import dev.bitloom.tests.support.VisitLog;
import dev.bitloom.tests.support.WebGraphPeer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RustEventsTest {
  @Test
  void aVisitHasTheEventsOfWebgraphRs(@TempDir Path directory) throws Exception {
    for (int seed = 0; seed < 6; seed++) {
      Path path = WebGraphPeer.store(Plain.graph(seed, 700), directory.resolve("g" + seed));
      VisitLog log = new VisitLog("");
      try (BvGraph graph = BvGraph.open(path)) {
        BreadthFirstVisit.of(graph).visit(new long[] {650, 3, 650, 200}, log);
      }
      assertEquals(
          RustPeer.run("visit", "events", path, 650, 3, 650, 200).ok().lines().toList(),
          log.events);
    }
  }
}
