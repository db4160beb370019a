package dev.bitloom.graph.labels;

import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.model.CodeDefinition;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a label turns into bits. A label is one {@code long} value, or a list of them.
 *
 * <p>Implement this for a labelspec of your own, and give it to {@link LabelledBvGraph#open}. A
 * codec keeps no state: all cursors and threads share it. Labels are always big-endian.
 */
public interface LabelCodec {
  /** Returns WebGraph's {@code GammaCodedIntLabel}, for values below 2<sup>31</sup>. */
  static LabelCodec gamma(String key) {
    return new StandardCodecs.Gamma(StandardCodecs.PACKAGE, key);
  }

  /** Returns WebGraph's {@code FixedWidthIntLabel}, for a width from 0 to 31 bits. */
  static LabelCodec fixedWidth(String key, int width) {
    return new StandardCodecs.Fixed(StandardCodecs.PACKAGE, key, width, false);
  }

  /** Returns WebGraph's {@code FixedWidthIntListLabel}, for a width from 0 to 31 bits. */
  static LabelCodec fixedWidthList(String key, int width) {
    return new StandardCodecs.Fixed(StandardCodecs.PACKAGE, key, width, true);
  }

  /** Returns a codec for any code. The labelspec holds its definition; only Bitloom reads it. */
  static LabelCodec of(String key, CodeDefinition code) {
    return new StandardCodecs.Coded(key, code);
  }

  /**
   * Returns a codec for decimals of up to 18 digits. With two fraction digits, the label 450 stands
   * for 4.5. Only Bitloom reads it.
   *
   * @param fractionDigits from 0 to 18
   * @param code the labels' code, which needs a sign for negative ones
   */
  static LabelCodec decimals(String key, int fractionDigits, CodeDefinition code) {
    return new NumberCodecs.Decimals(key, fractionDigits, code);
  }

  /** Returns a codec whose labels are the bits of finite doubles. Only Bitloom reads it. */
  static LabelCodec doubles(String key) {
    return new NumberCodecs.Doubles(key);
  }

  /**
   * Returns the codec of a labelspec, if it is one of the above or a {@code big} twin.
   *
   * @throws IllegalArgumentException if it is one of them, with parameters that make no sense
   */
  static Optional<LabelCodec> parse(String spec) {
    return NumberCodecs.parse(spec).or(() -> StandardCodecs.parse(spec));
  }

  /** Returns the labelspec. It is only ever compared, never loaded as a class. */
  String spec();

  /** Returns the name under which WebGraph gives the label. */
  default String key() {
    return "label";
  }

  /**
   * Reads one value.
   *
   * @throws IllegalArgumentException if the bits are no value; the cursor adds the file and place
   */
  long read(StandardBigEndianReader in);

  /** Reads some values, as that many single reads would. */
  default void read(StandardBigEndianReader in, long[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = read(in);
    }
  }

  /**
   * Writes one value.
   *
   * @throws IllegalArgumentException if it does not fit
   */
  void write(StandardBigEndianWriter out, long value);

  /** Tells whether a label is a list: a length, and then that many values. */
  default boolean isList() {
    return false;
  }

  /** Reads the length of a list; by default, in the gamma code. */
  default long readLength(StandardBigEndianReader in) {
    return in.readGamma();
  }

  /** Writes the length of a list; by default, in the gamma code. */
  default void writeLength(StandardBigEndianWriter out, int length) {
    out.writeGamma(length);
  }

  /** Returns a wider codec if this one cannot hold a value and has such a relative, or itself. */
  default LabelCodec widenedTo(long value) {
    return this;
  }

  /**
   * Returns how many of a label's decimal digits come after the point: 0 for whole numbers, and
   * nothing if a label is the bits of a double.
   */
  default OptionalInt fractionDigits() {
    return OptionalInt.of(0);
  }

  /** Returns the number that a label stands for. */
  default double toWeight(long label) {
    return (double) label;
  }
}
