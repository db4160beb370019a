package dev.bitloom.graph.structure;

/** Says that a graph has no topological order, and holds a cycle that shows it. */
public final class CycleException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final long[] cycle;

  CycleException(long[] cycle) {
    super(
        "the graph has no topological order: node "
            + cycle[0]
            + " is on a cycle of length "
            + cycle.length);
    this.cycle = cycle;
  }

  /** Returns distinct nodes, each with an arc to the next, and the last with one to the first. */
  public long[] cycle() {
    return cycle.clone();
  }
}
