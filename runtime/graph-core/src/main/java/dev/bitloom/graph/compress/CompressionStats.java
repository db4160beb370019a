package dev.bitloom.graph.compress;

import dev.bitloom.model.BvField;
import java.util.Arrays;

/** What a compressed graph, or a range of it, holds and what it costs. */
public final class CompressionStats {
  private final Tally tally;

  CompressionStats(Tally tally) {
    this.tally = tally;
  }

  /** Returns the number of nodes. */
  public long nodes() {
    return tally.counts[Tally.NODES];
  }

  /** Returns the number of arcs. */
  public long arcs() {
    return tally.counts[Tally.ARCS];
  }

  /** Returns the bits of all records, without padding. */
  public long bits() {
    return Arrays.stream(BvField.values()).mapToLong(this::bitsFor).sum();
  }

  /** Returns the bits spent on one field. */
  public long bitsFor(BvField field) {
    return tally.bitsFor(field);
  }

  /** Returns the bits for each arc, or NaN if there is none. */
  public double bitsPerArc() {
    return arcs() == 0 ? Double.NaN : (double) bits() / arcs();
  }

  /** Returns how many arcs are copied from a referenced list. */
  public long copiedArcs() {
    return tally.counts[Tally.COPIED];
  }

  /** Returns how many arcs are in intervals. */
  public long intervalArcs() {
    return arcs() - copiedArcs() - residualArcs();
  }

  /** Returns how many arcs are residuals. */
  public long residualArcs() {
    return tally.counts[Tally.RESIDUAL];
  }

  /** Returns the mean length of a node's chain of references, or NaN if there are no nodes. */
  public double averageChain() {
    return (double) tally.counts[Tally.CHAINS] / nodes();
  }

  Tally tally() {
    return tally;
  }

  @Override
  public String toString() {
    return nodes() + " nodes, " + arcs() + " arcs, " + bits() + " bits";
  }
}
