package dev.bitloom.spark;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.store.Checksums;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.spark.hadoop.Sightings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The graph that a save appends to. */
final class OldGraph {
  private final SparkSession spark;
  private final Path basename;
  private final Options options;
  private final OpenGraph graph;

  OldGraph(SparkSession spark, Path basename, Options options) throws IOException {
    this.options = options;
    this.spark = spark;
    this.basename = basename;
    try (OpenGraph open =
        OpenGraph.open(basename.toString(), options.hadoop(spark), new Sightings(), true)) {
      Checksums.check(OpenGraphs.filesOf(open.arcs()), true, true);
      this.graph = open;
    }
  }

  long nodes() {
    return graph.arcs().numNodes();
  }

  /** Returns the rows of its nodes, if they have names. */
  Optional<Dataset<Row>> names() {
    return graph.isNamed() ? Optional.of(load(View.NODES)) : Optional.empty();
  }

  /** Returns its format, which holds wherever an option does not say otherwise. */
  WriteOptions.Format format() {
    BvGraph arcs = graph.arcs();
    return WriteOptions.Format.of(
        BvOptions.DEFAULT
            .withLayout(arcs.layout())
            .withWindowSize(arcs.windowSize())
            .withMaxRefCount(arcs.maxRefCount())
            .withMinIntervalLength(arcs.minIntervalLength())
            .withEndianness(arcs.endianness())
            .withCodes(arcs.codes()),
        graph.codec());
  }

  /** Returns its arcs and some more. */
  Dataset<Row> with(Dataset<Row> arcs) {
    Dataset<Row> old = load(View.ARCS);
    if (!Arrays.equals(old.columns(), arcs.columns())) {
      throw new IllegalArgumentException(
          "the column label must be in both or in neither to append, but the graph has "
              + String.join(", ", old.columns())
              + " and the rows "
              + String.join(", ", arcs.columns()));
    }
    return old.selectExpr(
            Arrays.stream(old.columns())
                .map(
                    column ->
                        column.equals(View.LABEL)
                            ? LabelColumn.checked(old)
                            : Columns.whole(old, column))
                .toArray(String[]::new))
        .union(arcs);
  }

  private Dataset<Row> load(View view) {
    return spark
        .read()
        .format(BitloomSource.class.getName())
        .options(options.ofHadoop())
        .option("view", view.name())
        .load(basename.toString());
  }
}
