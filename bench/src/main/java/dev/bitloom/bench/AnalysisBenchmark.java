package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.rank.PageRank;
import dev.bitloom.graph.rank.Scores;
import dev.bitloom.graph.structure.Components;
import dev.bitloom.graph.structure.StrongComponents;
import dev.bitloom.graph.structure.WeakComponents;
import it.unimi.dsi.law.rank.PageRankParallelGaussSeidel;
import it.unimi.dsi.law.rank.SpectralRanking;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.Transform;
import it.unimi.dsi.webgraph.algo.ConnectedComponents;
import it.unimi.dsi.webgraph.algo.StronglyConnectedComponents;
import java.io.IOException;
import java.nio.file.Path;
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
import org.slf4j.helpers.NOPLogger;

/**
 * PageRank beside LAW's, and components beside WebGraph's. Each side reads a compressed graph,
 * which for the peers is in the heap, and each of theirs checks Bitloom's result.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5)
@Measurement(iterations = 7)
public class AnalysisBenchmark {
  private static final double TOLERANCE = 1e-6;

  @Param("../shared/data/cnr-2000")
  public String graph;

  @Param("2")
  public int threads;

  private BvGraph ours;
  private BvGraph ourTranspose;
  private BvGraph ourSymmetric;
  private BVGraph theirs;
  private BVGraph theirTranspose;
  private BVGraph theirSymmetric;
  private Scores scores;
  private long strong;
  private long weak;

  /** Opens the graph, its transpose and their union on both sides. */
  @Setup
  public void open() throws IOException {
    theirs = BVGraph.load(graph);
    Path transpose = Recompressed.store(Transform.transpose(theirs));
    theirTranspose = BVGraph.load(transpose.toString());
    Path symmetric = Recompressed.store(Transform.union(theirs, theirTranspose));
    theirSymmetric = BVGraph.load(symmetric.toString());
    ours = BvGraph.open(Path.of(graph));
    ourTranspose = BvGraph.open(transpose);
    ourSymmetric = BvGraph.open(symmetric);
    scores = pageRankBitloom();
    strong = strongBitloom().count();
    weak = weakBitloom().count();
  }

  @Benchmark
  public Scores pageRankBitloom() {
    return PageRank.of(ours).transpose(ourTranspose).tolerance(TOLERANCE).threads(threads).run();
  }

  @Benchmark
  public Scores pageRankBitloomAlone() {
    return PageRank.of(ours).tolerance(TOLERANCE).threads(threads).run();
  }

  /** LAW's threshold is a bound on the same error. */
  @Benchmark
  public double[] pageRankLaw() throws IOException {
    PageRankParallelGaussSeidel law =
        new PageRankParallelGaussSeidel(theirTranspose, threads, NOPLogger.NOP_LOGGER);
    law.stepUntil(new SpectralRanking.NormStoppingCriterion(TOLERANCE));
    check(
        IntStream.range(0, law.n)
                .mapToDouble(node -> Math.abs(law.rank[node] - scores.of(node)))
                .sum()
            <= 2 * TOLERANCE);
    return law.rank;
  }

  @Benchmark
  public Components strongBitloom() {
    return StrongComponents.of(ours).run();
  }

  @Benchmark
  public int[] strongWebGraph() {
    StronglyConnectedComponents found = StronglyConnectedComponents.compute(theirs, false, null);
    found.sortBySize(found.computeSizes());
    check(found.numberOfComponents == strong);
    return found.component;
  }

  @Benchmark
  public Components weakBitloom() {
    return WeakComponents.of(ourSymmetric).threads(threads).run();
  }

  @Benchmark
  public int[] weakWebGraph() {
    ConnectedComponents found = ConnectedComponents.compute(theirSymmetric, threads, null);
    found.sortBySize(found.computeSizes());
    check(found.numberOfComponents == weak);
    return found.component;
  }

  private void check(boolean same) {
    if (!same) {
      throw new IllegalStateException("the two sides differ on " + graph);
    }
  }
}
