package dev.bitloom.graph.verify;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.format.MappedIndex;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.store.Checksums;
import dev.bitloom.graph.internal.store.MappedLayer;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads all files of a graph, and checks them against each other and against their checksums. */
public final class Verifier {
  private final BvGraph graph;
  private final Snapshot files;
  private final List<LabelCodec> codecs;
  private final int threads;
  private final Progress progress;
  private final Pace pace;
  private final List<Message> unchecked = new ArrayList<>();

  /**
   * What was found in a sound graph.
   *
   * @param nodes the number of nodes
   * @param arcs the number of arcs
   * @param longestChain the most references that a seek has to follow
   * @param checksums how many files had a checksum
   * @param unchecked what could not be checked, and why; empty for a graph as Bitloom wrote it
   */
  public record Report(
      long nodes, long arcs, long longestChain, int checksums, List<String> unchecked) {}

  private Verifier(BvGraph graph, List<LabelCodec> codecs, int threads, Progress progress) {
    this.threads = Workers.checkThreads(threads);
    this.graph = graph;
    this.files = OpenGraphs.filesOf(graph);
    this.codecs = codecs;
    this.progress = progress;
    this.pace = new Pace(progress::advance);
  }

  /**
   * Verifies a graph, with any labels and names that it has. It writes nothing, and its memory does
   * not grow with the number of nodes.
   *
   * @param path its basename, or any one of its files
   * @param codecs codecs for labelspecs of your own
   * @throws MalformedDataException for the first fault, with the file and the node or bit
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static Report verify(Path path, Progress progress, LabelCodec... codecs)
      throws IOException {
    return verify(path, 1, progress, codecs);
  }

  /** Verifies a graph with this many threads checking its records. The outcome is the same. */
  public static Report verify(Path path, int threads, Progress progress, LabelCodec... codecs)
      throws IOException {
    try (BvGraph graph = BvGraph.open(path)) {
      return new Verifier(graph, List.of(codecs), threads, progress).check();
    } catch (ClosedByInterruptException e) {
      throw Interrupts.cancelled();
    }
  }

  private Report check() throws IOException {
    Checksums checksums = new Checksums(files, unchecked);
    files.doubts().forEach(doubt -> unchecked.add(Message.of(doubt)));
    progress.start("summing", "bytes", checksums.bytes());
    Optional<Checksums.Mismatch> mismatch = checksums.firstMismatch(new Pace(progress::advance));
    long longestChain;
    try {
      longestChain = checkContents();
    } catch (MalformedDataException e) {
      // A checksum knows which file is wrong, and decoding knows where.
      throw mismatch.map(found -> found.placedBy(e)).orElse(e);
    }
    if (mismatch.isPresent()) {
      throw mismatch.get().unplaced();
    }
    return new Report(
        graph.numNodes(),
        graph.numArcs(),
        longestChain,
        checksums.count(),
        Message.texts(unchecked));
  }

  private long checkContents() throws IOException {
    long longestChain = new RecordCheck(graph, files, indexOf(files.arcs())).run(threads, progress);
    for (MappedLayer mapped : files.layers()) {
      if (mapped.layer().isLabelled()) {
        checkLabels(mapped);
      }
      if (mapped.names().isPresent()) {
        progress.start("checking names", "nodes", graph.numNodes());
        mapped.names().get().verify(pace::step);
        pace.flush();
      }
    }
    return longestChain;
  }

  private Optional<MappedIndex> indexOf(MappedLayer mapped) throws IOException {
    Optional<MappedIndex> index = mapped.index();
    if (index.isEmpty() && mapped.hasIndexFile()) {
      unchecked.add(
          Message.of(
              mapped.layer().store().file(mapped.indexPart())
                  + " was made from other files, and is ignored; ",
              Remedy.INDEX,
              " writes a new one"));
    }
    return index;
  }

  private void checkLabels(MappedLayer mapped) throws IOException {
    BitSource labels = mapped.data();
    String spec = mapped.layer().soundLabelSpec();
    if (!hasCodec(spec)) {
      unchecked.add(
          Message.of(
              labels.name() + " was not decoded: no codec is known for " + Excerpt.of(spec)));
      return;
    }
    // Labels under other labels are a graph of their own.
    LabelledBvGraph labelled =
        mapped.equals(files.labels().orElseThrow())
            ? LabelledBvGraph.of(graph, codecs.toArray(LabelCodec[]::new)).orElseThrow()
            : LabelledBvGraph.open(mapped.layer().store().basename(), codecs);
    progress.start("checking labels", "nodes", graph.numNodes());
    OffsetCheck offsets = new OffsetCheck(mapped.offsets(), false, labels);
    LabelledCursor cursor = labelled.cursor();
    StoredCursor stored = (StoredCursor) cursor;
    Optional<MappedIndex.Check> index = indexOf(mapped).map(MappedIndex::newCheck);
    offsets.expect(0, 0);
    index.ifPresent(present -> present.expect(0, 0));
    while (cursor.next()) {
      offsets.expect(cursor.node(), stored.bitPosition());
      index.ifPresent(present -> present.expect(cursor.node() + 1, stored.bitPosition()));
      pace.step();
    }
    pace.flush();
    offsets.finish();
    Padding.check(labels, Endianness.BIG, stored.bitPosition(), "the last label");
  }

  private boolean hasCodec(String spec) {
    try {
      return codecs.stream().anyMatch(codec -> codec.spec().equals(spec))
          || LabelCodec.parse(spec).isPresent();
    } catch (IllegalArgumentException e) {
      // It is a known kind with bad parameters, and opening it names the file and the key.
      return true;
    }
  }
}
