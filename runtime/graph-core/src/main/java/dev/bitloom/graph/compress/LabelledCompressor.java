package dev.bitloom.graph.compress;

import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.write.Rewriting;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;

/**
 * Writes a labelled graph in WebGraph's layout, with the arcs at {@code NAME-underlying}.
 *
 * <p>It is used as a {@link BvCompressor} is, and replaces all the files as one. After an {@code
 * add} has failed it can only be closed.
 */
public final class LabelledCompressor implements Closeable {
  private final BvCompressor arcs;

  private LabelledCompressor(BvCompressor arcs) {
    this.arcs = arcs;
  }

  /** Writes a whole graph and any names that it has, with its labels in the given codec. */
  public static CompressionStats compress(
      LabelledGraph graph, LabelCodec codec, Path basename, BvOptions options) throws IOException {
    Rewriting.check(graph, basename);
    try (BvCompressor arcs = new BvCompressor(basename, graph.numNodes(), codec, options)) {
      arcs.nameAs(graph);
      arcs.add(graph.underlying());
      Guard.copying(() -> copyLabels(graph.cursor(), arcs.labels()));
      return arcs.finish();
    }
  }

  private static void copyLabels(LabelledCursor cursor, LabelOutput labels) throws IOException {
    IntUnaryOperator starts = cursor::labelStart;
    for (Pace pace = new Pace(); cursor.next(); pace.step()) {
      labels.add(cursor.node(), cursor.successors(), cursor.outdegree(), cursor.labels(), starts);
    }
  }

  /** Starts a graph with a known number of nodes. */
  public static LabelledCompressor create(
      Path basename, long nodes, LabelCodec codec, BvOptions options) throws IOException {
    return new LabelledCompressor(
        new BvCompressor(basename, ListChecks.checkNodes(nodes), codec, options));
  }

  /** Stores names with the graph, one for each node. */
  public void name(NodeNames names) throws IOException {
    arcs.name(names);
  }

  /** Adds the next node, with one value as the label of each successor. */
  public void add(long[] successors, int outdegree, long[] labels) throws IOException {
    add(successors, outdegree, labels, IntUnaryOperator.identity());
  }

  /**
   * Adds the next node, with labels that may be lists.
   *
   * @param starts gives where each arc's values start, as {@link LabelledCursor#labelStart} does
   * @throws IllegalArgumentException if a label does not fit the codec; the message names the arc
   */
  public void add(long[] successors, int outdegree, long[] values, IntUnaryOperator starts)
      throws IOException {
    long node = arcs.nextNode();
    try {
      arcs.add(successors, outdegree);
      arcs.labels().add(node, successors, outdegree, values, starts);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Appends a range with labels bit for bit. It must start at the next node, and have the graph's
   * options and codec; or the gamma codec, if the graph's is what that {@linkplain
   * LabelCodec#widenedTo widens} to. A range whose codec lacks only the sign of the graph's
   * decimals is taken too, and its labels are coded again.
   */
  public void add(BvRange range) throws IOException {
    BvRange.Labels labels = range.parts().labels();
    try {
      if (labels == null) {
        throw new IllegalArgumentException("the range has no labels");
      }
      arcs.addRecords(range);
      arcs.labels().splice(labels);
    } catch (UncheckedIOException e) {
      close();
      throw e.getCause();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Adds nodes without successors. */
  public void addEmpty(long count) throws IOException {
    try {
      arcs.addEmpty(count);
      arcs.labels().addEmpty(count);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Syncs the files, puts them in place of any old ones, and returns the arcs' statistics. */
  public CompressionStats finish() throws IOException {
    return arcs.finish();
  }

  /** Stops the threads, and removes the temporary files. */
  @Override
  public void close() throws IOException {
    arcs.close();
  }
}
