package dev.bitloom.graph.internal.scan;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Audience;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.write.View;

/** Advice for a job that seeks every node out of order. */
public final class Seeks {
  private static final int LONG_CHAIN = 1000;

  private Seeks() {}

  /** Warns if the graph's chains of references may be long enough to slow the job down. */
  public static void warnOfLongChains(Graph graph, Progress progress) {
    Graph arcs = Sweep.arcsOf(graph);
    if (arcs instanceof View view) {
      view.sources().forEach(source -> warnOfLongChains(source, progress));
    } else if (arcs instanceof BvGraph stored
        && stored.windowSize() > 0
        && Math.min(stored.maxRefCount(), stored.numNodes()) > LONG_CHAIN) {
      Audience.of(progress, progress::warn)
          .warn(
              Message.of(
                  stored.givenBasename()
                      + " may have long chains of references, which slow down each seek; this job is quicker on a copy that is compressed with ",
                  Remedy.MAX_REF.with(3)));
    }
  }
}
