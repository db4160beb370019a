package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.TextImport;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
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

/** The same shuffled rows with ids and with hosts' names. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class NamedImportBenchmark {
  @Param("10000000")
  public long rows;

  @Param("2500000")
  public long nodes;

  @Param({"false", "true"})
  public boolean named;

  private Path dir;

  /** Writes rows in which every node is a source in turn, and the targets are scattered. */
  @Setup
  public void prepare() throws IOException {
    dir = Files.createTempDirectory("bitloom-bench");
    try (OutputStream file = Files.newOutputStream(dir.resolve("arcs.tsv"))) {
      TextOutput out = new TextOutput(file);
      for (long row = 0; row < rows; row++) {
        out.text(spelled(source(row))).character('\t').text(spelled(target(row))).character('\n');
      }
      out.flush();
    }
  }

  /** The factor is a prime, so any stretch of as many rows as there are nodes has them all. */
  private long source(long row) {
    return row * 2_147_483_647 % nodes;
  }

  private long target(long row) {
    return Math.floorMod(HashCommon.murmurHash3(row), nodes);
  }

  private String spelled(long node) {
    return named
        ? "org.example." + Long.toString(HashCommon.murmurHash3(node) >>> 44, 36) + ".host" + node
        : Long.toString(node);
  }

  /** Checks the number of nodes, and looks up the arcs of some rows. */
  @TearDown
  public void check() throws IOException {
    try (BvGraph graph = BvGraph.open(dir.resolve("out"))) {
      LongUnaryOperator id =
          node -> named ? graph.names().orElseThrow().node(spelled(node)).orElseThrow() : node;
      NodeCursor cursor = graph.cursor();
      for (long row = 0; row < rows; row += 101) {
        cursor.seek(id.applyAsLong(source(row)));
        if (graph.numNodes() != nodes
            || Arrays.binarySearch(
                    cursor.successors(), 0, cursor.outdegree(), id.applyAsLong(target(row)))
                < 0) {
          throw new IllegalStateException("the graph does not have the arc of row " + row);
        }
      }
    } finally {
      ImportBenchmark.removeDirectory(dir);
    }
  }

  @Benchmark
  public void compress() throws IOException {
    TextImport job = new TextImport().file(dir.resolve("arcs.tsv"));
    BvOptions compression = BvOptions.DEFAULT.withThreads(2).withOverwrite(true);
    (named ? job.names() : job)
        .compress(dir.resolve("out"), BuildOptions.DEFAULT.withCompression(compression));
  }
}
