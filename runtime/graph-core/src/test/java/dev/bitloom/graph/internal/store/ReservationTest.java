package dev.bitloom.graph.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReservationTest {
  @TempDir Path dir;

  private static void assertTaken(Path graph, BvOptions options) {
    String message =
        assertThrows(FileSystemException.class, () -> BvCompressor.create(graph, 1, options))
            .getMessage();
    assertTrue(message.contains("another writer in this program"), message);
  }

  @Test
  void onlyTheLentOptionsWriteAndOneWriterAtATime() throws Exception {
    Path graph = dir.resolve("g");
    try (Reservation reservation = new GraphStore(graph).reserve(false)) {
      BvOptions lent = reservation.lendTo(BvOptions.DEFAULT).withWindowSize(3);
      assertTaken(graph, BvOptions.DEFAULT);
      FutureTask<BvCompressor> elsewhere =
          new FutureTask<>(() -> BvCompressor.create(graph, 1, lent));
      new Thread(elsewhere).start();
      try (BvCompressor out = elsewhere.get()) {
        assertTaken(graph, lent);
        out.addEmpty(1);
        assertEquals(1, out.finish().nodes());
      }
    }
  }

  @Test
  void aTuningMayReturnOptionsOfItsOwn() throws IOException {
    BuildOptions options =
        BuildOptions.DEFAULT.withTempDir(dir).withTuning((given, draft) -> BvOptions.DEFAULT);
    try (GraphBuilder builder = GraphBuilder.create(dir.resolve("g"), options)) {
      builder.add(1, 0);
      assertEquals(1, builder.finish(2).arcs());
    }
  }
}
