package dev.bitloom.graph.distance;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.decoded.Successors;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.job.Workers;
import java.util.function.Supplier;

/** Finds the greatest distance from each of many nodes, in passes as wide as the heap allows. */
record Eccentricities(Graph graph, int threads, Workers workers) {
  int[] of(long[] sources, Supplier<Successors> lists) {
    long nodes = graph.numNodes();
    double room = Heap.free() / 2;
    int words = ManySourceVisit.mostWords(graph);
    while (words > 1
        && ((long) words * Long.SIZE * threads > sources.length
            || threads * ManySourceVisit.bytes(nodes, words) > room)) {
      words /= 2;
    }
    int width = words * Long.SIZE;
    int passes = (sources.length + width - 1) / width;
    int lanes = (int) Math.max(1, Math.min(passes, room / ManySourceVisit.bytes(nodes, words)));
    NodeSums.Counted none = new NodeSums.Counted(nodes, new NodeSums.Wanted(false, false));
    PerWorker<ManySourceVisit> visits =
        new PerWorker<>(
            threads,
            () -> new ManySourceVisit(nodes, lists.get(), width / Long.SIZE, none, workers));
    int[] found = new int[sources.length];
    // No more threads than lanes take part, and so no more visits are allocated than fit.
    workers.run(
        lanes,
        (worker, lane) -> {
          ManySourceVisit visit = visits.get(worker);
          for (int pass = (int) lane; pass < passes; pass += lanes) {
            int first = pass * width;
            int count = Math.min(width, sources.length - first);
            visit.visit(source -> sources[first + source], count);
            for (int source = 0; source < count; source++) {
              found[first + source] = visit.eccentricity(source);
            }
          }
        });
    return found;
  }
}
