package dev.bitloom.spark;

import dev.bitloom.graph.labels.LabelCodec;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The tables that a graph can be seen as. The columns of arcs and of nodes have GraphFrames' names.
 */
enum View {
  ARCS(List.of("src", "dst")),
  LISTS(List.of("node")),
  NODES(List.of("id"));

  static final String SOURCE = "src";
  static final String TARGET = "dst";
  static final String LABEL = "label";
  static final String SUCCESSORS = "successors";
  static final String LABELS = "labels";
  static final String ID = "id";
  static final String NAME = "name";

  @SuppressWarnings("ImmutableEnumChecker") // It is from List.of.
  private final List<String> ids;

  View(List<String> ids) {
    this.ids = ids;
  }

  /**
   * Returns the columns that the rows are sorted by. The first is the node, by which filters skip
   * bytes.
   */
  List<String> ids() {
    return ids;
  }

  /** Returns what a column is called here. A user's schema may spell it in any case. */
  static String ownName(String column) {
    return column.toLowerCase(Locale.ROOT);
  }

  static List<String> ownNames(StructType columns) {
    return Arrays.stream(columns.fieldNames()).map(View::ownName).toList();
  }

  StructType schema(Optional<LabelCodec> codec, boolean named) {
    StructType schema = new StructType();
    for (String column : ids) {
      schema = schema.add(column, DataTypes.LongType, false);
    }
    Optional<DataType> label =
        codec.map(
            labels -> labels.isList() ? listOf(DataTypes.LongType) : LabelColumn.typeOf(labels));
    if (this == LISTS) {
      schema = schema.add(SUCCESSORS, listOf(DataTypes.LongType), false);
      return label.isEmpty() ? schema : schema.add(LABELS, listOf(label.get()), false);
    } else if (this == ARCS) {
      return label.isEmpty() ? schema : schema.add(LABEL, label.get(), false);
    }
    return named ? schema.add(NAME, DataTypes.StringType, false) : schema;
  }

  private static DataType listOf(DataType type) {
    return DataTypes.createArrayType(type, false);
  }
}
