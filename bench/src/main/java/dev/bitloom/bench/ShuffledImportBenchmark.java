package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.files.TextOutput;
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

  private Path dir;
  private long sum;

  /** Writes distinct arcs in a scrambled order: a node has one in each tenth of the graph. */
  @Setup
  public void prepare() throws IOException {
    dir = Files.createTempDirectory("bitloom-bench");
    long stretch = arcs / DEGREE / DEGREE;
    int bits = Long.SIZE - Long.numberOfLeadingZeros(arcs);
    try (OutputStream file = Files.newOutputStream(dir.resolve("arcs.tsv"))) {
      TextOutput text = new TextOutput(file);
      for (long i = 0; i < 1L << bits; i++) {
        long arc = scrambled(i, bits);
        if (arc < arcs) {
          long target =
              arc % DEGREE * stretch + Math.floorMod(HashCommon.murmurHash3(arc), stretch);
          text.number(arc / DEGREE).character('\t').number(target).character('\n');
          sum += fingerprint(arc / DEGREE, target);
        }
      }
      text.flush();
    }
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
        .file(dir.resolve("arcs.tsv"))
        .compress(dir.resolve("out"), BuildOptions.DEFAULT.withCompression(compression));
  }
}
