package dev.bitloom.graph.sort;

import dev.bitloom.graph.internal.spill.ArcStream;
import dev.bitloom.graph.internal.write.Labels;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import org.jspecify.annotations.Nullable;

/** Gives each arc of a stream once, with the labels of its repeats merged. */
final class DistinctArcs extends ArcStream {
  private final ArcStream arcs;
  private final @Nullable LabelCodec codec;
  private final LabelMerge merge;
  private boolean more;

  DistinctArcs(ArcStream arcs, @Nullable LabelCodec codec, LabelMerge merge) {
    this.codec = codec;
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
      label =
          codec == null ? label : Labels.merged(codec, merge, label, arcs.label, source, target);
    }
    return true;
  }
}
