package dev.bitloom.graph.compress;

import dev.bitloom.bits.Signed;
import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.RecordFields;
import dev.bitloom.model.BvField;

/** Counts over some records. They all add, so ranges can be counted apart. */
@SuppressWarnings("EnumOrdinal") // BvField's order is the format's.
final class Tally {
  static final int NODES = 0;
  static final int ARCS = 1;
  static final int COPIED = 2;
  static final int RESIDUAL = 3;
  static final int CHAINS = 4;
  static final int DISTANCES = 5;

  /** The bits of each field. */
  static final int FIELD_BITS = 6;

  /** How many gaps between successors have each binary logarithm. */
  static final int SUCCESSOR_GAPS = FIELD_BITS + 9;

  static final int RESIDUAL_GAPS = SUCCESSOR_GAPS + Long.SIZE;

  final long[] counts = new long[RESIDUAL_GAPS + Long.SIZE];

  void add(long node, long[] list, RecordFields fields, int chain) {
    int degree = fields.outdegree();
    counts[NODES]++;
    if (degree == 0) {
      return;
    }
    counts[ARCS] += degree;
    counts[COPIED] += fields.copied();
    counts[RESIDUAL] += fields.residualCount();
    counts[CHAINS] += chain;
    counts[DISTANCES] += fields.reference();
    addGap(SUCCESSOR_GAPS, Signed.toNatural(list[0] - node));
    for (int i = 1; i < degree; i++) {
      counts[SUCCESSOR_GAPS + (~Long.numberOfLeadingZeros(list[i] - list[i - 1]) & 63)]++;
    }
    for (int i = 0; i < fields.residualCount(); i++) {
      addGap(RESIDUAL_GAPS, fields.residual(i) + Math.min(i, 1));
    }
  }

  private void addGap(int histogram, long gap) {
    if (gap != 0) {
      counts[histogram + 63 - Long.numberOfLeadingZeros(gap)]++;
    }
  }

  void addBits(BvEncoder encoder) {
    for (BvField field : BvField.values()) {
      counts[FIELD_BITS + field.ordinal()] += encoder.bitsFor(field);
    }
  }

  void add(Tally other) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += other.counts[i];
    }
  }

  long bitsFor(BvField field) {
    return counts[FIELD_BITS + field.ordinal()];
  }
}
