package dev.bitloom.graph.distance;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.search.StrongSearch;

/** A graph's nodes, grouped by strong component. No arc leads to an earlier component. */
final class Condensation {
  final long nodes;
  private final Ids labels;
  private final Ids members;

  Condensation(Graph graph, Progress progress) {
    nodes = graph.numNodes();
    labels = new StrongSearch(graph, progress).run();
    members = new Ids(nodes, nodes);
    Ids ends = new Ids(nodes, nodes);
    Pace pace = new Pace();
    for (long node = 0; node < nodes; node++, pace.step()) {
      ends.set(of(node), ends.get(of(node)) + 1);
    }
    for (long label = 1; label < nodes; label++, pace.step()) {
      ends.set(label, ends.get(label) + ends.get(label - 1));
    }
    for (long node = nodes - 1; node >= 0; node--, pace.step()) {
      long place = ends.get(of(node)) - 1;
      ends.set(of(node), place);
      members.set(place, node);
    }
  }

  /** Returns the label of a node's component, which is below the number of nodes. */
  long of(long node) {
    return labels.get(node);
  }

  /** Returns the node at a place. */
  long member(long place) {
    return members.get(place);
  }

  /** Returns the place after the last node of the component that is at a place. */
  long end(long place) {
    long label = of(member(place));
    long end = place + 1;
    while (end < nodes && of(member(end)) == label) {
      end++;
    }
    return end;
  }
}
