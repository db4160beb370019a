package dev.bitloom.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** Checks the columns of rows to save. */
final class Columns {
  private static final List<DataType> WHOLE =
      List.of(DataTypes.LongType, DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType);

  private Columns() {}

  /** Returns src and dst as longs, and any label. */
  static Dataset<Row> ofArcs(Dataset<Row> data, WriteOptions options) {
    for (String column : data.columns()) {
      if (Stream.of(View.SOURCE, View.TARGET, View.LABEL).noneMatch(column::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "the column "
                + column
                + " has no place in a graph, whose columns are src, dst and perhaps label; rename it or drop it");
      }
    }
    List<String> chosen =
        new ArrayList<>(List.of(whole(data, View.SOURCE), whole(data, View.TARGET)));
    if (options.isCounted() && !options.dropsLabels()) {
      if (typeOf(data, View.LABEL).isPresent()) {
        throw new IllegalArgumentException(
            "the option weights is count, which would replace the column label; drop one of them");
      }
      chosen.add("1L AS " + View.LABEL);
    } else if (typeOf(data, View.LABEL).isPresent() && !options.dropsLabels()) {
      chosen.add(LabelColumn.checked(data));
    } else if (options.aboutLabels().isPresent()) {
      throw new IllegalArgumentException(
          "the option "
              + options.aboutLabels().get()
              + (options.dropsLabels() ? " cannot go with noLabels" : " needs the column label"));
    }
    return data.selectExpr(chosen.toArray(String[]::new));
  }

  static Optional<DataType> typeOf(Dataset<Row> data, String column) {
    return Arrays.stream(data.schema().fields())
        .filter(field -> field.name().equalsIgnoreCase(column))
        .map(StructField::dataType)
        .findFirst();
  }

  /** Returns the expression for a column of whole numbers as longs. */
  static String whole(Dataset<Row> data, String column) {
    DataType type =
        typeOf(data, column)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the column "
                            + column
                            + " is missing; there are "
                            + String.join(", ", data.columns())));
    if (!WHOLE.contains(type)) {
      throw new IllegalArgumentException(
          "the column "
              + column
              + " is of type "
              + type.simpleString()
              + ", and must hold whole numbers: bigint, int, smallint or tinyint");
    }
    return "CAST(" + quoted(data, column) + " AS BIGINT) AS " + column;
  }

  static String quoted(Dataset<Row> data, String column) {
    return "`"
        + Arrays.stream(data.columns()).filter(column::equalsIgnoreCase).findFirst().orElseThrow()
        + "`";
  }

  /** Returns a row's value, which must be from 0 up to, but not including, a bound. */
  static long natural(InternalRow row, int index, String column, long bound) {
    if (row.isNullAt(index)) {
      throw new IllegalArgumentException("the column " + column + " holds a null");
    }
    long value = row.getLong(index);
    if (value < 0 || value >= bound) {
      throw new IllegalArgumentException(
          "the column "
              + column
              + " holds "
              + value
              + ", which is "
              + (value < 0 ? "negative" : "past the limit of " + (bound - 1)));
    }
    return value;
  }
}
