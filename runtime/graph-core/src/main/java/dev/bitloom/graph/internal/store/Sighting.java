package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.PENDING;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Which properties a basename had at one moment, and which of its parts were to be read from
 * pending files. Each step of a replacement that matters to a reader changes that.
 */
record Sighting(GraphStore store, List<String> pending, Optional<Stamp> stamp) {
  static Sighting of(GraphStore store) throws IOException {
    Sighting first = once(store);
    // Properties can change their name between the steps of one look.
    return first.stamp.isPresent() ? first : once(store);
  }

  private static Sighting once(GraphStore store) throws IOException {
    List<String> pending =
        store.isHalfReplaced()
            ? Parts.ALL.stream().filter(part -> Files.exists(store.file(part + PENDING))).toList()
            : List.of();
    return new Sighting(store, pending, Stamp.of(file(store, pending, PROPERTIES)));
  }

  /** Returns the file to read for a part. */
  Path file(String part) {
    return file(store, pending, part);
  }

  private static Path file(GraphStore store, List<String> pending, String part) {
    return store.file(pending.contains(part) ? part + PENDING : part);
  }

  boolean stillHolds() throws IOException {
    return equals(of(store));
  }
}
