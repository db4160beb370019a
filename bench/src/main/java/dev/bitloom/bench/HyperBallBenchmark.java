package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.distance.Distances;
import dev.bitloom.graph.distance.HyperBall;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.Transform;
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
 * HyperBall with harmonic centralities beside WebGraph's, with equal registers and threads, until
 * no counter changes. WebGraph gets the transpose as well, with which it skips the most work.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 2)
public class HyperBallBenchmark {
  /**
   * The two estimates are independent, so this is about 3.5 standard errors of their difference.
   */
  private static final double TOLERANCE = 5;

  private static final int BUFFER_BYTES = it.unimi.dsi.webgraph.algo.HyperBall.DEFAULT_BUFFER_SIZE;
  private static final int GRANULARITY = it.unimi.dsi.webgraph.algo.HyperBall.DEFAULT_GRANULARITY;

  @Param("../shared/data/cnr-2000")
  public String graph;

  @Param("64")
  public int registers;

  @Param("2")
  public int threads;

  private BvGraph ours;
  private BVGraph theirs;
  private BVGraph transpose;
  private Distances expected;

  /** Opens the graph on both sides, and has WebGraph transpose it. */
  @Setup
  public void open() throws IOException {
    ours = BvGraph.open(Path.of(graph));
    theirs = BVGraph.load(graph);
    transpose = BVGraph.load(Recompressed.store(Transform.transpose(theirs)).toString());
    expected = hyperBallBitloom();
  }

  @Benchmark
  public Distances hyperBallBitloom() {
    return HyperBall.of(ours).registers(registers).threads(threads).centralities(true).run();
  }

  /** Runs on the transpose, for distances to each node, and checks Bitloom's function. */
  @Benchmark
  public float[] hyperBallWebGraph() throws IOException {
    int log2m = Integer.numberOfTrailingZeros(registers);
    try (var ball =
        new it.unimi.dsi.webgraph.algo.HyperBall(
            transpose,
            theirs,
            log2m,
            null,
            threads,
            BUFFER_BYTES,
            GRANULARITY,
            false,
            false,
            true,
            null,
            0)) {
      ball.run(Long.MAX_VALUE, -1, 0);
      check(ball.neighbourhoodFunction.toDoubleArray());
      return ball.sumOfInverseDistances;
    }
  }

  private void check(double[] function) {
    double[] values = expected.function().toDoubles();
    for (int t = 0; t < function.length; t++) {
      double ratio = function[t] / values[Math.min(t, values.length - 1)];
      if (Math.abs(Math.log(ratio)) > TOLERANCE * expected.relativeStandardError()) {
        throw new IllegalStateException("the functions differ at distance " + t + " on " + graph);
      }
    }
  }
}
