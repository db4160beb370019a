package dev.bitloom.graph.internal.search;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Pace;

/** Tarjan's search for strong components, with Pearce's single number for each node. */
public final class StrongSearch extends DepthFirstSearch {
  private final long nodes;
  private final NodeCursor cursor;
  private final Progress progress;
  private final Pace pace;

  /**
   * 0 for a node that is not visited; the lowest index that it is known to reach, while its
   * component is open; and then that component's label, which counts down from the number of nodes.
   */
  private final Ids marks;

  /** The nodes that have been left, and whose component is open. */
  private final Ids open;

  /** The nodes that reach an index below their own. */
  private final NodeBits lowered;

  private long openCount;
  private long index = 1;
  private long label;

  /** Allocates the arrays. */
  public StrongSearch(Graph graph, Progress progress) {
    super(graph.numNodes());
    this.nodes = graph.numNodes();
    this.cursor = graph.cursor();
    this.progress = progress;
    this.pace = new Pace(progress::advance);
    this.marks = new Ids(nodes, nodes);
    this.open = new Ids(nodes, nodes);
    this.lowered = new NodeBits(nodes);
    this.label = nodes;
  }

  /** Returns the memory of a search. */
  public static double bytes(long nodes) {
    return 2 * Ids.bytes(nodes, nodes) + NodeBits.bytes(nodes) + stackBytes(nodes);
  }

  /** Returns a label below the number of nodes for each node. No arc leads to a lower label. */
  public Ids run() {
    progress.start("searching", "nodes", nodes);
    for (long root = 0; root < nodes; root++) {
      search(root);
    }
    pace.flush();
    for (long node = 0; node < nodes; node++) {
      marks.set(node, marks.get(node) - 1);
    }
    return marks;
  }

  @Override
  protected boolean isVisited(long node) {
    return marks.get(node) != 0;
  }

  @Override
  protected void enter(long node, long parent) {
    long least = index;
    marks.set(node, index++);
    cursor.seek(node);
    long[] successors = cursor.successors();
    // The lowest successor ends up on top, which makes many seeks steps of a scan.
    for (int i = cursor.outdegree() - 1; i >= 0; i--) {
      long mark = marks.get(successors[i]);
      if (mark != 0) {
        least = Math.min(least, mark);
      } else {
        defer(successors[i]);
      }
    }
    lower(node, least);
    pace.step();
  }

  private void lower(long node, long mark) {
    if (mark < marks.get(node)) {
      marks.set(node, mark);
      lowered.add(node);
    }
  }

  @Override
  protected void leave(long node, long parent) {
    if (lowered.contains(node)) {
      open.set(openCount++, node);
      lower(parent, marks.get(node));
      return;
    }
    long own = marks.get(node);
    while (openCount > 0 && marks.get(open.get(openCount - 1)) >= own) {
      marks.set(open.get(--openCount), label);
    }
    marks.set(node, label--);
    // A closed component gives its indices back, so they always stay below the labels.
    index = own;
  }
}
