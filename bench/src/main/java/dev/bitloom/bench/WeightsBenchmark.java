package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBatchCursor;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.rank.PageRank;
import dev.bitloom.graph.rank.Scores;
import it.unimi.dsi.webgraph.labelling.ArcLabelledImmutableGraph;
import it.unimi.dsi.webgraph.labelling.ArcLabelledNodeIterator;
import it.unimi.dsi.webgraph.labelling.BitStreamArcLabelledImmutableGraph;
import it.unimi.dsi.webgraph.labelling.Label;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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

/** A scan with labels beside WebGraph's, and weighted PageRank beside the plain one. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 12)
@Measurement(iterations = 9)
public class WeightsBenchmark {
  @Param("../shared/data/cnr-2000")
  public String graph;

  private Path directory;
  private LabelledBvGraph ours;
  private ArcLabelledImmutableGraph theirs;
  private long total;

  /** Gives each arc a seeded weight from 1 to 1,000, with a uniform logarithm. */
  @Setup
  public void open() throws IOException {
    directory = Files.createTempDirectory("bitloom-bench");
    Path basename = directory.resolve("weighted");
    SplittableRandom random = new SplittableRandom(0);
    try (BvGraph plain = BvGraph.open(Path.of(graph));
        LabelledCompressor out =
            LabelledCompressor.create(
                basename, plain.numNodes(), LabelCodec.gamma("weight"), BvOptions.DEFAULT)) {
      for (NodeCursor cursor = plain.cursor(); cursor.next(); ) {
        long[] weights =
            random.doubles(cursor.outdegree()).mapToLong(x -> (long) Math.pow(1000, x)).toArray();
        out.add(cursor.successors(), cursor.outdegree(), weights);
        total +=
            Arrays.stream(weights).sum()
                + Arrays.stream(cursor.successors(), 0, weights.length).sum();
      }
      out.finish();
    }
    ours = LabelledBvGraph.open(basename);
    theirs = BitStreamArcLabelledImmutableGraph.load(basename.toString());
  }

  @TearDown
  public void delete() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(directory);
  }

  @Benchmark
  public long scanBatches() {
    long sum = 0;
    for (LabelledBatchCursor batch = ours.labelledBatches(); batch.next(); ) {
      long[] targets = batch.targets();
      long[] labels = batch.labels();
      for (int i = batch.starts()[0], end = batch.starts()[batch.nodes()]; i < end; i++) {
        sum += targets[i] + labels[i];
      }
    }
    return checked(sum);
  }

  @Benchmark
  public long scanCursor() {
    long sum = 0;
    for (LabelledCursor cursor = ours.cursor(); cursor.next(); ) {
      long[] targets = cursor.successors();
      long[] labels = cursor.labels();
      for (int i = 0, end = cursor.outdegree(); i < end; i++) {
        sum += targets[i] + labels[i];
      }
    }
    return checked(sum);
  }

  @Benchmark
  public long scanWebGraph() {
    long sum = 0;
    for (ArcLabelledNodeIterator nodes = theirs.nodeIterator(); nodes.hasNext(); ) {
      nodes.nextInt();
      int[] targets = nodes.successorArray();
      Label[] labels = nodes.labelArray();
      for (int i = 0, end = nodes.outdegree(); i < end; i++) {
        sum += (long) targets[i] + labels[i].getInt();
      }
    }
    return checked(sum);
  }

  @Benchmark
  public Scores pageRankPlain() {
    return PageRank.of(ours).threads(2).run();
  }

  @Benchmark
  public Scores pageRankWeighted() {
    return PageRank.of(ours).weighted(true).threads(2).run();
  }

  private long checked(long sum) {
    if (sum != total) {
      throw new IllegalStateException("a scan of " + graph + " gave other arcs or labels");
    }
    return sum;
  }
}
