package dev.bitloom.spark;

import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Reservation;
import dev.bitloom.spark.hadoop.HadoopFiles;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;

/** One save, on the driver: its mode, its names, and then its arcs. */
final class Saving {
  private final SparkSession spark;
  private final WriteOptions options;

  Saving(SparkSession spark, WriteOptions options) {
    this.spark = spark;
    this.options = options;
  }

  void save(Dataset<Row> data, SaveMode mode) throws IOException {
    Dataset<Row> arcs = Columns.ofArcs(data, options);
    Optional<Dataset<Row>> vertices = options.vertices().map(this::table);
    Path basename =
        GraphStore.locate(HadoopFiles.path(options.path(), options.given().hadoop(spark)))
            .basename();
    GraphStore store = new GraphStore(HadoopFiles.localIfPossible(basename));
    boolean exists = store.holdsGraph();
    if (exists && mode == SaveMode.Ignore) {
      return;
    }

    boolean appends = exists && mode == SaveMode.Append;
    boolean overwrite = mode == SaveMode.Overwrite || appends;
    List<Path> made = makeDirectories(store.basename().toAbsolutePath().resolveSibling(""));
    try (Reservation reservation = store.reserve(overwrite)) {
      reservation.check(arcs.columns().length > 2, false);
      Optional<OldGraph> old =
          appends ? Optional.of(new OldGraph(spark, basename, options.given())) : Optional.empty();
      write(
          old.map(graph -> graph.with(arcs)).orElse(arcs),
          vertices,
          old,
          reservation,
          basename,
          overwrite);
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      removeIfEmpty(made, e);
      throw e;
    }
  }

  /** Returns the directories that were missing, the innermost first. */
  private static List<Path> makeDirectories(Path directory) throws IOException {
    List<Path> missing = new ArrayList<>();
    Path each = directory;
    for (; each != null && !Files.exists(each); each = each.getParent()) {
      missing.add(each);
    }
    if (each != null && !Files.isDirectory(each)) {
      throw new FileSystemException(
          each.toString(), null, "this is a file, so no graph can be saved inside it");
    }
    Files.createDirectories(directory);
    return missing;
  }

  private static void removeIfEmpty(List<Path> directories, Exception failure) {
    try {
      for (Path directory : directories) {
        Files.deleteIfExists(directory);
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  private Dataset<Row> table(String name) {
    if (!spark.catalog().tableExists(name)) {
      throw new IllegalArgumentException(
          "the option vertices is "
              + Excerpt.of(name)
              + ", and must name a view or a table; make one with createOrReplaceTempView");
    }
    return spark.table(name);
  }

  private void write(
      Dataset<Row> arcs,
      Optional<Dataset<Row>> vertices,
      Optional<OldGraph> old,
      Reservation reservation,
      Path basename,
      boolean overwrite)
      throws IOException {
    long least = old.map(OldGraph::nodes).orElse(0L);
    if (options.nodes().orElse(least) < least) {
      throw new IllegalArgumentException(
          "the option nodes is "
              + options.nodes().get()
              + ", but the graph to append to has "
              + least
              + " already");
    }
    WriteOptions settled =
        old.map(graph -> options.over(graph.format())).orElse(options).forLabelsOf(arcs);
    Staging staging = Staging.beside(basename, options.given());
    try {
      Optional<NamesJob.Listed> listed =
          new NamesJob(spark, staging)
              .run(vertices, old.flatMap(OldGraph::names), options.nodes(), least);
      if (listed.filter(NamesJob.Listed::named).isPresent()) {
        reservation.checkNames();
      }
      RangeSink.write(
          arcs,
          settled,
          staging,
          new Splice(
              reservation, overwrite, staging, settled, arcs.columns().length > 2, listed, least));
    } finally {
      staging.delete();
    }
  }
}
