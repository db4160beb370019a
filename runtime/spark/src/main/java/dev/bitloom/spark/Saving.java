package dev.bitloom.spark;

import dev.bitloom.graph.message.Excerpt;
import dev.bitloom.graph.store.GraphStore;
import dev.bitloom.graph.store.Reservation;
import dev.bitloom.spark.hadoop.HadoopFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
        GraphStore.locate(HadoopFiles.path(options.path(), spark.sessionState().newHadoopConf()))
            .basename();
    GraphStore store = new GraphStore(HadoopFiles.localIfPossible(basename));
    boolean exists = store.holdsGraph();
    if (exists && mode == SaveMode.Ignore) {
      return;
    }
    Files.createDirectories(store.basename().toAbsolutePath().resolveSibling(""));
    boolean overwrite = mode == SaveMode.Overwrite || (exists && mode == SaveMode.Append);
    try (Reservation reservation = store.reserve(overwrite)) {
      reservation.check(arcs.columns().length > 2, false);
      long least = 0;
      if (exists && mode == SaveMode.Append) {
        Dataset<Row> old =
            spark
                .read()
                .format(BitloomSource.class.getName())
                .option("view", "nodes")
                .load(basename.toString());
        least = old.count();
        vertices = vertices.or(() -> Optional.of(old).filter(nodes -> nodes.columns().length > 1));
        arcs = withOldArcs(arcs, basename);
      }
      write(arcs, vertices, least, reservation, basename, overwrite);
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

  private Dataset<Row> withOldArcs(Dataset<Row> arcs, Path basename) {
    Dataset<Row> old = spark.read().format(BitloomSource.class.getName()).load(basename.toString());
    if (!Arrays.equals(old.columns(), arcs.columns())) {
      throw new IllegalArgumentException(
          "the column label must be in both or in neither to append, but the graph has "
              + String.join(", ", old.columns())
              + " and the rows "
              + String.join(", ", arcs.columns()));
    }
    return old.selectExpr(
            Arrays.stream(old.columns())
                .map(column -> Columns.whole(old, column))
                .toArray(String[]::new))
        .union(arcs);
  }

  private void write(
      Dataset<Row> arcs,
      Optional<Dataset<Row>> vertices,
      long least,
      Reservation reservation,
      Path basename,
      boolean overwrite)
      throws IOException {
    Staging staging = Staging.beside(basename);
    try {
      Optional<NamesJob.Listed> listed =
          vertices.isEmpty()
              ? Optional.empty()
              : Optional.of(new NamesJob(spark, staging).run(vertices.get(), options.nodes()));
      if (listed.filter(NamesJob.Listed::named).isPresent()) {
        reservation.checkNames();
      }
      RangeSink.write(
          arcs,
          options,
          staging,
          new Splice(
              reservation, overwrite, staging, options, arcs.columns().length > 2, listed, least));
    } finally {
      staging.delete();
    }
  }
}
