package dev.bitloom.bench.scale;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.verify.Verifier;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Writes, scans, seeks and verifies a very large graph, checks every list, and deletes it. */
public final class LargeGraphs {
  private static final int SEEKS = 1_000_000;
  private static final List<MemoryPoolMXBean> HEAP =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .toList();

  private interface Step {
    void run() throws IOException;
  }

  private LargeGraphs() {}

  /** Takes {@code bytes DIR}, {@code nodes DIR} or {@code recompress DIR GRAPH}. */
  public static void main(String[] arguments) throws IOException {
    String job = arguments.length == 0 ? "" : arguments[0];
    if (!List.of("bytes2", "nodes2", "recompress3").contains(job + arguments.length)) {
      System.err.println("Usage: LargeGraphs bytes DIR | nodes DIR | recompress DIR GRAPH");
      System.exit(2);
    }
    Path directory = Files.createTempDirectory(Path.of(arguments[1]), "large");
    Path basename = directory.resolve("g");
    try {
      switch (job) {
        case "bytes" -> {
          run(new Formula(1L << 26, 1L << 20, 1L << 20, 22), basename);
          check(Files.size(directory.resolve("g.graph")) > 1L << 32, "the file is under 4 GiB");
        }
        case "nodes" -> run(new Formula((1L << 31) + (1L << 24), 1L << 20, 512, 8), basename);
        default -> recompress(Path.of(arguments[2]), basename);
      }
      time("verify", () -> System.out.println(Verifier.verify(basename, Progress.NONE)));
      System.out.println(Files.size(directory.resolve("g.graph")) + " bytes of records");
    } finally {
      try (Stream<Path> files = Files.list(directory)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(directory);
    }
  }

  private static void run(Formula formula, Path basename) throws IOException {
    long[] expected = new long[formula.degree()];
    time("write", () -> write(formula, basename));
    try (BvGraph graph = BvGraph.open(basename)) {
      time(
          "scan",
          () -> {
            long node = 0;
            for (NodeCursor cursor = graph.cursor(); cursor.next(); node++) {
              compare(cursor, node, expected, formula.list(node, expected));
            }
            check(node == formula.nodes(), "the scan ended early");
          });
      NodeCursor cursor = graph.cursor();
      time("first seek", () -> cursor.seek(formula.nodes() - 1));
      time(
          SEEKS + " seeks",
          () -> {
            SplittableRandom random = new SplittableRandom(1);
            for (int i = 0; i < SEEKS; i++) {
              long any = random.nextLong(formula.nodes());
              long node = i % 2 == 0 ? any : (any & -formula.period()) + any % formula.filled();
              cursor.seek(node);
              compare(cursor, node, expected, formula.list(node, expected));
            }
          });
    }
  }

  private static void write(Formula formula, Path basename) throws IOException {
    long[] list = new long[formula.degree()];
    BvOptions options = BvOptions.DEFAULT.withWindowSize(1);
    try (BvCompressor out = BvCompressor.create(basename, formula.nodes(), options)) {
      while (out.nextNode() < formula.nodes()) {
        for (long i = 0; i < formula.filled(); i++) {
          out.add(list, formula.list(out.nextNode(), list));
        }
        out.addEmpty(formula.period() - formula.filled());
      }
      out.finish();
    }
  }

  private static void recompress(Path input, Path basename) throws IOException {
    try (BvGraph graph = BvGraph.open(input)) {
      time("write", () -> BvCompressor.compress(graph, basename, BvOptions.DEFAULT.withThreads(2)));
      try (BvGraph copy = BvGraph.open(basename)) {
        time(
            "compare",
            () -> {
              NodeCursor read = copy.cursor();
              for (NodeCursor old = graph.cursor(); old.next(); ) {
                check(read.next(), "the copy ended early");
                compare(read, old.node(), old.successors(), old.outdegree());
              }
              check(!read.next(), "the copy has more nodes");
            });
      }
    }
  }

  private static void compare(NodeCursor cursor, long node, long[] list, int degree) {
    if (cursor.node() != node
        || !Arrays.equals(cursor.successors(), 0, cursor.outdegree(), list, 0, degree)) {
      throw new IllegalStateException("node " + node + " has the wrong list");
    }
  }

  private static void check(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalStateException(problem);
    }
  }

  /** Prints a step's time, the most heap in use during it, garbage included, and what stays. */
  private static void time(String name, Step step) throws IOException {
    HEAP.forEach(MemoryPoolMXBean::resetPeakUsage);
    long start = System.nanoTime();
    step.run();
    double seconds = (System.nanoTime() - start) / 1e9;
    long peak = HEAP.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();
    System.gc();
    long kept = HEAP.stream().mapToLong(pool -> pool.getUsage().getUsed()).sum();
    System.out.printf(
        Locale.ROOT,
        "%-14s %7.1f s, peak %d MiB, kept %d MiB%n",
        name,
        seconds,
        peak >> 20,
        kept >> 20);
  }
}
