package dev.bitloom.graph.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.TextImport;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An import refuses a shard that is one of its output's files, and finds that out cheaply. */
@DisabledOnOs(OS.WINDOWS)
class ShardsApartTest {
  @TempDir Path dir;

  private void assertRefused(Path shard) throws IOException {
    TextImport job = new TextImport().file(Files.writeString(dir.resolve("other"), "0 1\n"));
    FileSystemException refusal =
        assertThrows(
            FileSystemException.class,
            () -> job.file(shard).compress(dir.resolve("g"), BuildOptions.DEFAULT));
    assertEquals(shard.toString(), refusal.getFile());
    assertTrue(refusal.getReason().contains("one of the files of"), refusal::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "g.graph",
        "g.names.pending",
        "g.properties.replaced",
        "g-underlying.ef",
        ".g.bitloom-lock"
      })
  void aShardIsKnownByAnyPath(String name) throws IOException {
    Path own = Files.writeString(dir.resolve(name), "1 0\n");
    assertRefused(own);
    assertRefused(Files.createSymbolicLink(dir.resolve("soft"), own));
    assertRefused(Files.createSymbolicLink(dir.resolve("here"), dir).resolve(name));
    Path hard = Files.createLink(dir.resolve("hard"), own);
    assertRefused(hard);
    Files.delete(own);
    GraphStore store = new GraphStore(dir.resolve("g"));
    assertTrue(store.mayHave(dir.resolve("soft")));
    assertFalse(store.mayHave(hard));
    Files.createSymbolicLink(own, hard);
    assertRefused(hard);
  }

  @Test
  void aShardCostsAFewLooksAtTheDisk() throws IOException {
    int more = looks("many", 21) - looks("one", 1);
    assertTrue(more >= 20 && more <= 20 * 8, more + " looks for 20 shards");
  }

  private int looks(String output, int shards) throws IOException {
    AtomicInteger looks = new AtomicInteger();
    WatchedDisk disk =
        new WatchedDisk(
            (operation, real) -> looks.addAndGet(operation == WatchedDisk.Operation.LOOK ? 1 : 0));
    TextImport job = new TextImport();
    for (int shard = 0; shard < shards; shard++) {
      job.file(disk.wrap(Files.writeString(dir.resolve("part-" + shard), "0 1\n")));
    }
    job.compress(disk.wrap(dir.resolve(output)), BuildOptions.DEFAULT);
    return looks.get();
  }
}
