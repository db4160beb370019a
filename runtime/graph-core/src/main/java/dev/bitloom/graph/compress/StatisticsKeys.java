package dev.bitloom.graph.compress;

import dev.bitloom.model.BvField;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The statistics in a graph's properties, under WebGraph's keys. Undefined ones are left out. */
final class StatisticsKeys {
  private final Map<String, String> keys = new LinkedHashMap<>();
  private final long[] counts;

  private StatisticsKeys(CompressionStats stats) {
    counts = stats.tally().counts;
    double nodes = (double) stats.nodes();
    double arcs = (double) stats.arcs();
    put("length", stats.bits());
    putRounded("bitsperlink", stats.bitsPerArc());
    putRounded("bitspernode", stats.bits() / nodes);
    // The least bits for a graph of this size: log2 of (nodes^2 choose arcs).
    double pairs = nodes * nodes;
    double nats = arcs * Math.log(pairs / arcs) - (pairs - arcs) * Math.log1p(-arcs / pairs);
    putRounded("compratio", stats.bits() * Math.log(2) / nats);
    putRounded("avgref", stats.averageChain());
    putRounded("avgdist", counts[Tally.DISTANCES] / nodes);
    put("copiedarcs", stats.copiedArcs());
    put("intervalisedarcs", stats.intervalArcs());
    put("residualarcs", stats.residualArcs());
    Map<String, Long> groups = new LinkedHashMap<>();
    for (BvField field : BvField.values()) {
      groups.merge(field.group(), stats.bitsFor(field), Long::sum);
    }
    groups.forEach((group, bits) -> put("bitsfor" + group, bits));
    groups.forEach((group, bits) -> putRounded("avgbitsfor" + group, bits / nodes));
    putGaps("successor", Tally.SUCCESSOR_GAPS);
    putGaps("residual", Tally.RESIDUAL_GAPS);
  }

  static Map<String, String> of(CompressionStats stats) {
    return new StatisticsKeys(stats).keys;
  }

  /** The means take each gap for the middle of its bin, from 2^i to 2^(i+1) - 1. */
  private void putGaps(String kind, int histogram) {
    int bins = Long.SIZE;
    while (bins > 0 && counts[histogram + bins - 1] == 0) {
      bins--;
    }
    long[] bin = Arrays.copyOfRange(counts, histogram, histogram + bins);
    double gaps = (double) Arrays.stream(bin).sum();
    double total = 0;
    double totalLog = 0;
    for (int i = 0; i < bins; i++) {
      double middle = (Math.scalb(3.0, i) - 1) / 2;
      total += bin[i] * middle;
      totalLog += bin[i] * Math.log(middle + 1) / Math.log(2);
    }
    keys.put(
        kind + "expstats",
        Arrays.stream(bin).mapToObj(Long::toString).collect(Collectors.joining(",")));
    putRounded(kind + "avggap", total / gaps);
    putRounded(kind + "avgloggap", totalLog / gaps);
  }

  private void put(String key, long value) {
    keys.put(key, Long.toString(value));
  }

  private void putRounded(String key, double value) {
    if (Double.isFinite(value)) {
      BigDecimal rounded = BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_EVEN);
      keys.put(key, rounded.stripTrailingZeros().toPlainString());
    }
  }
}
