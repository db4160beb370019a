package dev.bitloom.webgraph;

import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import it.unimi.dsi.logging.ProgressLogger;
import it.unimi.dsi.webgraph.NodeIterator;
import it.unimi.dsi.webgraph.labelling.ArcLabelledImmutableGraph;
import it.unimi.dsi.webgraph.labelling.ArcLabelledNodeIterator;
import it.unimi.dsi.webgraph.labelling.ArcLabelledNodeIterator.LabelledArcIterator;
import it.unimi.dsi.webgraph.labelling.Label;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The twin of {@link BitloomGraph} with labels. They have the class that the labelspec names, or
 * for one of Bitloom's codes {@code GammaCodedIntLabel}. Asking for a label of 2<sup>31</sup> or
 * more throws an {@link IllegalArgumentException}.
 */
@SuppressWarnings("exports") // JSpecify is needed only to compile this module.
public final class BitloomLabelledGraph extends ArcLabelledImmutableGraph {
  private final LabelledGraph graph;
  private final BitloomGraph arcs;
  private final Labels labels;
  private final Seeker seeker;

  private BitloomLabelledGraph(LabelledGraph graph) {
    this.graph = graph;
    this.arcs = BitloomGraph.of(graph);
    this.labels = new Labels(graph.codec());
    this.seeker = new Seeker(graph);
  }

  /**
   * Returns a view of a graph, which must stay open.
   *
   * @throws IllegalArgumentException if it has 2<sup>31</sup> nodes or more, or a codec of your own
   */
  public static BitloomLabelledGraph of(LabelledGraph graph) {
    return new BitloomLabelledGraph(graph);
  }

  /**
   * Maps a stored graph. If it has a peer's offsets and no index, one scan checks them, which makes
   * seeks faster.
   */
  public static BitloomLabelledGraph load(CharSequence basename) throws IOException {
    return of(Basenames.checked(LabelledBvGraph.open(Basenames.resolve(basename))));
  }

  /** Does what {@link #load(CharSequence)} does, and logs nothing. */
  public static BitloomLabelledGraph load(CharSequence basename, @Nullable ProgressLogger logger)
      throws IOException {
    return load(basename);
  }

  /** Maps a stored graph, and reads none of it yet. */
  public static BitloomLabelledGraph loadMapped(CharSequence basename) throws IOException {
    return of(LabelledBvGraph.open(Basenames.resolve(basename)));
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomLabelledGraph loadMapped(
      CharSequence basename, @Nullable ProgressLogger logger) throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomLabelledGraph loadOffline(CharSequence basename) throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  public static BitloomLabelledGraph loadOffline(
      CharSequence basename, @Nullable ProgressLogger logger) throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  @SuppressWarnings("deprecation")
  public static BitloomLabelledGraph loadSequential(CharSequence basename) throws IOException {
    return loadMapped(basename);
  }

  /** Does what {@link #loadMapped(CharSequence)} does. */
  @SuppressWarnings("deprecation")
  public static BitloomLabelledGraph loadSequential(
      CharSequence basename, @Nullable ProgressLogger logger) throws IOException {
    return loadMapped(basename);
  }

  @Override
  public int numNodes() {
    return arcs.numNodes();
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
  public BitloomLabelledGraph copy() {
    return this;
  }

  @Override
  public Label prototype() {
    return labels.prototype();
  }

  @Override
  public int outdegree(int node) {
    return arcs.outdegree(node);
  }

  @Override
  public int[] successorArray(int node) {
    return arcs.successorArray(node);
  }

  @Override
  public LabelledArcIterator successors(int node) {
    return new Arcs(new ArcList((LabelledCursor) seeker.at(node), labels));
  }

  @Override
  public ArcLabelledNodeIterator nodeIterator(int from) {
    return new Nodes(Span.of(numNodes(), from, numNodes()));
  }

  @Override
  public NodeIterator[] splitNodeIterators(int parts) {
    return Span.split(numNodes(), parts, Nodes::new, NodeIterator[]::new);
  }

  /** A copy of one node's arcs. */
  private static final class ArcList {
    private final Labels labels;
    private final long node;
    private final int[] targets;
    private final long[] values;
    private final int @Nullable [] starts;

    ArcList(LabelledCursor cursor, Labels labels) {
      int outdegree = cursor.outdegree();
      this.labels = labels;
      this.node = cursor.node();
      this.targets = Successors.narrow(cursor.successors(), 0, outdegree);
      this.values = Arrays.copyOf(cursor.labels(), cursor.labelStart(outdegree));
      this.starts = labels.areLists() ? new int[outdegree + 1] : null;
      if (starts != null) {
        Arrays.setAll(starts, cursor::labelStart);
      }
    }

    Label label(int arc) {
      return starts == null
          ? labels.of(values, arc, arc + 1, node)
          : labels.of(values, starts[arc], starts[arc + 1], node);
    }
  }

  private static final class Arcs extends Successors implements LabelledArcIterator {
    private final ArcList list;

    Arcs(ArcList list) {
      super(list.targets, 0, list.targets.length);
      this.list = list;
    }

    @Override
    public Label label() {
      if (next == 0) {
        throw new IllegalStateException("the iterator has not returned a successor yet");
      }
      return list.label(next - 1);
    }
  }

  private final class Nodes extends ArcLabelledNodeIterator {
    private final Span span;
    private @Nullable LabelledCursor cursor;
    private @Nullable ArcList list;
    private long node;

    Nodes(Span span) {
      this.span = span;
      this.node = span.from() - 1;
    }

    @Override
    public boolean hasNext() {
      return node + 1 < span.to();
    }

    @Override
    public int nextInt() {
      span.checkHasAfter(node);
      cursor = cursor == null ? graph.cursor(span.from(), span.to()) : cursor;
      if (!cursor.next()) {
        throw new IllegalStateException("the graph has no list for node " + (node + 1));
      } else if (cursor.node() != node + 1) {
        // The last call failed after the cursor had moved.
        cursor.seek(node + 1);
      }
      list = new ArcList(cursor, labels);
      if (node + 2 == span.to()) {
        // A stored graph checks its arcs and offsets on the move past its end.
        cursor.next();
      }
      return (int) ++node;
    }

    private ArcList list() {
      span.checkStarted(node);
      return Objects.requireNonNull(list);
    }

    @Override
    public int outdegree() {
      return list().targets.length;
    }

    @Override
    public int[] successorArray() {
      return list().targets;
    }

    @Override
    public LabelledArcIterator successors() {
      return new Arcs(list());
    }

    @Override
    public ArcLabelledNodeIterator copy(int upperBound) {
      return new Nodes(Span.of(numNodes(), node + 1, upperBound));
    }
  }
}
