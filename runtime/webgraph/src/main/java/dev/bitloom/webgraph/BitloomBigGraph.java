package dev.bitloom.webgraph;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import it.unimi.dsi.big.webgraph.ImmutableGraph;
import it.unimi.dsi.big.webgraph.LazyLongIterator;
import it.unimi.dsi.big.webgraph.LazyLongIterators;
import it.unimi.dsi.big.webgraph.NodeIterator;
import it.unimi.dsi.fastutil.BigArrays;
import it.unimi.dsi.logging.ProgressLogger;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The twin of {@link BitloomGraph} for webgraph-big, which has {@code long} ids. */
@SuppressWarnings("exports") // A module that uses this class requires webgraph-big itself.
public final class BitloomBigGraph extends ImmutableGraph {
  private final Graph graph;
  private final Seeker seeker;

  private BitloomBigGraph(Graph graph) {
    this.graph = graph;
    this.seeker = new Seeker(graph);
  }

  /** Returns a view of a graph, which must stay open. */
  public static BitloomBigGraph of(Graph graph) {
    return new BitloomBigGraph(
        graph instanceof LabelledGraph labelled ? labelled.underlying() : graph);
  }

  /**
   * Maps a stored graph. If it has a peer's offsets and no index, one scan checks them, which makes
   * seeks faster.
   */
  public static BitloomBigGraph load(CharSequence basename) throws IOException {
    return of(Basenames.checked(BvGraph.open(Basenames.resolve(basename))));
  }

  /** Does what {@link #load(CharSequence)} does, and logs nothing. */
  public static BitloomBigGraph load(CharSequence basename, @Nullable ProgressLogger logger)
      throws IOException {
    return load(basename);
  }

  /** Maps a stored graph, and reads none of it yet. */
  public static BitloomBigGraph loadMapped(CharSequence basename) throws IOException {
    return of(BvGraph.open(Basenames.resolve(basename)));
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomBigGraph loadMapped(CharSequence basename, @Nullable ProgressLogger logger)
      throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomBigGraph loadOffline(CharSequence basename) throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomBigGraph loadOffline(CharSequence basename, @Nullable ProgressLogger logger)
      throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  @SuppressWarnings("deprecation")
  public static BitloomBigGraph loadSequential(CharSequence basename) throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  @SuppressWarnings("deprecation")
  public static BitloomBigGraph loadSequential(
      CharSequence basename, @Nullable ProgressLogger logger) throws IOException {
    return loadMapped(basename);
  }

  @Override
  public long numNodes() {
    return graph.numNodes();
  }

  @Override
  public long numArcs() {
    return graph.numArcs();
  }

  @Override
  public boolean randomAccess() {
    return true;
  }

  @Override
  public CharSequence basename() {
    return Basenames.of(graph);
  }

  /** Returns this graph, which is safe to share. */
  @Override
  public BitloomBigGraph copy() {
    return this;
  }

  @Override
  public long outdegree(long node) {
    return seeker.outdegree(node);
  }

  @Override
  public long[][] successorBigArray(long node) {
    NodeCursor cursor = seeker.at(node);
    return BigArrays.wrap(Arrays.copyOf(cursor.successors(), cursor.outdegree()));
  }

  @Override
  public LazyLongIterator successors(long node) {
    long[][] list = successorBigArray(node);
    return LazyLongIterators.wrap(list, BigArrays.length(list));
  }

  @Override
  public NodeIterator nodeIterator(long from) {
    return new Nodes(new Scan(graph, Span.of(numNodes(), from, numNodes())));
  }

  @Override
  public NodeIterator[] splitNodeIterators(int parts) {
    return Span.split(
        numNodes(), parts, span -> new Nodes(new Scan(graph, span)), NodeIterator[]::new);
  }

  private static final class Nodes extends NodeIterator {
    private final Scan scan;
    private final long[][][] arrays = new long[Scan.KEPT_ARRAYS][0][];

    Nodes(Scan scan) {
      this.scan = scan;
    }

    @Override
    public boolean hasNext() {
      return scan.hasNext();
    }

    @Override
    public long nextLong() {
      return scan.next();
    }

    @Override
    public long outdegree() {
      return scan.outdegree();
    }

    @Override
    public LazyLongIterator successors() {
      long[] list =
          Arrays.copyOfRange(scan.targets(), scan.start(), scan.start() + scan.outdegree());
      return LazyLongIterators.wrap(BigArrays.wrap(list), list.length);
    }

    @Override
    public long[][] successorBigArray() {
      long[][] array = BigArrays.grow(arrays[scan.slot()], scan.outdegree(), 0);
      arrays[scan.slot()] = array;
      BigArrays.copyToBig(scan.targets(), scan.start(), array, 0, scan.outdegree());
      return array;
    }

    @Override
    public NodeIterator copy(long upperBound) {
      return new Nodes(scan.rest(upperBound));
    }
  }
}
