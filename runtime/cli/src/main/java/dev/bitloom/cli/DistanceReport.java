package dev.bitloom.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.bitloom.graph.distance.Distances;
import dev.bitloom.graph.distance.NeighbourhoodFunction;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What {@code distances} has found about a graph, and its forms as text and as JSON. */
record DistanceReport(Path graph, long arcs, Distances distances, Optional<Estimate> estimate) {
  private static final int MAX_ROWS = 50;
  private static final int BAR_WIDTH = 36;

  /** How HyperBall was run. */
  record Estimate(int registers, long seed) {}

  NeighbourhoodFunction function() {
    return distances.function();
  }

  String method() {
    return estimate
        .map(
            how ->
                format(
                    "HyperBall, %d registers%s, seed %d, standard error %.1f%%",
                    how.registers(),
                    distances.slices() == 1 ? "" : " in " + distances.slices() + " slices",
                    how.seed(),
                    100 * distances.relativeStandardError()))
        .orElse("exact");
  }

  String json() {
    NeighbourhoodFunction function = function();
    JsonObject object = new JsonObject();
    object.addProperty("graph", graph.toString());
    object.addProperty("nodes", function.numNodes());
    object.addProperty("arcs", arcs);
    object.addProperty("exact", estimate.isEmpty());
    object.addProperty("registers", estimate.map(Estimate::registers).orElse(null));
    object.addProperty("slices", estimate.map(how -> distances.slices()).orElse(null));
    object.addProperty("seed", estimate.map(Estimate::seed).orElse(null));
    object.addProperty("relativeStandardError", distances.relativeStandardError());
    JsonArray pairs = estimate.isEmpty() ? array(function.toLongs()) : array(function.toDoubles());
    object.add("reachablePairs", pairs.get(function.maxDistance()));
    object.addProperty("maxDistance", function.maxDistance());
    object.add("averageDistance", Json.number(function.averageDistance()));
    object.add("medianDistance", Json.number(function.medianDistance()));
    object.add("effectiveDiameter", Json.number(function.effectiveDiameter()));
    object.add("harmonicDiameter", Json.number(function.harmonicDiameter()));
    object.add("spid", Json.number(function.spid()));
    object.add("neighbourhoodFunction", pairs);
    object.add("cumulativeDistribution", array(function.cumulativeDistribution()));
    object.add("probabilityMass", array(function.probabilityMass()));
    return Json.text(object);
  }

  String summary() {
    NeighbourhoodFunction function = function();
    double median = function.medianDistance();
    return row("graph", graph)
        + row("nodes", function.numNodes())
        + row("arcs", arcs)
        + row("method", method())
        + row("reachable pairs", reachable())
        + row("average distance", decimal(function.averageDistance()))
        + row(
            "median distance",
            Double.isFinite(median)
                ? String.valueOf((long) median)
                : "infinite (no more than half of the pairs are reachable)")
        + row("effective diameter", decimal(function.effectiveDiameter()))
        + row("diameter", (estimate.isEmpty() ? "" : "at least ") + function.maxDistance())
        + row("harmonic diameter", decimal(function.harmonicDiameter()))
        + row("spid", decimal(function.spid()))
        + (function.numNodes() == 0 ? "" : "\n" + histogram());
  }

  private String reachable() {
    double all = (double) function().numNodes() * function().numNodes();
    String pairs = pairsBetween(0, function().maxDistance());
    double share = Math.min(1, function().reachablePairs() / all);
    return all == 0 ? pairs : format("%s (%.2f%% of all)", pairs, 100 * share);
  }

  private String histogram() {
    DistanceBins bins = new DistanceBins(function(), MAX_ROWS);
    int labels = Math.max("distance".length(), 2 * ("" + function().maxDistance()).length() + 1);
    int digits = Math.max("pairs".length(), pairsBetween(0, function().maxDistance()).length());
    String columns = "%" + labels + "s  %" + digits + "s  %7s  %7s  %s";
    StringBuilder text = new StringBuilder();
    text.append(format(columns, "distance", "pairs", "share", "within", "").stripTrailing());
    for (int bin = 0; bin < bins.count(); bin++) {
      String line =
          format(
              columns,
              bins.label(bin),
              pairsBetween(bins.first(bin), bins.last(bin)),
              format("%.2f%%", 100 * bins.share(bin)),
              format("%.2f%%", 100 * bins.within(bin)),
              "#".repeat((int) Math.round(BAR_WIDTH * bins.share(bin) / bins.largestShare())));
      text.append('\n').append(line.stripTrailing());
    }
    return text.append('\n').toString();
  }

  /** Counts may be too fine for a double, and estimates too large for a long. */
  private String pairsBetween(int first, int last) {
    if (estimate.isEmpty()) {
      long[] counts = function().toLongs();
      return String.valueOf(counts[last] - (first == 0 ? 0 : counts[first - 1]));
    }
    double[] values = function().toDoubles();
    return format("%.0f", values[last] - (first == 0 ? 0 : values[first - 1]));
  }

  private static JsonArray array(long[] values) {
    JsonArray array = new JsonArray();
    Arrays.stream(values).forEach(array::add);
    return array;
  }

  private static JsonArray array(double[] values) {
    JsonArray array = new JsonArray();
    Arrays.stream(values).forEach(array::add);
    return array;
  }

  static String row(String label, Object value) {
    return format("%-20s%s", label, value) + "\n";
  }

  private static String decimal(double value) {
    return Double.isFinite(value) ? format("%.3f", value) : "infinite";
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
