package dev.bitloom.graph.internal.scan;

import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.store.OpenGraphs;
import java.io.IOException;
import java.util.Optional;

/** Reads the lists of a stretch, and their labels, and checks that both end at its last mark. */
public final class StretchReader {
  private final Stretch stretch;
  private final String name;
  private final BatchCursor batch;
  private final StoredBatches stored;
  private final Optional<StandardBigEndianReader> labels;
  private long bit;

  /**
   * Starts before a stretch's first batch. The labels must be wanted if they were for its marks.
   */
  public StretchReader(BvGraph graph, Stretch stretch, boolean labelled) throws IOException {
    Mark start = stretch.start();
    this.stretch = stretch;
    this.name = graph.givenBasename().toString();
    this.batch = graph.batches(start.node(), stretch.end().node());
    this.stored = (StoredBatches) batch;
    this.labels =
        labelled
            ? Optional.of(
                new StandardBigEndianReader(
                    OpenGraphs.filesOf(graph).labels().orElseThrow().data()))
            : Optional.empty();
    labels.ifPresent(in -> in.position(start.labelBit()));
    stored.useOffsets(
        node ->
            node >= start.first() && node - start.first() < start.offsets().length
                ? start.offsets()[(int) (node - start.first())]
                : stored.ownOffsets().get(node));
  }

  /**
   * Moves to the next batch, once all labels of this one have been read, and returns false if there
   * is none.
   */
  public boolean next() {
    if (batch.next()) {
      bit = stored.end(batch.nodes() - 1);
      return true;
    } else if (bit != stretch.end().bit()
        || labels.filter(in -> in.position() != stretch.end().labelBit()).isPresent()) {
      throw Message.malformed(
              name,
              "the data does not end where the offsets say; it is damaged, or these are not its offsets, which ",
              Remedy.REINDEX,
              " rebuilds")
          .atNode(stretch.end().node() - 1);
    }
    return false;
  }

  /** Returns the current batch. */
  public BatchCursor batch() {
    return batch;
  }

  /** Returns the reader that stands at the next label. */
  public StandardBigEndianReader labels() {
    return labels.orElseThrow();
  }
}
