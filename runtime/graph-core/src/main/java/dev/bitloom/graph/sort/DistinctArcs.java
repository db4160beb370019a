package dev.bitloom.graph.sort;

import dev.bitloom.graph.internal.spill.ArcStream;
import dev.bitloom.graph.internal.write.Labels;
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
      label = Labels.merged(merge, label, arcs.label, source, target);
    }
    return true;
  }
}
