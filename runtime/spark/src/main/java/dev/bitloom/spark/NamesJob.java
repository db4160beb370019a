package dev.bitloom.spark;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.internal.spill.FrontCoder;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Makes a file of names from a DataFrame of nodes. Spark sorts, its tasks write pieces, and the
 * driver joins them.
 */
final class NamesJob {
  /** The joined file, among the pieces. */
  static final String FILE = "names";

  private final SparkSession spark;
  private final Staging staging;

  /** What the vertices have settled. */
  record Listed(long nodes, boolean named) {}

  NamesJob(SparkSession spark, Staging staging) {
    this.spark = spark;
    this.staging = staging;
  }

  /** What is known of some rows of vertices. */
  private record Summary(long count, long largest, boolean hasNumerals) {}

  /**
   * Returns nothing if there are no vertices of either kind.
   *
   * @param old the named nodes of a graph that is appended to; the vertices may rename them
   * @param least the fewest nodes that the graph must have
   */
  Optional<Listed> run(
      Optional<Dataset<Row>> vertices,
      Optional<Dataset<Row>> old,
      Optional<Long> stated,
      long least)
      throws IOException {
    if (vertices.isEmpty() && old.isEmpty()) {
      return Optional.empty();
    }
    Dataset<Row> given = rowsOf(vertices.or(() -> old).get());
    boolean named = Columns.typeOf(vertices.or(() -> old).get(), View.NAME).isPresent();
    Summary found = summarize(given);
    if (found.largest() >= stated.orElse(BvShape.MAX_NODES)) {
      throw new IllegalArgumentException(
          "the column id of the vertices holds "
              + found.largest()
              + ", but the option nodes allows only ids below "
              + stated.orElse(BvShape.MAX_NODES));
    } else if (stated.isEmpty() && found.largest() >= least) {
      Splice.checkDense(found.largest() + 1, found.count() + least, View.ID);
    }
    long nodes = stated.orElse(Math.max(least, found.largest() + 1));
    Dataset<Row> rows = given;
    if (vertices.isPresent() && old.isPresent()) {
      rows = named ? given.union(old.get().join(given, View.ID, "left_anti")) : old.get();
      found = summarize(rows);
    }
    if (named || old.isPresent()) {
      write(
          found.count() >= nodes
              ? rows
              : rows.union(gaps(rows, nodes, found.hasNumerals() ? "#" : "")),
          nodes);
    }
    return Optional.of(new Listed(nodes, named || old.isPresent()));
  }

  private static Dataset<Row> rowsOf(Dataset<Row> vertices) {
    Optional<DataType> nameType = Columns.typeOf(vertices, View.NAME);
    if (nameType
        .filter(type -> !type.simpleString().matches("(string|varchar|char).*"))
        .isPresent()) {
      throw new IllegalArgumentException(
          "the column name of the vertices is of type "
              + nameType.get().simpleString()
              + ", and must hold strings");
    }
    return vertices.selectExpr(
        Columns.whole(vertices, View.ID), (nameType.isPresent() ? "name" : "''") + " AS name");
  }

  private static Summary summarize(Dataset<Row> rows) {
    Row found =
        rows.selectExpr(
                "count(*)",
                "count(id)",
                "count(name)",
                "coalesce(min(id), 0)",
                "coalesce(max(id), -1)",
                "coalesce(bool_or(name RLIKE '^[0-9]+$'), false)")
            .first();
    long count = found.getLong(0);

    if (found.getLong(1) < count || found.getLong(2) < count) {
      throw new IllegalArgumentException(
          "the column "
              + (found.getLong(1) < count ? View.ID : View.NAME)
              + " of the vertices holds a null");
    } else if (found.getLong(3) < 0) {
      throw new IllegalArgumentException(
          "the column id of the vertices holds " + found.getLong(3) + ", which is negative");
    }
    return new Summary(count, found.getLong(4), found.getBoolean(5));
  }

  /** An id that is not listed is named for itself, as on the command line. */
  private Dataset<Row> gaps(Dataset<Row> rows, long nodes, String mark) {
    Failures.warn(
        "the vertices leave out some of the ids below "
            + nodes
            + "; each of those is named for its id");
    return spark
        .range(nodes)
        .toDF()
        .except(rows.select(View.ID))
        .selectExpr(View.ID, "concat('" + mark + "', CAST(id AS STRING)) AS name");
  }

  private void write(Dataset<Row> rows, long nodes) throws IOException {
    int width = FrontCoder.entryBytes(nodes);
    Staging place = staging;
    JavaRDD<Row> ranked =
        rows.selectExpr(View.ID, "CAST(name AS BINARY) AS name")
            .sort(View.NAME)
            .javaRDD()
            .zipWithIndex()
            .map(each -> RowFactory.create(each._1().getLong(0), each._2(), each._1().get(1)));
    List<NamePieces.Sorted> sorted =
        ranked.mapPartitions(each -> NamePieces.writeSorted(each, place, width)).collect();
    boolean inOrder = sorted.stream().allMatch(NamePieces.Sorted::inOrder);
    StructType pairs =
        new StructType()
            .add(View.ID, DataTypes.LongType, false)
            .add("rank", DataTypes.LongType, false);
    List<NamePieces.Ranks> ranks =
        inOrder
            ? List.of()
            : spark
                .createDataFrame(
                    ranked.map(each -> RowFactory.create(each.getLong(0), each.getLong(1))), pairs)
                .sort(View.ID)
                .javaRDD()
                .mapPartitions(each -> NamePieces.writeRanks(each, place, width))
                .collect();
    try (DataOutputStream out = new DataOutputStream(staging.create(FILE))) {
      out.write(FrontCoder.header(inOrder ? 0 : width, nodes));
      joinNames(sorted, out);
      for (NamePieces.Ranks piece : ranks) {
        append(piece.file(), out);
      }
      for (NamePieces.Sorted piece : inOrder ? List.<NamePieces.Sorted>of() : sorted) {
        append(piece.ids(), out);
      }
    }
    if (sorted.stream().mapToLong(NamePieces.Sorted::count).sum() != nodes) {
      throw new IllegalArgumentException(
          "the vertices changed while they were being read; cache or save them first");
    }
  }

  /**
   * Writes the names, and then where their blocks start. Each piece's table ends with its own
   * length.
   */
  private void joinNames(List<NamePieces.Sorted> pieces, DataOutputStream out) throws IOException {
    for (NamePieces.Sorted piece : pieces) {
      append(piece.names(), out);
    }
    long base = 0;
    for (NamePieces.Sorted piece : pieces) {
      try (DataInputStream in = new DataInputStream(staging.open(piece.blocks()))) {
        for (long left = Files.size(staging.file(piece.blocks())) / Long.BYTES; left > 1; left--) {
          out.writeLong(base + in.readLong());
        }
        base += in.readLong();
      }
    }
    out.writeLong(base);
  }

  private void append(String piece, OutputStream out) throws IOException {
    try (InputStream in = staging.open(piece)) {
      in.transferTo(out);
    }
  }
}
