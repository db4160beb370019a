package dev.bitloom.spark;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.BvRange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The connector beside sorted Parquet with zstd, on copies of a graph. {@code bench/spark} runs it.
 */
public final class ParquetComparison {
  private static final int WRITES = 2;
  private static final int SCANS = 5;

  private ParquetComparison() {}

  /** Takes a graph, about how many arcs to make of it, and an empty directory. */
  public static void main(String[] arguments) throws IOException {
    Path dir = Path.of(arguments[2]).toAbsolutePath();
    try (SparkSession spark =
            Sessions.on("local[2]")
                .config("spark.local.dir", dir.resolve("spark").toString())
                .getOrCreate();
        BvGraph graph = BvGraph.open(Path.of(arguments[0]))) {
      long copies = Math.max(1, Math.round(Double.parseDouble(arguments[1]) / graph.numArcs()));
      String unsorted = dir.resolve("unsorted").toString();
      String parquet = dir.resolve("sorted").toString();
      String ours = dir.resolve("graph/g").toString();
      spark
          .read()
          .format("bitloom")
          .load(arguments[0])
          .selectExpr("src", "dst", "explode(sequence(0L, " + (copies - 1) + "L)) AS copy")
          .selectExpr(
              "src + copy * " + graph.numNodes() + " AS src",
              "dst + copy * " + graph.numNodes() + " AS dst")
          .repartition(16, org.apache.spark.sql.functions.expr("xxhash64(src, dst)"))
          .sortWithinPartitions(org.apache.spark.sql.functions.expr("hash(dst, src)"))
          .write()
          .parquet(unsorted);
      System.out.println(copies * graph.numArcs() + " arcs; seconds for Bitloom and for Parquet");
      for (int round = 0; round < WRITES; round++) {
        print(
            "write",
            seconds(
                () ->
                    spark
                        .read()
                        .parquet(unsorted)
                        .write()
                        .format("bitloom")
                        .mode("overwrite")
                        .save(ours)),
            seconds(
                () ->
                    spark
                        .read()
                        .parquet(unsorted)
                        .sort("src", "dst")
                        .write()
                        .option("compression", "zstd")
                        .mode("overwrite")
                        .parquet(parquet)));
      }
      for (int round = 0; round < SCANS; round++) {
        List<Row> sums = new ArrayList<>();
        print(
            "scan",
            seconds(
                () ->
                    sums.add(
                        spark
                            .read()
                            .format("bitloom")
                            .load(ours)
                            .selectExpr("sum(src)", "sum(dst)")
                            .first())),
            seconds(
                () ->
                    sums.add(
                        spark.read().parquet(parquet).selectExpr("sum(src)", "sum(dst)").first())));
        if (!sums.get(0).equals(sums.get(1))) {
          throw new IllegalStateException("the two sides differ: " + sums);
        }
      }
      System.out.println(
          "bytes: "
              + bytes(dir.resolve("graph"))
              + " (records "
              + Files.size(Path.of(ours + ".graph"))
              + "), "
              + bytes(Path.of(parquet)));
      countReads(spark, ours, parquet, copies * graph.numNodes());
      timeSplice(Path.of(ours), dir.resolve("spliced"));
    }
  }

  private static void countReads(SparkSession spark, String ours, String parquet, long nodes) {
    for (String format : List.of("bitloom", "parquet")) {
      ObjectStore.BYTES_READ.set(0);
      ObjectStore.REQUESTS.clear();
      Dataset<Row> arcs =
          spark.read().format(format).load("store:" + (format.equals("parquet") ? parquet : ours));
      for (long node : new long[] {nodes / 2, nodes / 3}) {
        int rows = arcs.where("src = " + node).collectAsList().size();
        System.out.println(
            format
                + " read "
                + ObjectStore.BYTES_READ.getAndSet(0)
                + " bytes in "
                + ObjectStore.REQUESTS.size()
                + " requests for the "
                + rows
                + " arcs of one node");
        ObjectStore.REQUESTS.clear();
      }
    }
  }

  /** Times what the driver does by itself: ranges in memory to a graph on disk. */
  private static void timeSplice(Path basename, Path out) throws IOException {
    try (BvGraph graph = BvGraph.open(basename)) {
      long nodes = graph.numNodes();
      List<BvRange> ranges =
          LongStream.range(0, 64)
              .mapToObj(
                  i ->
                      BvRange.compress(
                          graph, nodes * i / 64, nodes * (i + 1) / 64, BvOptions.DEFAULT))
              .toList();
      long start = System.nanoTime();
      try (BvCompressor compressor = BvCompressor.create(out, nodes, BvOptions.DEFAULT)) {
        for (BvRange range : ranges) {
          compressor.add(range);
        }
        compressor.finish();
      }
      System.out.printf(
          Locale.ROOT, "splice of %d nodes: %.2f s%n", nodes, (System.nanoTime() - start) / 1e9);
    }
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  private static void print(String work, double ours, double theirs) {
    System.out.printf(Locale.ROOT, "%s: %.2f, %.2f (%.2f)%n", work, ours, theirs, ours / theirs);
  }

  private static long bytes(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
