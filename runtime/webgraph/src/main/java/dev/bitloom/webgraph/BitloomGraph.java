package dev.bitloom.webgraph;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import it.unimi.dsi.logging.ProgressLogger;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.LazyIntIterator;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Any {@link Graph} as one of WebGraph's, without its labels. Safe to share.
 *
 * <p>Iterators over successors, and the arrays of {@link #successorArray}, stay valid for good. A
 * node iterator reuses an array after eight moves, as that of a default {@code BVGraph} does.
 */
@SuppressWarnings("exports") // JSpecify is needed only to compile this module.
public final class BitloomGraph extends ImmutableGraph {
  private final Graph graph;
  private final int nodes;
  private final Seeker seeker;

  private BitloomGraph(Graph graph) {
    if (graph.numNodes() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "WebGraph's int ids cannot number "
              + graph.numNodes()
              + " nodes; use BitloomBigGraph with webgraph-big");
    }
    this.graph = graph;
    this.nodes = (int) graph.numNodes();
    this.seeker = new Seeker(graph);
  }

  /**
   * Returns a view of a graph, which must stay open.
   *
   * @throws IllegalArgumentException if it has 2<sup>31</sup> nodes or more
   */
  public static BitloomGraph of(Graph graph) {
    return new BitloomGraph(
        graph instanceof LabelledGraph labelled ? labelled.underlying() : graph);
  }

  /**
   * Maps a stored graph. If it has a peer's offsets and no index, one scan checks them, which makes
   * seeks faster.
   */
  public static BitloomGraph load(CharSequence basename) throws IOException {
    return of(Basenames.checked(BvGraph.open(Basenames.resolve(basename))));
  }

  /** Does what {@link #load(CharSequence)} does, and logs nothing. */
  public static BitloomGraph load(CharSequence basename, @Nullable ProgressLogger logger)
      throws IOException {
    return load(basename);
  }

  /** Maps a stored graph, and reads none of it yet. */
  public static BitloomGraph loadMapped(CharSequence basename) throws IOException {
    return of(BvGraph.open(Basenames.resolve(basename)));
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomGraph loadMapped(CharSequence basename, @Nullable ProgressLogger logger)
      throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomGraph loadOffline(CharSequence basename) throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomGraph loadOffline(CharSequence basename, @Nullable ProgressLogger logger)
      throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  @SuppressWarnings("deprecation")
  public static BitloomGraph loadSequential(CharSequence basename) throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  @SuppressWarnings("deprecation")
  public static BitloomGraph loadSequential(CharSequence basename, @Nullable ProgressLogger logger)
      throws IOException {
    return loadMapped(basename);
  }

  @Override
  public int numNodes() {
    return nodes;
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
  public BitloomGraph copy() {
    return this;
  }

  @Override
  public int outdegree(int node) {
    return seeker.outdegree(node);
  }

  @Override
  public int[] successorArray(int node) {
    NodeCursor cursor = seeker.at(node);
    return Successors.narrow(cursor.successors(), 0, cursor.outdegree());
  }

  @Override
  public LazyIntIterator successors(int node) {
    int[] list = successorArray(node);
    return new Successors(list, 0, list.length);
  }

  @Override
  public NodeIterator nodeIterator(int from) {
    return new Nodes(new Scan(graph, Span.of(nodes, from, nodes)));
  }

  @Override
  public NodeIterator[] splitNodeIterators(int parts) {
    return Span.split(nodes, parts, span -> new Nodes(new Scan(graph, span)), NodeIterator[]::new);
  }

  private static final class Nodes extends NodeIterator {
    private final Scan scan;
    private final int[][] arrays = new int[Scan.KEPT_ARRAYS][];

    Nodes(Scan scan) {
      this.scan = scan;
      Arrays.fill(arrays, new int[0]);
    }

    @Override
    public boolean hasNext() {
      return scan.hasNext();
    }

    @Override
    public int nextInt() {
      return (int) scan.next();
    }

    @Override
    public int outdegree() {
      return scan.outdegree();
    }

    @Override
    public LazyIntIterator successors() {
      return scan.successors();
    }

    @Override
    public int[] successorArray() {
      int outdegree = scan.outdegree();
      if (arrays[scan.slot()].length < outdegree) {
        arrays[scan.slot()] = new int[outdegree];
      }
      return Successors.narrow(scan.targets(), scan.start(), outdegree, arrays[scan.slot()]);
    }

    @Override
    public NodeIterator copy(int upperBound) {
      return new Nodes(scan.rest(upperBound));
    }
  }
}
