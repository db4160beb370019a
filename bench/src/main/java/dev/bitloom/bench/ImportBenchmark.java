package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import dev.bitloom.graph.text.TextImport;
import dev.bitloom.graph.transform.Transforms;
import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.webgraph.ArcListASCIIGraph;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.Transform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** Sorted text to a graph, and a graph to its transpose, beside WebGraph. Both end on disk. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 8)
@Measurement(iterations = 8)
public class ImportBenchmark {
  @Param("../shared/data/cnr-2000")
  public String graph;

  @Param({"1", "2"})
  public int threads;

  /** The bytes for sorting. WebGraph's batches take 8 for each arc. */
  @Param("8388608")
  public int memory;

  private Path dir;
  private Path text;
  private Path out;
  private BuildOptions options;
  private boolean transposed;

  /** Writes the graph as text. */
  @Setup
  public void prepare() throws IOException {
    dir = Files.createTempDirectory("bitloom-bench");
    text = dir.resolve("arcs.tsv");
    out = dir.resolve("out");
    options =
        BuildOptions.DEFAULT
            .withCompression(BvOptions.DEFAULT.withThreads(threads).withOverwrite(true))
            .withMemory(memory)
            .withTempDir(dir);
    try (BvGraph input = BvGraph.open(Path.of(graph));
        OutputStream file = Files.newOutputStream(text)) {
      GraphExport.write(input, GraphFormat.ARCS, file, Progress.NONE);
    }
  }

  /** Checks what either side wrote against WebGraph's own graph or in-memory transpose. */
  @TearDown
  public void check() throws IOException {
    ImmutableGraph input = BVGraph.load(graph);
    ImmutableGraph expected = transposed ? Transform.transpose(input) : input;
    boolean same = expected.equals(BVGraph.load(out.toString()));
    removeDirectory(dir);
    if (!same) {
      throw new IllegalStateException("the result is wrong for " + graph);
    }
  }

  static void removeDirectory(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(directory);
  }

  @Benchmark
  public void textBitloom() throws IOException {
    new TextImport().file(text).compress(out, options);
  }

  /** Reads the text once. That leaves WebGraph one thread, but is faster than counting first. */
  @Benchmark
  public void textWebGraph() throws IOException {
    try (InputStream in = new FastBufferedInputStream(Files.newInputStream(text))) {
      BVGraph.store(ArcListASCIIGraph.loadOnce(in), out.toString(), 7, 3, 4, 3, 0, 1);
    }
  }

  @Benchmark
  public void transposeBitloom() throws IOException {
    transposed = true;
    try (BvGraph input = BvGraph.open(Path.of(graph))) {
      Transforms.transpose(input, out, options);
    }
  }

  @Benchmark
  public void transposeWebGraph() throws IOException {
    transposed = true;
    ImmutableGraph transpose =
        Transform.transposeOffline(BVGraph.loadMapped(graph), memory / 8, dir.toFile());
    BVGraph.store(transpose, out.toString(), 7, 3, 4, 3, 0, threads);
  }
}
