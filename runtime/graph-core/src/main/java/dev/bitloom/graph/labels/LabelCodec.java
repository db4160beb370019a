package dev.bitloom.graph.labels;

import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.model.CodeDefinition;
import java.util.Optional;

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
   * Returns the codec of a labelspec, if it is one of the above or a {@code big} twin.
   *
   * @throws IllegalArgumentException if it is one of them, with parameters that make no sense
   */
  static Optional<LabelCodec> parse(String spec) {
    return StandardCodecs.parse(spec);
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
}
