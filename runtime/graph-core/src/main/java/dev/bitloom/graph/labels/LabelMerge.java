package dev.bitloom.graph.labels;

/** What becomes of the labels of an arc that comes more than once. */
public enum LabelMerge {
  /** Their sum. */
  SUM,
  /** The smallest. */
  MIN,
  /** The largest. */
  MAX,
  /** The one that came first. This is the only choice for lists. */
  FIRST
}
