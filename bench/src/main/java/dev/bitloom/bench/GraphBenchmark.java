package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import it.unimi.dsi.webgraph.BVGraph;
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

/** Scans and seeks beside WebGraph. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class GraphBenchmark {
  @Param("../shared/data/cnr-2000")
  public String graph;

  private BvGraph ours;
  private NodeCursor cursor;
  private BVGraph theirs;
  private long[] targets;

  /** Opens the graph on both sides, and checks that their sums agree. */
  @Setup
  public void open() throws IOException {
    ours = BvGraph.open(Path.of(graph));
    cursor = ours.cursor();
    theirs = BVGraph.load(graph);
    targets = GraphWork.targets(ours.numNodes(), GraphWork.SEEKS);
    if (scanBitloom() != scanWebGraph() || seekBitloom() != seekWebGraph()) {
      throw new IllegalStateException("the sums differ on " + graph);
    }
  }

  @Benchmark
  public long scanBitloom() {
    return GraphWork.scan(ours.cursor());
  }

  @Benchmark
  public long scanWebGraph() {
    return GraphWork.scan(theirs);
  }

  @Benchmark
  public long seekBitloom() {
    return GraphWork.seek(cursor, targets);
  }

  @Benchmark
  public long seekWebGraph() {
    return GraphWork.seek(theirs, targets);
  }
}
