package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.LABELS;
import static dev.bitloom.graph.internal.store.Parts.PENDING;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;
import static dev.bitloom.graph.internal.store.Parts.RETIRED;
import static dev.bitloom.graph.internal.store.Parts.UNDERLYING;

import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.format.IndexHeader;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Replaces all files of a graph so that, wherever the process dies, they open as the old graph or
 * as the new one.
 *
 * <p>The new files are renamed to {@code *.pending}. Renaming the old properties away is the moment
 * of the switch: from then on {@link GraphStore#current} leads readers to what is pending, and the
 * peers find no graph. The old files then go, and the new ones take their names, properties last.
 */
final class Switch {
  private final GraphStore store;

  Switch(GraphStore store) {
    this.store = store;
  }

  void to(Map<String, StagedFile> staged, Companions companions) throws IOException {
    finishEarlier();
    discardPending();
    // New names alone leave all the other old files where they are.
    boolean hasRecords = staged.containsKey(GRAPH) || staged.containsKey(UNDERLYING + GRAPH);
    List<String> old = hasRecords ? store.partsIn(store.file(PROPERTIES)) : List.of();
    List<String> retired = new ArrayList<>();
    try {
      for (String part : Parts.ALL) {
        StagedFile file = staged.get(part);
        if (file != null) {
          if (part.equals(PROPERTIES)) {
            // Where there is no old graph, this rename is the switch.
            companions.makePending();
          }
          syncBefore(part);
          file.commitAs(store.file(part + PENDING));
        }
      }
      syncDirectory();
      retire(PROPERTIES, retired);
      if (old.contains(UNDERLYING + GRAPH)) {
        // A peer that opens the underlying graph by itself must not find a mix either.
        retire(UNDERLYING + PROPERTIES, retired);
      }
      // Every reader maps this file. If that keeps it from going, as on Windows, nothing is lost
      // yet.
      if (!old.isEmpty()) {
        Files.deleteIfExists(
            store.file(old.contains(UNDERLYING + GRAPH) ? UNDERLYING + GRAPH : old.get(0)));
      }
    } catch (IOException e) {
      throw undone(e, retired, companions);
    }
    try {
      companions.giveNames();
    } finally {
      finishOwn();
    }
  }

  private void finishOwn() throws IOException {
    try {
      finish();
    } catch (IOException e) {
      throw explained(
          e,
          "the new graph is whole, and Bitloom reads it from its .pending files; write it again to give them their names");
    }
  }

  /** Ends a switch that was cut short, here or in the graph that this one is named after. */
  private void finishEarlier() throws IOException {
    Optional<GraphStore> owner = store.owner();
    if (owner.isPresent()) {
      new Switch(owner.get()).finishEarlier();
    }
    if (store.isSwitching()) {
      finish();
    }
  }

  /** Deletes what was pending and never switched to. */
  private void discardPending() throws IOException {
    if (Files.deleteIfExists(store.file(PROPERTIES + PENDING))) {
      syncDirectory();
    }
    // The labels come first and go last. Without them, pending files under them are another
    // graph's.
    boolean labelled = Files.exists(store.file(LABELS + PENDING));
    for (int i = Parts.ALL.size() - 1; i >= 0; i--) {
      if (labelled || !Parts.ALL.get(i).startsWith(UNDERLYING)) {
        Files.deleteIfExists(store.file(Parts.ALL.get(i) + PENDING));
      }
    }
  }

  private void retire(String part, List<String> retired) throws IOException {
    if (Files.exists(store.file(part), LinkOption.NOFOLLOW_LINKS)) {
      move(part, part + RETIRED);
      retired.add(0, part);
      syncDirectory();
    }
  }

  private IOException undone(IOException cause, List<String> retired, Companions companions) {
    try {
      for (String part : retired) {
        move(part + RETIRED, part);
        syncDirectory();
      }
      discardPending();
      companions.discard();
    } catch (IOException e) {
      cause.addSuppressed(e);
      return cause;
    }
    return explained(cause, "nothing was replaced; on Windows, no program may have the graph open");
  }

  private IOException explained(IOException cause, String outcome) {
    IOException explained =
        new FileSystemException(
            store.basename().toString(),
            null,
            "a file cannot be replaced (" + cause.getMessage() + "); " + outcome);
    explained.initCause(cause);
    return explained;
  }

  /** Does all that follows the switch, going by the files alone, so that any writer can end it. */
  private void finish() throws IOException {
    List<String> fresh = store.partsIn(store.file(PROPERTIES + PENDING));
    List<String> stale =
        new ArrayList<>(
            fresh.isEmpty() ? List.of() : store.partsIn(store.file(PROPERTIES + RETIRED)));
    stale.removeAll(fresh);
    boolean plain = fresh.contains(GRAPH);
    boolean underlyingGoes =
        plain
            ? stale.contains(UNDERLYING + GRAPH)
            : Files.exists(store.file(UNDERLYING + PROPERTIES + PENDING));
    if (underlyingGoes) {
      if (Files.deleteIfExists(store.file(UNDERLYING + PROPERTIES))) {
        syncDirectory();
      }
      Files.deleteIfExists(store.file(UNDERLYING + PROPERTIES + RETIRED));
    }
    for (String part : stale) {
      deleteDerived(part);
      Files.deleteIfExists(store.file(part));
    }
    Files.deleteIfExists(store.file(PROPERTIES + RETIRED));
    for (String part : Parts.ALL) {
      if (!(plain && part.startsWith(UNDERLYING)) && Files.exists(store.file(part + PENDING))) {
        deleteDerived(part);
        syncBefore(part);
        if (standsForNone(store.file(part + PENDING))) {
          Files.deleteIfExists(store.file(part));
          syncDirectory();
          Files.delete(store.file(part + PENDING));
        } else {
          move(part + PENDING, part);
        }
      }
    }
    syncDirectory();
  }

  /** Tells whether a file is empty pending offsets, which say that the new graph has none. */
  static boolean standsForNone(Path file) throws IOException {
    return file.toString().endsWith("offsets" + PENDING) && Files.size(file) == 0;
  }

  private void deleteDerived(String part) throws IOException {
    deleteCaches(store, part);
    Optional<Path> index = Parts.indexOf(part).map(store::file);
    if (index.isPresent() && IndexHeader.startsFile(index.get())) {
      Files.deleteIfExists(index.get());
    }
  }

  static void deleteCaches(GraphStore store, String part) throws IOException {
    for (String cache : Parts.cachesOf(part)) {
      Files.deleteIfExists(store.file(cache));
    }
  }

  private void move(String from, String to) throws IOException {
    Files.move(store.file(from), store.file(to), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Properties vouch for the files renamed before them; among those, the order is free. */
  private void syncBefore(String part) {
    if (part.endsWith(PROPERTIES)) {
      syncDirectory();
    }
  }

  private void syncDirectory() {
    syncDirectoryOf(store.file(PROPERTIES));
  }

  /** Keeps the order of renames through a power cut. An interrupt does not stop the switch. */
  static void syncDirectoryOf(Path file) {
    try (AsynchronousFileChannel channel =
        AsynchronousFileChannel.open(file.toAbsolutePath().resolveSibling(""))) {
      channel.force(true);
    } catch (IOException | UnsupportedOperationException e) {
      // Windows, CIFS and WSL have no such step. A failing disk shows in the syncs of the files.
    }
  }
}
