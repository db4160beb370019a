package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Kind.NEW;
import static dev.bitloom.graph.internal.store.Kind.OLD;
import static dev.bitloom.graph.internal.store.Kind.listing;
import static dev.bitloom.graph.internal.store.Kind.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.store.WatchedDisk.Operation;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Stops, fails and races the real replacement at each of its steps. */
class SwitchTest {
  @TempDir Path dir;
  @TempDir Path copies;

  static Stream<Arguments> kinds() {
    List<Kind> usual = Arrays.stream(Kind.values()).filter(Kind::hasOffsets).toList();
    return Stream.concat(
        usual.stream().flatMap(old -> usual.stream().map(fresh -> Arguments.of(old, fresh))),
        Stream.of(
            Arguments.of(Kind.PLAIN, Kind.PLAIN_WITHOUT_OFFSETS),
            Arguments.of(Kind.LABELLED_AND_NAMED, Kind.LABELLED_WITHOUT_OFFSETS),
            Arguments.of(Kind.LABELLED_WITHOUT_OFFSETS, Kind.PLAIN)));
  }

  private static boolean changes(Operation operation) {
    return operation == Operation.MOVE || operation == Operation.DELETE;
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  @Exhaustive(except = 1)
  void aKillWhileNamingLeavesTheOldNamesOrTheNew(Kind kind) throws IOException {
    kind.write(dir.resolve("g"), OLD);
    List<String> seen = new ArrayList<>();
    List<Path> stages =
        stages(
            path -> {
              try (BvGraph graph = BvGraph.open(path)) {
                graph.writeNames(
                    NodeNames.of(
                        LongStream.range(0, graph.numNodes())
                            .mapToObj(node -> "fresh" + node)
                            .toList()),
                    true);
              }
            });
    for (Path stage : stages) {
      Verifier.verify(stage.resolve("g"), Progress.NONE);
      try (BvGraph graph = BvGraph.open(stage.resolve("g"))) {
        seen.add(graph.names().map(names -> names.name(0)).orElse(""));
      }
    }
    int turn = seen.indexOf("fresh0");
    assertEquals(Set.of(seen.get(0)), Set.copyOf(seen.subList(0, turn)));
    assertEquals(Set.of("fresh0"), Set.copyOf(seen.subList(turn, seen.size())));
  }

  private interface Job {
    void run(Path basename) throws IOException;
  }

  private List<Path> stages(Kind fresh) throws IOException {
    return stages(path -> fresh.write(path, NEW));
  }

  /**
   * Returns copies of the directory as a kill before each change would leave it, and at the end.
   */
  private List<Path> stages(Job job) throws IOException {
    List<Path> stages = new ArrayList<>();
    WatchedDisk disk =
        new WatchedDisk(
            (operation, file) -> {
              if (changes(operation)) {
                stages.add(linkAll(dir, Files.createTempDirectory(copies, "stage")));
              }
            });
    job.run(disk.wrap(dir.resolve("g")));
    stages.add(linkAll(dir, Files.createTempDirectory(copies, "stage")));
    return stages;
  }

  /** Makes one directory hold the very files of another, but for the hidden ones. */
  private static Path linkAll(Path from, Path to) throws IOException {
    for (String name : listing(to)) {
      Files.delete(to.resolve(name));
    }
    for (String name : listing(from)) {
      if (!name.startsWith(".")) {
        Files.createLink(to.resolve(name), from.resolve(name));
      }
    }
    return to;
  }

  @ParameterizedTest
  @MethodSource("kinds")
  @Exhaustive(except = 1)
  void aKillAtAnyStepLeavesTheOldGraphOrTheNewAndCanBeRedone(Kind old, Kind fresh)
      throws IOException {
    old.write(dir.resolve("g"), OLD);
    List<String> seen = new ArrayList<>();
    for (Path stage : stages(fresh)) {
      Path graph = stage.resolve("g");
      seen.add(read(graph));
      assertEquals(
          List.of(),
          Verifier.verify(graph, Progress.NONE).unchecked().stream()
              .filter(gap -> !gap.contains("holds names"))
              .toList());
      assertPeersFindNoMix(stage);
      for (Kind next : List.of(old, fresh)) {
        Path again = linkAll(stage, Files.createTempDirectory(copies, "again"));
        assertEquals(next.expected(OLD), read(next.write(again.resolve("g"), OLD)));
        assertEquals(next.files(), listing(again));
      }
    }
    int turn = seen.indexOf(fresh.expected(NEW));
    assertEquals(fresh.pending() + 1, turn, "all become pending, and then comes the switch");
    assertEquals(Set.of(old.expected(OLD)), Set.copyOf(seen.subList(0, turn)));
    assertEquals(Set.of(fresh.expected(NEW)), Set.copyOf(seen.subList(turn, seen.size())));
  }

  /** The peers know nothing of pending files, so any properties that they see must fit the rest. */
  private void assertPeersFindNoMix(Path stage) throws IOException {
    Path seen = linkAll(stage, Files.createTempDirectory(copies, "peer"));
    for (String name : listing(seen)) {
      if (name.endsWith(".pending")) {
        Files.delete(seen.resolve(name));
      }
    }
    for (String name : List.of("g", "g-underlying")) {
      if (Files.exists(seen.resolve(name + ".properties"))) {
        Verifier.verify(seen.resolve(name), Progress.NONE);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  @Exhaustive(except = {2, 7})
  void aFailedStepSaysWhichGraphItLeaves(Kind old, Kind fresh) throws IOException {
    Path graph = old.write(dir.resolve("g"), OLD);
    int undone = 0;
    for (int failing = 1; ; failing++) {
      AtomicInteger left = new AtomicInteger(failing);
      WatchedDisk disk =
          new WatchedDisk(
              (operation, file) -> {
                if (changes(operation)
                    && !file.getFileName().toString().startsWith(".")
                    && left.decrementAndGet() == 0) {
                  throw new AccessDeniedException(file.toString());
                }
              });
      try {
        fresh.write(disk.wrap(graph), NEW);
        break;
      } catch (FileSystemException e) {
        if (e.getMessage().contains("nothing was replaced")) {
          undone++;
          assertEquals(old.expected(OLD), read(graph));
          assertEquals(old.files(), listing(dir));
        } else {
          assertTrue(e.getMessage().contains("the new graph is whole"), e.getMessage());
          assertEquals(fresh.expected(NEW), read(graph));
        }
      }
      old.write(graph, OLD);
    }
    assertTrue(undone > fresh.files().size());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void recordsThatCannotGoWhileMappedLeaveTheOldGraph(Kind old, Kind fresh) throws IOException {
    Path graph = old.write(dir.resolve("g"), OLD);
    WatchedDisk windows =
        new WatchedDisk(
            (operation, file) -> {
              if (changes(operation)
                  && Files.exists(file)
                  && file.toString().matches(".*\\.(graph|offsets|labels|names)")) {
                throw new AccessDeniedException(file.toString());
              }
            });
    assertThrows(FileSystemException.class, () -> fresh.write(windows.wrap(graph), NEW));
    assertEquals(old.expected(OLD), read(graph));
    assertEquals(old.files(), listing(dir));
  }

  @ParameterizedTest
  @EnumSource
  void aDirectoryThatCannotBeSyncedIsNoObstacle(Kind kind) throws IOException {
    AtomicInteger refused = new AtomicInteger();
    WatchedDisk cifs =
        new WatchedDisk(
            (operation, file) -> {
              if (operation == Operation.SYNC_DIRECTORY) {
                refused.incrementAndGet();
                throw new IOException("Invalid argument");
              }
            });
    for (int version : List.of(OLD, NEW)) {
      kind.write(cifs.wrap(dir.resolve("g")), version);
      assertEquals(kind.expected(version), read(dir.resolve("g")));
    }
    assertTrue(refused.get() > 0);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  @Exhaustive(except = {3, 7})
  void anOpenThatRacesWithAReplacementGivesOneOfTheTwoGraphs(Kind old, Kind fresh)
      throws IOException {
    old.write(dir.resolve("g"), OLD);
    List<Path> stages = stages(fresh);
    Random random = new Random(31 * old.ordinal() + fresh.ordinal());
    Set<String> seen = new HashSet<>();
    for (int round = 0; round < 60; round++) {
      AtomicInteger stage = new AtomicInteger(round == 0 ? 0 : random.nextInt(stages.size()));
      linkAll(stages.get(stage.get()), dir);
      int odds = round == 0 ? Integer.MAX_VALUE : 2 + random.nextInt(40);
      int stride = 1 + random.nextInt(stages.size());
      WatchedDisk disk =
          new WatchedDisk(
              (operation, file) -> {
                if (random.nextInt(odds) == 0 && stage.get() < stages.size() - 1) {
                  linkAll(
                      stages.get(
                          Math.min(stages.size() - 1, stage.addAndGet(1 + random.nextInt(stride)))),
                      dir);
                }
              });
      seen.add(read(disk.wrap(dir.resolve("g"))));
    }
    assertEquals(Set.of(old.expected(OLD), fresh.expected(NEW)), seen);
  }
}
