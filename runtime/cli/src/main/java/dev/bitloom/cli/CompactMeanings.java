package dev.bitloom.cli;

import dev.bitloom.graph.StoredField;
import dev.bitloom.model.BvField;

/** The meanings in a compact record, whose shape is as docs/format.md says. */
final class CompactMeanings extends Meanings {
  private static final int MOST_BLOCKS = 6;
  private static final int MOST_RESIDUALS = 3;

  private boolean hasShape;
  private boolean awaitsBelow;
  private boolean awaitsAbove;
  private boolean hasBelow;
  private int direction;

  CompactMeanings(long node, int minInterval) {
    super(node, minInterval);
  }

  @Override
  String name(BvField field) {
    if (field != BvField.OUTDEGREES) {
      return field.key();
    }
    return !hasShape ? "shape" : awaitsBelow || awaitsAbove ? "residualCounts" : "length";
  }

  @Override
  String of(StoredField stored) {
    long value = stored.value();
    return switch (stored.field()) {
      case OUTDEGREES -> hasShape ? count(value) : shape(value);
      case REFERENCES -> "refers to node " + (node - value - 1);
      case BLOCK_COUNTS -> {
        blockCount += value;
        yield "blocks: " + blockCount;
      }
      case INTERVAL_COUNTS -> "intervals: " + (value + 1);
      case BLOCKS, INTERVAL_STARTS, INTERVAL_LENGTHS -> super.of(stored);
      case FIRST_RESIDUALS -> {
        direction = hasBelow && direction == 0 ? -1 : 1;
        successor = direction < 0 ? node - 1 - value : node + value;
        yield "successor " + successor;
      }
      case RESIDUALS -> {
        successor += direction * (value + 1);
        yield "successor " + successor;
      }
    };
  }

  private String shape(long shape) {
    long below = shape >>> 4 & 3;
    long above = shape >>> 6;
    blockCount = (shape & 7) - 1;
    hasShape = true;
    hasBelow = below != 0;
    awaitsBelow = below == MOST_RESIDUALS;
    awaitsAbove = above == MOST_RESIDUALS;
    if (shape == 0) {
      return "node " + node + " has no successors";
    }
    return (blockCount < 0
            ? "no reference"
            : blockCount == 0 ? "copy a whole list" : "blocks: " + begun(blockCount, MOST_BLOCKS))
        + ((shape & 8) == 0 ? "" : "; intervals")
        + "; residuals: "
        + begun(below, MOST_RESIDUALS)
        + " below the node, "
        + begun(above, MOST_RESIDUALS)
        + " from it on";
  }

  private static String begun(long count, int most) {
    return count + (count == most ? " or more" : "");
  }

  private String count(long value) {
    if (awaitsBelow) {
      awaitsBelow = false;
      return "residuals below the node: " + (value + MOST_RESIDUALS);
    } else if (awaitsAbove) {
      awaitsAbove = false;
      return "residuals from the node on: " + (value + MOST_RESIDUALS);
    }
    return "bits in the rest of the record";
  }
}
