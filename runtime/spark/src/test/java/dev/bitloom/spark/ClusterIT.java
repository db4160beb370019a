package dev.bitloom.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.verify.Verifier;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Executors in JVMs of their own, with the packaged jar, on a small HDFS. {@code .ci/run} names
 * this class to run it.
 */
class ClusterIT {
  private static final int NODES = 150_000;
  private static final int DEGREE = 10;

  @TempDir Path dir;

  private SparkSession start() throws IOException {
    Path home = Files.createDirectories(Path.of(System.getenv("SPARK_HOME")));
    Files.createDirectories(home.resolve("jars"));
    Files.write(home.resolve("RELEASE"), new byte[0]);
    Stream<String> others =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry -> !entry.matches(".*(bitloom-[a-z-]+-[0-9.]+\\.jar|/classes|/it/unimi/.*)"));
    String options =
        Files.readAllLines(Path.of("src/test/jvm.options")).stream()
            .filter(line -> !line.startsWith("-Xmx"))
            .collect(Collectors.joining(" "));
    return Sessions.small("local-cluster[2,1,1024]")
        .config(
            "spark.executor.extraClassPath",
            Stream.concat(
                    Stream.of(Path.of("target/bitloom-spark.jar").toAbsolutePath().toString()),
                    others)
                .collect(Collectors.joining(File.pathSeparator)))
        .config("spark.executor.extraJavaOptions", options + " -XX:TieredStopAtLevel=1")
        .config("spark.sql.files.maxPartitionBytes", "500000")
        .config("spark.speculation", "true")
        .config("spark.speculation.quantile", "0.2")
        .config("spark.speculation.multiplier", "1")
        .getOrCreate();
  }

  /** Waits until a task has begun its piece, and kills the JVM of one executor. */
  private static boolean killAnExecutor(org.apache.hadoop.fs.FileSystem hdfs, AtomicBoolean over)
      throws Exception {
    while (!over.get()) {
      if (hdfs.globStatus(new org.apache.hadoop.fs.Path("/graphs/.g.bitloom-*/*-*")).length > 0) {
        return ProcessHandle.current()
            .descendants()
            .filter(process -> process.info().command().orElse("").endsWith("java"))
            .findFirst()
            .orElseThrow()
            .destroyForcibly();
      }
      Thread.sleep(5);
    }
    return false;
  }

  @Test
  void aSaveSurvivesTheDeathOfAnExecutor() throws Exception {
    Configuration settings = new Configuration();
    settings.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, dir.resolve("hdfs").toString());
    try (MiniDFSCluster cluster = new MiniDFSCluster.Builder(settings).build();
        SparkSession spark = start()) {
      String basename = cluster.getURI() + "/graphs/g";
      Dataset<Row> arcs =
          spark
              .range(0, (long) NODES * DEGREE, 1, 4)
              .selectExpr(
                  "id % " + NODES + " AS src",
                  "(id * 7919 + id DIV " + NODES + ") % " + NODES + " AS dst",
                  "id % 100 AS label");
      AtomicBoolean over = new AtomicBoolean();
      FutureTask<Boolean> killer =
          new FutureTask<>(() -> killAnExecutor(cluster.getFileSystem(), over));
      new Thread(killer).start();
      try {
        arcs.write().format("bitloom").option("effort", "best").save(basename);
      } finally {
        over.set(true);
      }
      assertTrue(killer.get(), "no executor was killed during the save");
      String sums = "concat_ws(' ', count(dst + 0), bit_xor(xxhash64(src, dst, label)))";
      assertEquals(
          arcs.selectExpr(sums).first(),
          spark.read().format("bitloom").load(basename).selectExpr(sums).first());

      spark
          .range(NODES)
          .selectExpr("id", "concat('n', id) AS name")
          .createOrReplaceTempView("hosts");
      arcs.where("src < 1000")
          .drop("label")
          .write()
          .format("bitloom")
          .option("vertices", "hosts")
          .mode("overwrite")
          .save(basename);
      assertEquals(
          NODES,
          spark
              .read()
              .format("bitloom")
              .option("view", "nodes")
              .load(basename)
              .where("name = concat('n', id)")
              .count());
      List<String> files = new ArrayList<>();
      for (FileStatus file :
          cluster.getFileSystem().listStatus(new org.apache.hadoop.fs.Path("/graphs"))) {
        files.add(file.getPath().getName());
        try (InputStream in = cluster.getFileSystem().open(file.getPath())) {
          Files.copy(in, dir.resolve(file.getPath().getName()));
        }
      }
      assertEquals(List.of("g.graph", "g.index", "g.names", "g.offsets", "g.properties"), files);
    }
    assertEquals(List.of(), Verifier.verify(dir.resolve("g"), Progress.NONE).unchecked());
    assertEquals(1000 * DEGREE, BVGraph.load(dir.resolve("g").toString()).numArcs());
  }
}
