package dev.bitloom.graph.internal.store;

/**
 * A graph that was read from files. The packages above reach those files through {@link
 * OpenGraphs}, so that the graph's public API need not show them.
 */
public abstract class Opened {
  final Snapshot snapshot;
  volatile boolean labelsLeftOut;

  /** Ties a graph to its files. */
  protected Opened(Snapshot snapshot) {
    this.snapshot = snapshot;
  }
}
