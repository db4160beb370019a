package dev.bitloom.graph.internal.store;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.format.IndexWriter;
import dev.bitloom.graph.internal.format.PropertiesText;
import dev.bitloom.graph.internal.format.RecordEnds;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes the offsets and the index of an open layer, from a scan of its records or its labels. */
public final class Indexing {
  private final Snapshot files;
  private final MappedLayer mapped;
  private final GraphStore store;
  private final boolean delta;
  private final boolean compact;
  private boolean onlyIndex;

  /** Prepares to write for one of a graph's layers. */
  public Indexing(Snapshot files, MappedLayer mapped) {
    this.files = files;
    this.mapped = mapped;
    this.store = mapped.layer().store();
    this.compact = files.properties().compact().isPresent();
    this.delta = !mapped.layer().isLabelled() && files.properties().deltaOffsets();
  }

  /** Leaves the offsets as they are, be they absent. A compact graph never gets new ones. */
  public Indexing onlyIndex(boolean only) {
    onlyIndex = only;
    return this;
  }

  /**
   * Writes the files. If that replaces offsets, the peers' caches go too: they were made from
   * those.
   *
   * @param scan stands before node 0
   * @param keepOffsets whether offsets that exist must stay, and so must be right
   * @param warnings hears if the index is left out, because some other file has its name
   * @throws FileSystemException if the graph has been replaced since it was opened
   */
  public void write(RecordEnds scan, boolean keepOffsets, Pace pace, Consumer<String> warnings)
      throws IOException {
    WriteLock lock = WriteLock.acquire(store, null);
    try (lock;
        StagedFile offsets = stage(mapped.offsetsPart());
        StagedFile index = stage(mapped.indexPart())) {
      mapped.checkCurrent();
      writeOffsets(scan, offsets.out(), pace);
      Checksums.check(files, mapped.layer().isLabelled(), false);
      checkStated(offsets);
      IndexWriter.write(mapped.headerFor(offsets), offsets::read, delta, index.out());
      Optional<BitSource> kept = keepOffsets ? mapped.offsets() : Optional.empty();
      if (kept.isPresent() && !Checksum.matches(kept.get(), offsets.size(), offsets.checksum())) {
        throw Message.malformed(
            kept.get().name(),
            "these are not the offsets of " + mapped.data().name() + "; rebuild them with ",
            Remedy.REINDEX);
      }
      mapped.checkCurrent();
      if (!(compact && mapped.offsets().isEmpty()) && kept.isEmpty() && !onlyIndex) {
        if (Files.exists(store.current(mapped.offsetsPart()))) {
          Switch.deleteCaches(store, mapped.dataPart());
        }
        offsets.commit();
      }
      Optional<String> blocked = store.indexBlocked(mapped.indexPart());
      if (blocked.isPresent()) {
        warnings.accept(blocked.get());
      } else {
        index.commit();
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The data is sound by now, so other offsets than it was written with mean other properties. */
  private void checkStated(StagedFile offsets) throws IOException {
    if (mapped.statedForOffsets().orElse(offsets.checksum()) != offsets.checksum()) {
      throw mapped
          .layer()
          .properties()
          .badValue(
              PropertiesText.checksumKey(mapped.offsetsPart()),
              "the offsets of "
                  + mapped.data().name()
                  + " have another checksum, so these properties have been changed; restore them,"
                  + " or if the change is meant, remove this key");
    }
  }

  /** Deletes what the peers have derived from the layer's files. */
  public void deleteCaches() throws IOException {
    WriteLock lock = WriteLock.acquire(store, null);
    try (lock) {
      mapped.checkCurrent();
      Switch.deleteCaches(store, mapped.dataPart());
    }
  }

  private StagedFile stage(String part) throws IOException {
    Path target = store.current(part);
    return StagedFile.of(target, Files.exists(target) ? target : store.current(mapped.dataPart()));
  }

  private void writeOffsets(RecordEnds scan, OutputStream out, Pace pace) throws IOException {
    StandardBigEndianWriter writer = new StandardBigEndianWriter(out);
    for (long previous = 0; ; pace.step()) {
      long gap = scan.bitPosition() - previous;
      previous += gap;
      if (delta) {
        writer.writeDelta(gap);
      } else {
        writer.writeGamma(gap);
      }
      if (!scan.next()) {
        break;
      }
    }
    pace.flush();
    Parts.pad(writer);
  }
}
