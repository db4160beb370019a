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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** How the time to import shuffled text grows with its size, in a 512 MB heap. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 1)
@Measurement(iterations = 2)
public class ShuffledImportBenchmark {
  private static final int DEGREE = 10;

  @Param({"10000000", "100000000"})
  public long arcs;

  @Param("2")
  public int threads;

  /** A directory that {@link #main} has filled, or nothing to write the text for each trial. */
  @Param("")
  public String inputs;

  private Path dir;
  private Path text;

  /** Writes texts ahead of a run. The arguments are a directory, and numbers of arcs. */
  public static void main(String[] arguments) throws IOException {
    for (int i = 1; i < arguments.length; i++) {
      write(Long.parseLong(arguments[i]), Path.of(arguments[0], arguments[i] + ".tsv"));
    }
  }

  /** Finds or writes the text. */
  @Setup
  public void prepare() throws IOException {
    dir = Files.createTempDirectory("bitloom-bench");
    text = (inputs.isEmpty() ? dir : Path.of(inputs)).resolve(arcs + ".tsv");
    if (inputs.isEmpty()) {
      write(arcs, text);
    }
  }

  private static void write(long arcs, Path path) throws IOException {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(arcs);
    try (OutputStream file = Files.newOutputStream(path)) {
      TextOutput out = new TextOutput(file);
      for (long i = 0; i < 1L << bits; i++) {
        long arc = scrambled(i, bits);
        if (arc < arcs) {
          out.number(arc / DEGREE).character('\t').number(target(arc, arcs)).character('\n');
        }
      }
      out.flush();
    }
  }

  /** A node has one successor in each tenth of the graph, so all arcs are distinct. */
  private static long target(long arc, long arcs) {
    long stretch = arcs / DEGREE / DEGREE;
    return arc % DEGREE * stretch + Math.floorMod(HashCommon.murmurHash3(arc), stretch);
  }

  /** Odd multiples and shifted xors both permute the numbers of so many bits. */
  private static long scrambled(long value, int bits) {
    long mixed = value;
    for (int round = 0; round < 3; round++) {
      mixed = (mixed * 0x9E3779B97F4A7C15L) & ((1L << bits) - 1);
      mixed ^= mixed >>> (bits / 2);
    }
    return mixed;
  }

  private static long fingerprint(long source, long target) {
    return HashCommon.murmurHash3(HashCommon.murmurHash3(source) + target);
  }

  /** Checks that the graph has the arcs of the text. */
  @TearDown
  public void check() throws IOException {
    long sum = 0;
    for (long arc = 0; arc < arcs; arc++) {
      sum += fingerprint(arc / DEGREE, target(arc, arcs));
    }
    long found = 0;
    try (BvGraph graph = BvGraph.open(dir.resolve("out"))) {
      for (NodeCursor cursor = graph.cursor(); cursor.next(); ) {
        for (int i = 0; i < cursor.outdegree(); i++) {
          found += fingerprint(cursor.node(), cursor.successors()[i]);
        }
      }
    } finally {
      ImportBenchmark.removeDirectory(dir);
    }
    if (found != sum) {
      throw new IllegalStateException("the graph does not have the text's arcs");
    }
  }

  @Benchmark
  public void compress() throws IOException {
    BvOptions compression = BvOptions.DEFAULT.withThreads(threads).withOverwrite(true);
    new TextImport()
        .file(text)
        .compress(dir.resolve("out"), BuildOptions.DEFAULT.withCompression(compression));
  }
}
