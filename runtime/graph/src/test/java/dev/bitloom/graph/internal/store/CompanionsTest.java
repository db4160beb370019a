package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Kind.NEW;
import static dev.bitloom.graph.internal.store.Kind.OLD;
import static dev.bitloom.graph.internal.store.Kind.listing;
import static dev.bitloom.graph.internal.store.Kind.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.store.WatchedDisk.Listener;
import dev.bitloom.graph.internal.store.WatchedDisk.Operation;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The graph g is replaced together with the file p, which says which version it is. */
class CompanionsTest {
  private static final Kind KIND = Kind.NAMED;

  @TempDir Path dir;

  @BeforeEach
  void writeOld() throws IOException {
    Files.deleteIfExists(dir.resolve("p.pending"));
    KIND.write(dir.resolve("g"), OLD);
    Files.writeString(dir.resolve("p"), KIND.expected(OLD));
  }

  private static void replace(Path dir, Listener listener) throws IOException {
    WatchedDisk disk = new WatchedDisk(listener);
    Path graph = disk.wrap(dir.resolve("g"));
    Path companion = disk.wrap(dir.resolve("p"));
    try (Reservation reservation = new GraphStore(graph).reserve(true);
        StagedFile file = StagedFile.of(companion, companion)) {
      reservation.accompany(file);
      file.out().write(KIND.expected(NEW).getBytes(UTF_8));
      KIND.write(graph, NEW, reservation.lendTo(BvOptions.DEFAULT));
    }
  }

  /** Checks that the graph has its file, and returns which graph it is. */
  private String assertInterpretable() throws IOException {
    String graph = read(dir.resolve("g"));
    boolean pending = graph.equals(KIND.expected(NEW)) && Files.exists(dir.resolve("p.pending"));
    assertEquals(graph, Files.readString(dir.resolve(pending ? "p.pending" : "p")));
    return graph;
  }

  @Test
  void aKillAtAnyStepLeavesEitherGraphWithItsFile() throws IOException {
    Set<String> seen = new HashSet<>();
    replace(
        dir,
        (operation, file) -> {
          if (operation == Operation.MOVE || operation == Operation.DELETE) {
            seen.add(assertInterpretable());
          }
        });
    assertEquals(Set.of(KIND.expected(OLD), KIND.expected(NEW)), seen);
    assertEquals(KIND.expected(NEW), Files.readString(dir.resolve("p")));
    assertEquals(KIND.files().size() + 1, listing(dir).size());
  }

  @Test
  void aFailedStepDoesToo() throws IOException {
    Set<String> seen = new HashSet<>();
    for (int failing = 1; ; failing++, writeOld()) {
      AtomicInteger left = new AtomicInteger(failing);
      try {
        replace(
            dir,
            (operation, file) -> {
              if (operation == Operation.MOVE && left.decrementAndGet() == 0) {
                throw new AccessDeniedException(file.toString());
              }
            });
        break;
      } catch (FileSystemException e) {
        seen.add(assertInterpretable());
        assertEquals(
            e.getMessage().contains("this file is at"), Files.exists(dir.resolve("p.pending")));
      }
    }
    assertEquals(2, seen.size());
  }

  @Test
  void whatAKillLeftIsNotOverwritten() throws IOException {
    Files.writeString(dir.resolve("p.pending"), "needed");
    assertThrows(FileSystemException.class, () -> replace(dir, (operation, file) -> {}));
    assertEquals("needed", Files.readString(dir.resolve("p.pending")));
  }

  /** Exits as Ctrl-C does, just before a file takes the given name. */
  public static void main(String[] arguments) throws IOException {
    replace(
        Path.of(arguments[0]),
        (operation, file) -> {
          if (operation == Operation.MOVE && file.endsWith(arguments[1])) {
            new Thread(() -> System.exit(130)).start();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
          }
        });
    LockSupport.park();
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.graph.pending", "p"})
  @Exhaustive
  void anExitWaitsForTheSwitch(String moment) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                dir.toString(),
                moment)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertEquals(130, process.waitFor());
    assertEquals(KIND.expected(NEW), assertInterpretable());
    assertFalse(listing(dir).toString().contains("pending"));
    assertTrue(listing(dir).containsAll(KIND.files()));
  }
}
