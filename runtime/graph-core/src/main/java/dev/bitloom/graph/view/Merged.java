package dev.bitloom.graph.view;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.write.View;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A view that merges two graphs' lists, node by node. */
sealed class Merged implements Graph, View {
  /** Which arcs it has. */
  enum Kind {
    UNION,
    ONLY_LEFT,
    /** Those that both have, with different labels. */
    RELABELLED
  }

  final Kind kind;
  final Placed left;
  final Placed right;
  private final long nodes;
  private final Supplier<Optional<NodeNames>> names;
  private volatile long arcs = -1;

  /** Takes names that are fetched only when they are wanted, since a copy must check them then. */
  Merged(Kind kind, Placed left, Placed right, long nodes, Supplier<Optional<NodeNames>> names) {
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.nodes = nodes;
    this.names = names;
  }

  /** Returns this view with the labels of the left graph, and for a union with the right one's. */
  Graph withAnyLabels(LabelMerge merge) {
    return left.graph instanceof LabelledGraph labelled
        ? new Labelled(this, kind == Kind.UNION ? common() : labelled.codec(), merge)
        : this;
  }

  private LabelCodec common() {
    LabelCodec codec = Weights.common(left.codec(), right.codec());
    return Weights.staysDecimal(
            codec.fractionDigits().orElse(0), () -> left.largestWeight() + right.largestWeight())
        ? codec
        : LabelCodec.doubles(codec.key());
  }

  @Override
  public final long numNodes() {
    return nodes;
  }

  /** The first call counts them with a scan. */
  @Override
  public long numArcs() {
    long count = arcs;
    if (count < 0) {
      count = 0;
      Pace pace = new Pace();
      for (NodeCursor cursor = cursor(); cursor.next(); pace.step()) {
        count += cursor.outdegree();
      }
      arcs = count;
    }
    return count;
  }

  @Override
  public NodeCursor cursor(long from, long to) {
    return new MergedCursor(this, from, to);
  }

  @Override
  public final Optional<NodeNames> names() {
    return names.get();
  }

  @Override
  public final List<Graph> sources() {
    return List.of(left.graph, right.graph);
  }

  private static final class Labelled extends Merged implements LabelledGraph {
    private final Merged bare;
    private final LabelCodec first;
    private final LabelMerge merge;
    private @Nullable LabelCodec widened;

    Labelled(Merged whole, LabelCodec first, LabelMerge merge) {
      super(whole.kind, whole.left, whole.right, whole.nodes, whole.names);
      this.bare = new Merged(kind, left.bare(), right.bare(), whole.nodes, whole.names);
      this.first = first;
      this.merge = merge;
    }

    @Override
    public long numArcs() {
      return bare.numArcs();
    }

    /** For a union, the first call finds the largest label with a scan. */
    @Override
    public synchronized LabelCodec codec() {
      if (widened == null) {
        long least = 0;
        long largest = 0;
        Pace pace = new Pace();
        for (LabelledCursor cursor = cursor(0, kind == Kind.UNION ? numNodes() : 0);
            cursor.next();
            pace.step()) {
          for (int i = 0; i < cursor.labelStart(cursor.outdegree()); i++) {
            least = Math.min(least, cursor.labels()[i]);
            largest = Math.max(largest, cursor.labels()[i]);
          }
        }
        widened = Weights.widened(first, least, largest);
      }
      return widened;
    }

    @Override
    public Graph underlying() {
      return bare;
    }

    @Override
    public LabelledCursor cursor(long from, long to) {
      return new MergedCursor.Labelled(this, first, merge, from, to);
    }
  }
}
