package dev.bitloom.cli;

import dev.bitloom.bits.Signed;
import dev.bitloom.graph.StoredField;
import dev.bitloom.model.BvField;

/** Says what each number of one record means, given them in order. */
sealed class Meanings permits CompactMeanings {
  final long node;
  long blockCount;
  long successor;
  private final int minInterval;
  private long blocks;
  private long intervalEnd = -1;

  Meanings(long node, int minInterval) {
    this.node = node;
    this.minInterval = minInterval;
  }

  /** Returns what to call the next number. */
  String name(BvField field) {
    return field.key();
  }

  String of(StoredField stored) {
    long value = stored.value();
    return switch (stored.field()) {
      case OUTDEGREES -> "node " + node + " has outdegree " + value;
      case REFERENCES -> value == 0 ? "no reference" : "refers to node " + (node - value);
      case BLOCK_COUNTS -> {
        blockCount = value;
        yield value == 0 ? "copy its whole list" : "blocks that follow";
      }
      case BLOCKS -> {
        String block = (blocks % 2 == 0 ? "copy " : "skip ") + (value + Math.min(blocks, 1));
        blocks++;
        yield blocks < blockCount
            ? block
            : block + (blocks % 2 == 0 ? ", copy" : ", skip") + " the rest";
      }
      case INTERVAL_COUNTS -> value == 0 ? "no intervals" : "intervals that follow";
      case INTERVAL_STARTS -> {
        successor = intervalEnd < 0 ? node + Signed.fromNatural(value) : intervalEnd + 2 + value;
        yield "from successor " + successor;
      }
      case INTERVAL_LENGTHS -> {
        intervalEnd = successor + value + minInterval - 1;
        yield "to successor " + intervalEnd;
      }
      case FIRST_RESIDUALS -> {
        successor = node + Signed.fromNatural(value);
        yield "successor " + successor;
      }
      case RESIDUALS -> {
        successor += value + 1;
        yield "successor " + successor;
      }
    };
  }
}
