package dev.bitloom.bench;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.order.OrderSearch;
import dev.bitloom.graph.rank.PageRank;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.transform.Transforms;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.law.graph.LayeredLabelPropagation;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.Transform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Reordering beside LAW's layered label propagation with its default resolutions. Both go from a
 * compressed graph to a permutation. Each trial prints the size that its permutation gives, with
 * the default compression on one thread, and how long a scan and PageRank take before and after.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 2)
public class ReorderBenchmark {
  private static final int TIMED_RUNS = 7;

  @Param("../shared/data/cnr-2000")
  public String graph;

  /** If not 0, the input is this many copies of the graph, with all their nodes shuffled. */
  @Param("0")
  public int shuffledCopies;

  @Param("2")
  public int threads;

  private Path dir;
  private Path input;
  private BuildOptions options;
  private LongUnaryOperator newId = node -> node;

  /** Writes the input. */
  @Setup
  public void prepare() throws IOException {
    dir = Files.createTempDirectory("bitloom-bench");
    input = dir.resolve("in");
    options =
        BuildOptions.DEFAULT
            .withCompression(BvOptions.DEFAULT.withThreads(threads))
            .withTempDir(dir);
    try (BvGraph source = BvGraph.open(Path.of(graph));
        GraphBuilder builder = GraphBuilder.create(input, options)) {
      int nodes = Math.toIntExact(source.numNodes());
      int[] ids = IntStream.range(0, nodes * Math.max(1, shuffledCopies)).toArray();
      if (shuffledCopies > 0) {
        IntArrays.shuffle(ids, new Random(1));
      }
      for (int first = 0; first < ids.length; first += nodes) {
        for (NodeCursor cursor = source.cursor(); cursor.next(); ) {
          for (int i = 0; i < cursor.outdegree(); i++) {
            builder.add(
                ids[first + (int) cursor.node()], ids[first + (int) cursor.successors()[i]]);
          }
        }
      }
      builder.finish(ids.length);
    }
  }

  /** Includes the two drafts by which Bitloom makes sure that its order is smaller. */
  @Benchmark
  public void reorderBitloom() throws IOException {
    try (BvGraph ours = BvGraph.open(input)) {
      newId = OrderSearch.of(ours).options(options).run()::newId;
    }
  }

  /** Includes making the symmetric graph without loops that it needs. */
  @Benchmark
  public void reorderLaw() throws IOException {
    BVGraph theirs = BVGraph.load(input.toString());
    String symmetric = dir.resolve("symmetric").toString();
    BVGraph.store(
        Transform.filterArcs(Transform.symmetrize(theirs), Transform.NO_LOOPS),
        symmetric,
        7,
        3,
        4,
        3,
        0,
        threads);
    int[] ids =
        new LayeredLabelPropagation(BVGraph.load(symmetric), null, threads, 0, false)
            .computePermutation(LayeredLabelPropagation.DEFAULT_GAMMAS, null);
    newId = node -> ids[(int) node];
  }

  /** Applies the permutation, which checks that it is one, and prints what it is worth. */
  @TearDown
  public void report() throws IOException {
    try (BvGraph before = BvGraph.open(input)) {
      double bits =
          Transforms.permute(before, newId, dir.resolve("out"), BuildOptions.DEFAULT).bitsPerArc();
      try (BvGraph after = BvGraph.open(dir.resolve("out"))) {
        System.out.printf(
            Locale.ROOT,
            "%n%.3f bits per arc; times after over before: scan %.2f, PageRank %.2f%n",
            bits,
            ratio(before, after, ReorderBenchmark::scan),
            shuffledCopies > 1
                ? Double.NaN
                : ratio(before, after, each -> PageRank.of(each).threads(threads).run()));
      }
    } finally {
      ImportBenchmark.removeDirectory(dir);
    }
  }

  private static void scan(Graph scanned) {
    long arcs = 0;
    for (BatchCursor batch = scanned.batches(); batch.next(); ) {
      arcs += batch.starts()[batch.nodes()] - batch.starts()[0];
    }
    if (arcs != scanned.numArcs()) {
      throw new IllegalStateException("the scan has " + arcs + " arcs");
    }
  }

  /** Returns the median of several ratios of times. */
  private static double ratio(Graph before, Graph after, Consumer<Graph> work) {
    double[] ratios = new double[TIMED_RUNS];
    for (int i = 0; i < ratios.length; i++) {
      long start = System.nanoTime();
      work.accept(before);
      long middle = System.nanoTime();
      work.accept(after);
      ratios[i] = (double) (System.nanoTime() - middle) / (middle - start);
    }
    Arrays.sort(ratios);
    return ratios[TIMED_RUNS / 2];
  }
}
