package dev.bitloom.graph.sort;

import dev.bitloom.graph.internal.spill.ArcStream;
import dev.bitloom.graph.labels.LabelMerge;

/** Gives each arc of a stream once, with the labels of its repeats merged. */
final class DistinctArcs extends ArcStream {
  private final ArcStream arcs;
  private final LabelMerge merge;
  private boolean more;

  DistinctArcs(ArcStream arcs, LabelMerge merge) {
    this.arcs = arcs;
    this.merge = merge;
    this.more = arcs.next();
  }

  @Override
  public boolean next() {
    if (!more) {
      return false;
    }
    source = arcs.source;
    target = arcs.target;
    label = arcs.label;
    while ((more = arcs.next()) && arcs.target == target && arcs.source == source) {
      label = merged(arcs.label);
    }
    return true;
  }

  private long merged(long other) {
    try {
      return switch (merge) {
        case SUM -> Math.addExact(label, other);
        case MIN -> Math.min(label, other);
        case MAX -> Math.max(label, other);
        case FIRST -> label;
      };
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          "the labels of the arc from " + source + " to " + target + " add up past 2^63 - 1", e);
    }
  }
}
