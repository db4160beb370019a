package dev.bitloom.graph.view;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.write.ChosenNames;
import dev.bitloom.graph.internal.write.View;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A view of some nodes of a graph and the arcs between them. It copies no arc. The view of a {@link
 * LabelledGraph} is one too, and the nodes keep their names.
 *
 * <p>The nodes keep their order and are numbered from 0: node i here is {@code nodes().select(i)}
 * in the whole graph, and member x there is {@code nodes().rank(x)} here.
 */
public sealed class Subgraph implements Graph {
  private static final long NONE = -1;

  private final Graph whole;
  private final NodeSet nodes;
  private volatile long arcs = NONE;
  private @Nullable NodeNames names;

  private Subgraph(Graph whole, NodeSet nodes) {
    this.whole = whole;
    this.nodes = nodes;
  }

  /**
   * Returns the subgraph that a set of nodes induces.
   *
   * @throws IllegalArgumentException if the set was made for a graph of another size
   */
  public static Subgraph of(Graph graph, NodeSet nodes) {
    nodes.checkFits(graph);
    return graph instanceof LabelledGraph labelled
        ? new Labelled(labelled, nodes)
        : new Plain(graph, nodes);
  }

  /** Returns the nodes, by their ids in the whole graph. */
  public NodeSet nodes() {
    return nodes;
  }

  @Override
  public long numNodes() {
    return nodes.size();
  }

  /** Returns the number of arcs, which the first call counts with a scan of the view. */
  @Override
  public long numArcs() {
    long count = arcs;
    if (count == NONE) {
      count = 0;
      Pace pace = new Pace();
      Graph plain = whole instanceof LabelledGraph labelled ? labelled.underlying() : whole;
      for (NodeCursor cursor = new SubgraphCursor(plain, plain.cursor(), nodes, 0, numNodes());
          cursor.next();
          pace.step()) {
        count += cursor.outdegree();
      }
      arcs = count;
    }
    return count;
  }

  @Override
  public NodeCursor cursor(long from, long to) {
    return new SubgraphCursor(whole, whole.cursor(), nodes, from, to);
  }

  /** Returns the members' names, which the first call copies to the heap. */
  @Override
  public synchronized Optional<NodeNames> names() {
    if (names == null) {
      names =
          whole.names().map(all -> ChosenNames.of(all, nodes.size(), nodes::select)).orElse(null);
    }
    return Optional.ofNullable(names);
  }

  /** Lets a writer see what lies behind the view, without showing that to users. */
  private static final class Plain extends Subgraph implements View {
    Plain(Graph whole, NodeSet nodes) {
      super(whole, nodes);
    }

    @Override
    public List<Graph> sources() {
      return List.of(super.whole);
    }
  }

  private static final class Labelled extends Subgraph implements LabelledGraph {
    private final LabelledGraph whole;

    Labelled(LabelledGraph whole, NodeSet nodes) {
      super(whole, nodes);
      this.whole = whole;
    }

    @Override
    public LabelCodec codec() {
      return whole.codec();
    }

    @Override
    public Graph underlying() {
      return new Plain(whole.underlying(), nodes());
    }

    @Override
    public LabelledCursor cursor(long from, long to) {
      return new SubgraphCursor.Labelled(whole.underlying(), whole.cursor(), nodes(), from, to);
    }
  }
}
