package dev.bitloom.cli;

import static dev.bitloom.cli.DistanceReport.format;
import static dev.bitloom.cli.DistanceReport.row;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.array.Best;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.structure.Degrees;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/** What {@code stats} has found about a graph, and its forms as text and as JSON. */
final class DegreeReport {
  private final BvGraph graph;
  private final Degrees degrees;
  private final Optional<NodeNames> names;
  private final Side out;
  private final Side in;

  /** The degrees in one direction. */
  private record Side(
      String word, NavigableMap<Long, Long> counts, LongUnaryOperator degree, List<Long> top) {
    Side(
        String word,
        NavigableMap<Long, Long> counts,
        LongUnaryOperator degree,
        long nodes,
        long top) {
      this(word, counts, degree, Arrays.stream(Best.of(nodes, degree, top)).boxed().toList());
    }

    long largest() {
      return counts.isEmpty() ? 0 : counts.lastKey();
    }

    long nodes(long least, long most) {
      return counts.subMap(least, true, most, true).values().stream()
          .mapToLong(count -> count)
          .sum();
    }
  }

  DegreeReport(BvGraph graph, Degrees degrees, long top, Optional<NodeNames> names) {
    this.graph = graph;
    this.degrees = degrees;
    this.names = names;
    this.out =
        new Side(
            "Outdegree",
            degrees.outdegreeDistribution(),
            degrees::outdegree,
            graph.numNodes(),
            top);
    this.in =
        new Side(
            "Indegree", degrees.indegreeDistribution(), degrees::indegree, graph.numNodes(), top);
  }

  private double average() {
    return graph.numNodes() == 0 ? 0 : (double) graph.numArcs() / graph.numNodes();
  }

  String json() {
    JsonObject object = new JsonObject();
    object.addProperty("graph", graph.givenBasename().toString());
    object.addProperty("nodes", graph.numNodes());
    object.addProperty("arcs", graph.numArcs());
    object.addProperty("loops", degrees.loops());
    object.addProperty("dangling", out.nodes(0, 0));
    object.addProperty("sources", in.nodes(0, 0));
    object.addProperty("isolated", degrees.isolated());
    object.addProperty("averageDegree", average());
    for (Side side : List.of(out, in)) {
      object.addProperty(
          "min" + side.word(), side.counts().isEmpty() ? 0 : side.counts().firstKey());
      object.addProperty("max" + side.word(), side.largest());
    }
    for (Side side : List.of(out, in)) {
      JsonArray top = new JsonArray();
      for (long node : side.top()) {
        JsonObject entry = new JsonObject();
        entry.addProperty("node", node);
        names.ifPresent(all -> entry.addProperty("name", all.name(node)));
        entry.addProperty("degree", side.degree().applyAsLong(node));
        top.add(entry);
      }
      object.add("top" + side.word(), top);
    }
    for (Side side : List.of(out, in)) {
      JsonObject counts = new JsonObject();
      side.counts().forEach((degree, nodes) -> counts.addProperty(degree.toString(), nodes));
      object.add(side.word().toLowerCase(Locale.ROOT) + "Distribution", counts);
    }
    return Json.text(object);
  }

  String summary() {
    StringBuilder text =
        new StringBuilder()
            .append(row("graph", graph.givenBasename()))
            .append(row("nodes", graph.numNodes()))
            .append(row("arcs", graph.numArcs()))
            .append(row("loops", degrees.loops()))
            .append(row("dangling", share(out.nodes(0, 0))))
            .append(row("no predecessors", share(in.nodes(0, 0))))
            .append(row("isolated", share(degrees.isolated())))
            .append(row("average degree", format("%.3f", average())))
            .append(row("largest outdegree", out.largest()))
            .append(row("largest indegree", in.largest()));
    if (graph.numNodes() > 0) {
      text.append(format("\n%-24s%14s%14s", "degree", "nodes, out", "nodes, in")).append('\n');
      for (long least = 0;
          least <= Math.max(out.largest(), in.largest());
          least = Math.max(1, 2 * least)) {
        long most = Math.max(0, 2 * least - 1);
        text.append(
                format(
                    "%-24s%14d%14d",
                    least == most ? least : least + "-" + most,
                    out.nodes(least, most),
                    in.nodes(least, most)))
            .append('\n');
      }
    }
    for (Side side : out.top().isEmpty() ? List.<Side>of() : List.of(out, in)) {
      text.append(format("\n%10s  node", side.word().toLowerCase(Locale.ROOT))).append('\n');
      for (long node : side.top()) {
        text.append(
                format(
                    "%10d  %s",
                    side.degree().applyAsLong(node),
                    names
                        .map(all -> all.name(node).replaceAll("\\p{Cc}", "?"))
                        .orElse(Long.toString(node))))
            .append('\n');
      }
    }
    return text.toString();
  }

  private String share(long nodes) {
    return graph.numNodes() == 0
        ? "0"
        : format("%d (%.2f%%)", nodes, 100.0 * nodes / graph.numNodes());
  }
}
