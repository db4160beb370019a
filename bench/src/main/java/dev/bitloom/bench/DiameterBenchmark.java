package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.distance.ExactDistances;
import dev.bitloom.graph.distance.SumSweep;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.Transform;
import it.unimi.dsi.webgraph.algo.SumSweepDirectedDiameterRadius;
import it.unimi.dsi.webgraph.algo.SumSweepUndirectedDiameterRadius;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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

/**
 * The diameter beside WebGraph's SumSweep, and beside the count of all distances. Neither side is
 * given a transpose. WebGraph's takes one thread, so that is the default here. The other two take
 * seconds, and so warm themselves up.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class DiameterBenchmark {
  @Param("../shared/data/cnr-2000")
  public String graph;

  @Param("1")
  public int threads;

  private BvGraph ours;
  private BVGraph theirs;
  private boolean undirected;
  private long expected;

  /** Opens the graph on both sides, and finds out which of WebGraph's classes suits it. */
  @Setup
  public void open() throws IOException {
    ours = BvGraph.open(Path.of(graph));
    theirs = BVGraph.load(graph);
    undirected = theirs.equals(Transform.transpose(theirs));
    expected = diameterBitloom();
  }

  @Benchmark
  @Warmup(iterations = 3)
  @Measurement(iterations = 5)
  public long diameterBitloom() {
    return SumSweep.of(ours).threads(threads).run().length();
  }

  /** Also checks Bitloom's result. It takes minutes on a citation graph. */
  @Benchmark
  public long diameterWebGraph() {
    if (undirected) {
      SumSweepUndirectedDiameterRadius sweep =
          new SumSweepUndirectedDiameterRadius(
              theirs, SumSweepUndirectedDiameterRadius.OutputLevel.DIAMETER, null);
      sweep.compute();
      return checked(sweep.getDiameter());
    }
    SumSweepDirectedDiameterRadius sweep =
        new SumSweepDirectedDiameterRadius(
            theirs, SumSweepDirectedDiameterRadius.OutputLevel.DIAMETER, null, null);
    sweep.compute();
    return checked(sweep.getDiameter());
  }

  /** Also checks Bitloom's result. It is for small graphs. */
  @Benchmark
  public long allDistances() {
    return checked(ExactDistances.of(ours).threads(threads).run().function().toLongs().length - 1);
  }

  private long checked(long diameter) {
    if (diameter != expected) {
      throw new IllegalStateException(graph + " has diameter " + diameter + ", not " + expected);
    }
    return diameter;
  }
}
