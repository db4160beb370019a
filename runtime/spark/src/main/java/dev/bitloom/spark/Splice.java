package dev.bitloom.spark;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.BvRange;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.internal.store.Reservation;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.spark.hadoop.HadoopFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The driver's part of a save: it joins the pieces bit for bit, and replaces the graph as any
 * writer does.
 *
 * @param least the fewest nodes that the graph must have
 */
record Splice(
    Reservation reservation,
    boolean overwrite,
    Staging staging,
    WriteOptions options,
    boolean labelled,
    Optional<NamesJob.Listed> listed,
    long least) {
  /** More nodes than this, beyond two for each arc, are taken for a mistake. */
  private static final long MAX_EMPTY_NODES = 1 << 28;

  /** What both compressors can do. */
  private record Target(Step<Long> empty, Step<BvRange> range, Step<NodeNames> names) {}

  @FunctionalInterface
  private interface Step<T> {
    void take(T value) throws IOException;
  }

  /** Takes the pieces in the order of their partitions. */
  void run(List<PieceWriter.Piece> pieces) throws IOException {
    long nodes = nodes(pieces);
    Path basename = reservation.store().basename();
    HadoopFiles.deleteChecksums(
        staging.location().path().resolveSibling(String.valueOf(basename.getFileName())));
    BvOptions compression =
        reservation.lendTo(
            options.compression().withOverwrite(overwrite).withProgress(new Warnings()));
    if (labelled) {
      LabelCodec codec =
          LabelColumn.widened(
              options.codec(),
              pieces.stream().mapToLong(PieceWriter.Piece::leastLabel).min().orElse(0),
              pieces.stream().mapToLong(PieceWriter.Piece::largestLabel).max().orElse(0));
      try (LabelledCompressor out =
          LabelledCompressor.create(basename, nodes, codec, compression)) {
        copy(pieces, nodes, new Target(out::addEmpty, out::add, out::name));
        out.finish();
      }
    } else {
      try (BvCompressor out = BvCompressor.create(basename, nodes, compression)) {
        copy(pieces, nodes, new Target(out::addEmpty, out::add, out::name));
        out.finish();
      }
    }
  }

  private long nodes(List<PieceWriter.Piece> pieces) {
    long needed =
        Math.max(least, pieces.stream().mapToLong(piece -> piece.largestId() + 1).max().orElse(0));
    long arcs = pieces.stream().mapToLong(PieceWriter.Piece::arcs).sum();
    Optional<Long> stated = listed.map(NamesJob.Listed::nodes).or(options::nodes);
    if (stated.isPresent() && stated.get() < needed) {
      throw new IllegalArgumentException(
          "the column src or dst calls for the node "
              + (needed - 1)
              + ", but "
              + (options.nodes().isPresent()
                  ? "the option nodes allows"
                  : options.vertices().isPresent()
                      ? "the option vertices allows"
                      : "the graph has names for")
              + " only ids below "
              + stated.get()
              + (options.nodes().isPresent() || options.vertices().isPresent()
                  ? ""
                  : "; name the new nodes with the option vertices"));
    } else if (stated.isEmpty() && needed > least) {
      checkDense(needed, arcs, "src or dst");
    }
    return stated.orElse(needed);
  }

  static void checkDense(long nodes, long rows, String column) {
    if (nodes - 2 * rows > MAX_EMPTY_NODES) {
      throw new IllegalArgumentException(
          "the column "
              + column
              + " holds "
              + (nodes - 1)
              + ", which would make "
              + nodes
              + " nodes for "
              + rows
              + " rows, nearly all of them empty; number the nodes from 0 up, or if that is meant, set the option nodes to "
              + nodes);
    }
  }

  private void copy(List<PieceWriter.Piece> pieces, long nodes, Target out) throws IOException {
    long next = 0;
    for (PieceWriter.Piece piece : pieces.stream().filter(each -> each.ranges() > 0).toList()) {
      try (InputStream in = staging.open(piece.file())) {
        for (long i = 0; i < piece.ranges(); i++) {
          BvRange range = BvRange.readFrom(in);
          if (range.from() < next) {
            throw new IllegalStateException(
                "Spark has not partitioned the arcs by ranges: two tasks have the node "
                    + range.from());
          }
          out.empty().take(range.from() - next);
          out.range().take(range);
          next = range.to();
        }
      }
    }
    out.empty().take(nodes - next);
    if (listed.filter(NamesJob.Listed::named).isPresent()) {
      out.names().take(NodeNames.map(staging.file(NamesJob.FILE), nodes));
    }
  }

  private static final class Warnings implements Progress {
    @Override
    public void advance(long amount) {}

    @Override
    public void warn(String message) {
      Failures.warn(message);
    }
  }
}
