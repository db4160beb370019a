package dev.bitloom.spark;

import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;

/** The column of labels: whole numbers, decimals or doubles. */
final class LabelColumn {
  private LabelColumn() {}

  static DataType typeOf(LabelCodec codec) {
    return Weights.areWhole(codec)
        ? DataTypes.LongType
        : Weights.areDoubles(codec)
            ? DataTypes.DoubleType
            : DataTypes.createDecimalType(Weights.MAX_DIGITS, codec.fractionDigits().orElseThrow());
  }

  /** Returns the expression for the column, which has a type that {@link #label} reads. */
  static String checked(Dataset<Row> data) {
    DataType type = Columns.typeOf(data, View.LABEL).orElseThrow();
    if (type instanceof DecimalType) {
      return Columns.quoted(data, View.LABEL) + " AS " + View.LABEL;
    } else if (type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType)) {
      return "CAST(" + Columns.quoted(data, View.LABEL) + " AS DOUBLE) AS " + View.LABEL;
    } else if (!(type instanceof NumericType)) {
      throw new IllegalArgumentException(
          "the column label is of type " + type.simpleString() + ", and must hold numbers");
    }
    return Columns.whole(data, View.LABEL);
  }

  /** Returns a relative of a codec for the numbers of a checked column. It may yet gain a sign. */
  static LabelCodec codec(Dataset<Row> arcs, LabelCodec like) {
    DataType type = Columns.typeOf(arcs, View.LABEL).orElse(DataTypes.LongType);
    if (type instanceof DecimalType decimal) {
      return Weights.decimals(
          like,
          decimal.precision() <= Weights.MAX_DIGITS ? decimal.scale() : digitsInUse(arcs, decimal));
    }
    return type.equals(DataTypes.DoubleType) ? LabelCodec.doubles(like.key()) : like;
  }

  /** A type such as decimal(38,18) says little of its values, so one more job looks at them. */
  private static int digitsInUse(Dataset<Row> arcs, DecimalType type) {
    String cases =
        IntStream.rangeClosed(0, Math.min(type.scale(), Weights.MAX_DIGITS))
            .mapToObj(
                digits ->
                    "WHEN label IS NULL OR label = round(label, %d) THEN %<d ".formatted(digits))
            .collect(Collectors.joining());
    int digits =
        arcs.selectExpr("coalesce(max(CASE " + cases + "ELSE " + type.scale() + " END), 0)")
            .first()
            .getInt(0);
    if (digits > Weights.MAX_DIGITS) {
      throw new IllegalArgumentException(
          "the column label has more than 18 digits after the point; round it, or cast it to double");
    }
    return digits;
  }

  /** Returns a row's label. */
  static long label(InternalRow row, int index, DataType type, LabelCodec codec) {
    if (row.isNullAt(index)) {
      throw new IllegalArgumentException("the column label holds a null");
    } else if (type instanceof DecimalType decimal) {
      return Weights.label(
          codec, row.getDecimal(index, decimal.precision(), decimal.scale()).toJavaBigDecimal());
    } else if (!Weights.areDoubles(codec)) {
      return row.getLong(index) < 0
          ? row.getLong(index)
          : Columns.natural(row, index, View.LABEL, Long.MAX_VALUE);
    } else if (!Double.isFinite(row.getDouble(index))) {
      throw new IllegalArgumentException("the column label holds " + row.getDouble(index));
    }
    return Double.doubleToLongBits(row.getDouble(index) + 0.0);
  }

  /**
   * Returns the codec for the labels between two. Gamma widens, as it keeps its bits, and any code
   * gains a sign, which the splice then gives to the ranges that lack it.
   */
  static LabelCodec widened(LabelCodec codec, long least, long largest) {
    if (least < 0 && !Weights.areDoubles(codec)) {
      return Weights.decimals(codec, codec.fractionDigits().orElseThrow()).widenedTo(-1);
    }
    return codec.spec().equals(LabelCodec.gamma(codec.key()).spec())
        ? codec.widenedTo(largest)
        : codec;
  }
}
