package dev.bitloom.graph.internal.store;

/** The files behind an {@link Opened} graph. */
public final class OpenGraphs {
  private OpenGraphs() {}

  /** Returns the files of a graph. */
  public static Snapshot filesOf(Opened graph) {
    return graph.snapshot;
  }

  /** Records that a graph stands for its arcs alone, by the choice of whoever opened it. */
  public static void leaveLabelsOut(Opened graph) {
    graph.labelsLeftOut = true;
  }

  /** Tells whether a graph has labels that it does not show, and that nobody chose to leave out. */
  public static boolean hidesLabels(Opened graph) {
    return graph.snapshot.labels().isPresent() && !graph.labelsLeftOut;
  }
}
