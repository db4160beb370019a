package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.LABELS;
import static dev.bitloom.graph.internal.store.Parts.NAMES;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;
import static dev.bitloom.graph.internal.store.Parts.UNDERLYING;

import dev.bitloom.graph.internal.files.Leftovers;
import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.format.IndexHeader;
import dev.bitloom.graph.internal.format.IndexWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The files of a new graph, which nobody sees until all of them take the old ones' place. */
public final class Replacement implements Closeable {
  private final Reservation reservation;
  private final GraphStore store;
  private final Map<String, StagedFile> staged = new LinkedHashMap<>();

  /** Starts to write under a reservation, which it closes in the end. */
  public Replacement(Reservation reservation) {
    this.reservation = reservation;
    this.store = reservation.store();
  }

  /** Starts the new version of one of the {@link Parts}. */
  public StagedFile stage(String part) throws IOException {
    if (!Parts.ALL.contains(part) || staged.containsKey(part)) {
      throw new IllegalArgumentException("cannot stage " + part);
    }
    StagedFile file = StagedFile.of(store.file(part), modelOf(part));
    staged.put(part, file);
    return file;
  }

  /**
   * Stages the index of staged records or labels, unless another kind of file has its name.
   *
   * @param data the part that holds them
   * @param offsets their finished offsets
   * @param compact whether they are records in the compact layout
   */
  public void stageIndex(
      String data, StagedFile offsets, long nodes, boolean compact, Consumer<String> warnings)
      throws IOException {
    String part = Parts.indexOf(data).orElseThrow();
    Optional<String> blocked = store.indexBlocked(part);
    if (blocked.isPresent()) {
      warnings.accept(blocked.get());
      return;
    }
    StagedFile indexed = Objects.requireNonNull(staged.get(data));
    IndexHeader header =
        new IndexHeader(
            nodes,
            data.equals(LABELS) ? 0 : 1,
            compact ? IndexHeader.spacingFor(nodes, indexed.size()) : 0,
            indexed.size(),
            indexed.checksum(),
            0,
            offsets.size(),
            offsets.checksum(),
            0);
    IndexWriter.write(header, offsets::read, false, stage(part).out());
  }

  /**
   * Gives up the staged offsets that have an index. An empty file stands for each in the switch.
   */
  public void leaveOutOffsets() throws IOException {
    for (String index : Parts.INDEXES) {
      if (staged.containsKey(index)) {
        String offsets = index.replace("index", "offsets");
        Objects.requireNonNull(staged.remove(offsets)).close();
        stage(offsets);
      }
    }
  }

  /** A part that the old graph lacks is as private as the old graph's records. */
  private Path modelOf(String part) throws IOException {
    List<String> old = store.partsIn(store.current(PROPERTIES));
    return Stream.concat(
            Stream.of(part), Stream.of(GRAPH, UNDERLYING + GRAPH, LABELS).filter(old::contains))
        .map(store::current)
        .filter(Files::exists)
        .findFirst()
        .orElse(store.file(part));
  }

  /**
   * Puts the staged files, which must include the properties, in place of the old ones.
   *
   * @param sameArcs whether the new graph has the arcs of the old
   * @param warnings hears of files that have gone stale, and are not ours to delete
   */
  public void commit(boolean sameArcs, Consumer<String> warnings) throws IOException {
    for (StagedFile file : staged.values()) {
      file.sync();
    }
    reservation.check(staged.containsKey(LABELS), sameArcs);
    if (staged.containsKey(NAMES)) {
      reservation.checkNames();
    }
    List<String> orphaned = Dependents.orphaned(store, staged.containsKey(LABELS));
    Companions companions = reservation.companions();
    if (companions.isEmpty()) {
      new Switch(store).to(staged, companions);
    } else {
      Leftovers.allOrNone(() -> new Switch(store).to(staged, companions));
    }
    orphaned.forEach(warnings);
    if (!sameArcs) {
      Dependents.staleRustLabels(store).ifPresent(warnings);
    }
  }

  /** Removes whatever has been staged and not committed, and gives up the reservation. */
  @Override
  public void close() throws IOException {
    try (reservation) {
      for (StagedFile file : staged.values()) {
        file.close();
      }
    }
  }
}
