package dev.bitloom.graph.view;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A graph whose nodes are some of a merged graph's: under their own ids, or by their names. */
final class Placed {
  final Graph graph;

  /** Each node's merged id, and for each merged id the node here plus one, or 0. */
  private final @Nullable Ids merged;

  private final @Nullable Ids own;

  private Placed(Graph graph, @Nullable Ids merged, @Nullable Ids own) {
    this.graph = graph;
    this.merged = merged;
    this.own = own;
  }

  static Placed byId(Graph graph) {
    return new Placed(graph, null, null);
  }

  /** Takes names that include all of the graph's. */
  static Placed byName(Graph graph, NodeNames all) {
    NodeNames names = graph.names().orElseThrow();
    Heap.require(
        Ids.bytes(names.size() + all.size(), all.size()), "matching " + names.size() + " names");
    Ids merged = new Ids(names.size(), all.size());
    Ids own = new Ids(all.size(), all.size());
    Iterator<NodeNames.Entry> places = all.inOrder(0, all.size());
    Pace pace = new Pace();
    for (Iterator<NodeNames.Entry> rest = names.inOrder(0, names.size()); rest.hasNext(); ) {
      NodeNames.Entry entry = rest.next();
      NodeNames.Entry place;
      do {
        place = places.next();
        pace.step();
      } while (!place.name().equals(entry.name()));
      merged.set(entry.node(), place.node());
      own.set(place.node(), entry.node() + 1);
    }
    return new Placed(graph, merged, own);
  }

  /** Needs a graph with labels. */
  LabelCodec codec() {
    return ((LabelledGraph) graph).codec();
  }

  /** Scans a graph with labels for the weight that is furthest from 0, and drops its sign. */
  double largestWeight() {
    double largest = 0;
    Pace pace = new Pace();
    for (LabelledCursor cursor = ((LabelledGraph) graph).cursor(); cursor.next(); pace.step()) {
      for (int arc = 0; arc < cursor.outdegree(); arc++) {
        largest = Math.max(largest, Math.abs(cursor.weight(arc)));
      }
    }
    return largest;
  }

  /** Returns the same without any labels. */
  Placed bare() {
    return new Placed(Sweep.arcsOf(graph), merged, own);
  }

  /** Reads lists in merged ids, on one thread. */
  final class Reader {
    private final NodeCursor cursor = graph.cursor();
    private long[] renumbered = {};

    /** For each entry of a renumbered list, which of the node's arcs it is. */
    private long[] arcs = {};

    long[] successors = {};
    int outdegree;

    Reader() {
      StoredCursor.proveOffsets(cursor, Pace::new);
    }

    void seek(long target) {
      long node = own == null ? target : own.get(target) - 1;
      outdegree = 0;
      if (node >= 0 && node < graph.numNodes()) {
        cursor.seek(node);
        outdegree = cursor.outdegree();
        successors = merged == null ? cursor.successors() : renumber(merged);
      }
    }

    private long[] renumber(Ids ids) {
      renumbered = LongArrays.grow(renumbered, outdegree, 0);
      arcs = LongArrays.grow(arcs, outdegree, 0);
      boolean sorted = true;
      for (int i = 0; i < outdegree; i++) {
        renumbered[i] = ids.get(cursor.successors()[i]);
        arcs[i] = i;
        sorted &= i == 0 || renumbered[i - 1] < renumbered[i];
      }
      if (!sorted) {
        LongArrays.quickSort(renumbered, arcs, 0, outdegree);
      }
      return renumbered;
    }

    long[] labels() {
      return ((LabelledCursor) cursor).labels();
    }

    /** Returns where the label of an entry of the list starts, or with 1 more, where it ends. */
    int labelBound(int entry, int more) {
      return ((LabelledCursor) cursor)
          .labelStart((merged == null ? entry : (int) arcs[entry]) + more);
    }
  }
}
