package dev.bitloom.graph.internal.write;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;

/** What becomes of the labels of arcs that become one. */
public final class Labels {
  private Labels() {}

  /** Refuses a merge that the labels do not allow. */
  public static void check(LabelCodec codec, LabelMerge merge) {
    if (codec.isList() && merge != LabelMerge.FIRST) {
      throw Message.of(
              "labels that are lists cannot be added or compared; keep the first with ",
              Remedy.MERGE_FIRST,
              ", or leave them out with ",
              Remedy.NO_LABELS)
          .as(IllegalArgumentException::new);
    }
  }

  /** Merges two labels of the arc from a source to a target. */
  public static long merged(
      LabelCodec codec, LabelMerge merge, long first, long other, long source, long target) {
    if (Weights.areDoubles(codec) && merge != LabelMerge.FIRST) {
      double one = codec.toWeight(first);
      double two = codec.toWeight(other);
      double merged =
          merge == LabelMerge.SUM
              ? one + two
              : merge == LabelMerge.MIN ? Math.min(one, two) : Math.max(one, two);
      if (Double.isInfinite(merged)) {
        throw tooLarge(source, target, "the largest double");
      }
      return Double.doubleToLongBits(merged);
    }
    try {
      return switch (merge) {
        case SUM -> Math.addExact(first, other);
        case MIN -> Math.min(first, other);
        case MAX -> Math.max(first, other);
        case FIRST -> first;
      };
    } catch (ArithmeticException e) {
      throw tooLarge(source, target, Weights.areReal(codec) ? "18 digits" : "2^63 - 1");
    }
  }

  private static IllegalArgumentException tooLarge(long source, long target, String limit) {
    return new IllegalArgumentException(
        "the labels of the arc from " + source + " to " + target + " add up past " + limit);
  }
}
