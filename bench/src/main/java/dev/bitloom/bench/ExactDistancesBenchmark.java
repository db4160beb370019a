package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.distance.ExactDistances;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableSubgraph;
import it.unimi.dsi.webgraph.algo.NeighbourhoodFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The exact neighbourhood function beside WebGraph, on the subgraph of a graph's first nodes. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
public class ExactDistancesBenchmark {
  @Param("../shared/data/cnr-2000")
  public String graph;

  @Param("20000")
  public int nodes;

  @Param("2")
  public int threads;

  private BvGraph ours;
  private BVGraph theirs;
  private long[] expected;

  /** Has WebGraph write the subgraph, and opens that on both sides. */
  @Setup
  public void open() throws IOException {
    BVGraph whole = BVGraph.load(graph);
    int count = Math.min(nodes, whole.numNodes());
    Path part =
        Recompressed.store(new ImmutableSubgraph(whole, IntStream.range(0, count).toArray()));
    ours = BvGraph.open(part);
    theirs = BVGraph.load(part.toString());
    expected = exactBitloom();
  }

  @Benchmark
  @Warmup(iterations = 5)
  @Measurement(iterations = 10)
  public long[] exactBitloom() {
    return ExactDistances.of(ours).threads(threads).run().function().toLongs();
  }

  /** One run makes thousands of visits, and so warms itself up. It also checks Bitloom's result. */
  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public long[] exactWebGraph() {
    long[] function = NeighbourhoodFunction.computeExact(theirs, threads, null);
    if (!Arrays.equals(expected, function)) {
      throw new IllegalStateException("the functions differ on " + graph);
    }
    return function;
  }
}
