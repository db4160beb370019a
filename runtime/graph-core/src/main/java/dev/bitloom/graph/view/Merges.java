package dev.bitloom.graph.view;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.write.Labels;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Views that join and compare graphs. They copy no arc, and a compressor writes one with a few
 * scans.
 *
 * <pre>{@code
 * BvCompressor.compress(Merges.union(List.of(may, june), LabelMerge.SUM), basename, options);
 * }</pre>
 *
 * <p>Nodes are matched by name if all the graphs have names, and otherwise by id. The first graph's
 * nodes keep their ids, and new names come after them. Matching by name keeps all names in the
 * heap, in compressed form and with about 24 more bytes for each.
 */
public final class Merges {
  /**
   * How two graphs differ. All three views have the nodes and the names of the graphs' union, and
   * no labels.
   *
   * @param removed the arcs that only the first has
   * @param added those that only the second has
   * @param relabelled those that both have, with different labels; absent unless both have labels
   */
  public record Difference(Graph removed, Graph added, Optional<Graph> relabelled) {}

  /** Some graphs, each placed among the nodes of all. */
  private record Aligned(List<Placed> graphs, long nodes, Supplier<Optional<NodeNames>> names) {
    static Aligned of(List<? extends Graph> graphs) {
      if (!graphs.stream().allMatch(graph -> graph.names().isPresent())) {
        long nodes = graphs.stream().mapToLong(Graph::numNodes).max().orElseThrow();
        return new Aligned(
            graphs.stream().map(Placed::byId).toList(),
            nodes,
            () ->
                graphs.stream()
                    .filter(graph -> graph.numNodes() == nodes)
                    .flatMap(graph -> graph.names().stream())
                    .findFirst());
      }
      // The names decide the arcs here, so they are checked as for a copy.
      NodeNames all =
          Guard.copyOf(
              () ->
                  graphs.stream()
                      .map(graph -> graph.names().orElseThrow())
                      .reduce(NodeNames::followedBy)
                      .orElseThrow());
      List<Placed> placed = new ArrayList<>(List.of(Placed.byId(graphs.get(0))));
      graphs.stream().skip(1).forEach(graph -> placed.add(Placed.byName(graph, all)));
      return new Aligned(placed, all.size(), () -> Optional.of(all));
    }

    Merged merged(Merged.Kind kind, Placed left, Placed right) {
      return new Merged(kind, left, right, nodes, names);
    }
  }

  private Merges() {}

  /**
   * Returns the nodes and the arcs that any of some graphs has. It is a {@link LabelledGraph} if
   * they are, in the first one's codec or one that holds all their numbers. Where nodes are matched
   * by id, it has the names of the first graph that has one for every node, if any does.
   *
   * @param merge what an arc gets if several graphs have it
   * @throws IllegalArgumentException if there is no graph, or their labels are not of one kind
   */
  public static Graph union(List<? extends Graph> graphs, LabelMerge merge) {
    if (graphs.isEmpty()) {
      throw new IllegalArgumentException("a union needs at least one graph");
    } else if (graphs.stream()
            .map(graph -> codecOf(graph).map(LabelCodec::isList))
            .distinct()
            .count()
        > 1) {
      throw Message.of(
              "the graphs must all have single labels, lists of them, or none; leave them out with ",
              Remedy.NO_LABELS)
          .as(IllegalArgumentException::new);
    }
    codecOf(graphs.get(0)).ifPresent(codec -> Labels.check(codec, merge));
    Aligned all = Aligned.of(graphs);
    Graph union = graphs.get(0);
    for (Placed next : all.graphs().subList(1, graphs.size())) {
      union = all.merged(Merged.Kind.UNION, Placed.byId(union), next).withAnyLabels(merge);
    }
    return union;
  }

  private static Optional<LabelCodec> codecOf(Graph graph) {
    return graph instanceof LabelledGraph labelled
        ? Optional.of(labelled.codec())
        : Optional.empty();
  }

  /**
   * Returns a graph without the arcs that another has. It keeps all its nodes, names and labels.
   */
  public static Graph subtract(Graph graph, Graph other) {
    List<Placed> both = Aligned.of(List.of(graph, other)).graphs();
    return new Merged(
            Merged.Kind.ONLY_LEFT, both.get(0), both.get(1).bare(), graph.numNodes(), graph::names)
        .withAnyLabels(LabelMerge.FIRST);
  }

  /** Compares two graphs. */
  public static Difference difference(Graph graph, Graph other) {
    Aligned both = Aligned.of(List.of(graph, other));
    Placed first = both.graphs().get(0);
    Placed second = both.graphs().get(1);
    return new Difference(
        both.merged(Merged.Kind.ONLY_LEFT, first.bare(), second.bare()),
        both.merged(Merged.Kind.ONLY_LEFT, second.bare(), first.bare()),
        codecOf(graph)
            .flatMap(codec -> codecOf(other))
            .map(codec -> both.merged(Merged.Kind.RELABELLED, first, second)));
  }
}
