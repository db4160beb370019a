package dev.bitloom.graph.view;

import dev.bitloom.graph.internal.write.Labels;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.labels.LabelledCursor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Merges the two lists that each node has in a {@link Merged} graph's sources. */
sealed class MergedCursor extends SeekingCursor {
  final Merged graph;
  final Placed.Reader left;
  final Placed.Reader right;
  private long[] successors = {};
  private @Nullable MergedCursor aside;

  MergedCursor(Merged graph, long from, long to) {
    super(graph.numNodes(), from, to);
    this.graph = graph;
    this.left = graph.left.new Reader();
    this.right = graph.right.new Reader();
  }

  @Override
  final int load(long target) {
    left.seek(target);
    right.seek(target);
    boolean union = graph.kind == Merged.Kind.UNION;
    long most = Math.min(graph.numNodes(), (long) left.outdegree + (union ? right.outdegree : 0));
    successors = LongArrays.grow(successors, Math.toIntExact(most), 0);
    int count = 0;
    for (int i = 0, j = 0; i < left.outdegree || (union && j < right.outdegree); ) {
      long one = i < left.outdegree ? left.successors[i] : Long.MAX_VALUE;
      long other = j < right.outdegree ? right.successors[j] : Long.MAX_VALUE;
      int inLeft = one <= other ? i++ : -1;
      int inRight = other <= one ? j++ : -1;
      if (union
          || (graph.kind == Merged.Kind.ONLY_LEFT
              ? inRight < 0
              : one == other && differ(inLeft, inRight))) {
        successors[count] = Math.min(one, other);
        keep(target, count++, inLeft, inRight);
      }
    }
    return count;
  }

  private boolean differ(int inLeft, int inRight) {
    int one = left.labelBound(inLeft, 0);
    int other = right.labelBound(inRight, 0);
    int count = left.labelBound(inLeft, 1) - one;
    if (count != right.labelBound(inRight, 1) - other) {
      return true;
    }
    LabelCodec first = graph.left.codec();
    LabelCodec second = graph.right.codec();
    if (count == 1 && !first.fractionDigits().equals(second.fractionDigits())) {
      return Weights.number(first, left.labels()[one])
              .compareTo(Weights.number(second, right.labels()[other]))
          != 0;
    }
    return !Arrays.equals(left.labels(), one, one + count, right.labels(), other, other + count);
  }

  /** Hears of the arc at a place in the list, and where it is in each source's, or -1. */
  void keep(long node, int place, int inLeft, int inRight) {}

  @Override
  public final int outdegreeOf(long node) {
    aside = aside == null ? new MergedCursor(graph, 0, 0) : aside;
    aside.seek(node);
    return aside.outdegree();
  }

  @Override
  public final long[] successors() {
    return successors;
  }

  /** Also merges the labels. */
  static final class Labelled extends MergedCursor implements LabelledCursor {
    private final LabelCodec codec;
    private final LabelMerge merge;
    private final LongUnaryOperator fromLeft;
    private final LongUnaryOperator fromRight;
    private long[] values = {};
    private int[] starts = new int[1];

    Labelled(Merged graph, LabelCodec codec, LabelMerge merge, long from, long to) {
      super(graph, from, to);
      this.codec = codec;
      this.fromLeft = Weights.conversion(graph.left.codec(), codec);
      this.fromRight =
          graph.kind == Merged.Kind.UNION
              ? Weights.conversion(graph.right.codec(), codec)
              : fromLeft;
      this.merge = merge;
    }

    @Override
    void keep(long node, int place, int inLeft, int inRight) {
      Placed.Reader source = inLeft >= 0 ? left : right;
      int entry = inLeft >= 0 ? inLeft : inRight;
      int from = source.labelBound(entry, 0);
      starts = IntArrays.grow(starts, place + 2);
      int at = starts[place];
      starts[place + 1] = at + source.labelBound(entry, 1) - from;
      values = LongArrays.grow(values, starts[place + 1]);
      for (int i = at; i < starts[place + 1]; i++) {
        values[i] = (inLeft >= 0 ? fromLeft : fromRight).applyAsLong(source.labels()[from++]);
      }
      if (inLeft >= 0 && inRight >= 0 && merge != LabelMerge.FIRST) {
        long other = fromRight.applyAsLong(right.labels()[right.labelBound(inRight, 0)]);
        values[at] = Labels.merged(codec, merge, values[at], other, node, successors()[place]);
      }
    }

    @Override
    public long[] labels() {
      return values;
    }

    @Override
    public double weight(int arc) {
      // The default checks the arc, but takes every label for a whole number.
      LabelledCursor.super.weight(arc);
      return codec.toWeight(values[labelStart(arc)]);
    }

    @Override
    public int labelStart(int arc) {
      return starts[Objects.checkIndex(arc, outdegree() + 1)];
    }
  }
}
