package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;
import static dev.bitloom.processor.emit.Expr.ofLong;

/** All that differs between big- and little-endian code. A word holds the stream's next bits. */
enum BitOrder {
  BIG("BigEndian", "big-endian") {
    @Override
    Expr zeros(Expr word) {
      return Expr.intTerm("#Long.numberOfLeadingZeros(" + word + ")");
    }

    @Override
    Expr skip(Expr word, Expr count) {
      return word.shiftLeft(count);
    }

    @Override
    Expr delay(Expr word, Expr count) {
      return word.shiftRight(count);
    }

    @Override
    Expr field(Expr word, Expr width) {
      // A shift counts modulo 64, so a negated width does for 64 less the width.
      return width.is(0)
          ? ofLong(0)
          : word.shiftRight(width.constant().isPresent() ? ofInt(64).minus(width) : width.negate());
    }

    @Override
    Expr fieldOrNothing(Expr word, Expr width) {
      // Two shifts, because Java takes a shift by 64 for a shift by 0.
      return width.constant().isPresent()
          ? field(word, width)
          : word.shiftRight(ofInt(1)).shiftRight(ofInt(63).minus(width));
    }

    @Override
    Expr fieldAndBit(Expr word, Expr width, Expr field) {
      return field(word, width.plus(1));
    }

    @Override
    Expr unary(Expr value) {
      return ofLong(1);
    }

    @Override
    Expr unaryOnes(Expr value) {
      return ofLong(2).shiftLeft(value).plus(-2);
    }

    @Override
    Expr join(Expr first, Expr firstLength, Expr second, Expr secondLength) {
      return first.shiftLeft(secondLength).or(second);
    }

    @Override
    Expr splitLastBit(Expr bits, Expr width, Expr extra) {
      return bits;
    }
  },

  LITTLE("LittleEndian", "little-endian") {
    @Override
    Expr zeros(Expr word) {
      return Expr.intTerm("#Long.numberOfTrailingZeros(" + word + ")");
    }

    @Override
    Expr skip(Expr word, Expr count) {
      return word.shiftRight(count);
    }

    @Override
    Expr delay(Expr word, Expr count) {
      return word.shiftLeft(count);
    }

    @Override
    Expr field(Expr word, Expr width) {
      return width.constant().isPresent()
          ? word.and(ofLong(~(-1L << width.constant().getAsLong())))
          : word.and(ofLong(-1).shiftLeft(width).not());
    }

    @Override
    Expr fieldOrNothing(Expr word, Expr width) {
      return field(word, width);
    }

    @Override
    Expr fieldAndBit(Expr word, Expr width, Expr field) {
      return field.shiftLeft(ofInt(1)).or(skip(word, width).and(1));
    }

    @Override
    Expr unary(Expr value) {
      return ofLong(1).shiftLeft(value);
    }

    @Override
    Expr unaryOnes(Expr value) {
      return unary(value).plus(-1);
    }

    @Override
    Expr join(Expr first, Expr firstLength, Expr second, Expr secondLength) {
      return first.or(second.shiftLeft(firstLength));
    }

    @Override
    Expr splitLastBit(Expr bits, Expr width, Expr extra) {
      return bits.shiftRight(extra).or(bits.and(extra).shiftLeft(width));
    }
  };

  private final String prefix;
  private final String adjective;

  BitOrder(String prefix, String adjective) {
    this.prefix = prefix;
    this.adjective = adjective;
  }

  /** Returns this order's part of class and method names. */
  String prefix() {
    return prefix;
  }

  String adjective() {
    return adjective;
  }

  String constant() {
    return "#Endianness." + name();
  }

  /** Returns the word at a bit of the reader's window. */
  Expr load(Object bit) {
    return Expr.longTerm("#Words.load" + prefix + "(window, " + bit + ")");
  }

  /** Does the same up to the very end of an array that is read in place. */
  Expr peek(Object bit) {
    return Expr.longTerm("#Words.peek" + prefix + "(window, " + bit + ")");
  }

  /** Returns how many zeros come first. */
  abstract Expr zeros(Expr word);

  /** Returns the word without its first bits. */
  abstract Expr skip(Expr word, Expr count);

  /** Returns the word with some zeros before its first bit. */
  abstract Expr delay(Expr word, Expr count);

  /** Returns the first field, whose width is a constant or at least 1. */
  abstract Expr field(Expr word, Expr width);

  /** Returns the first field, whose width may be 0. */
  abstract Expr fieldOrNothing(Expr word, Expr width);

  /** Returns twice the first field, which is given, plus the bit that follows it. */
  abstract Expr fieldAndBit(Expr word, Expr width, Expr field);

  /** Returns a unary codeword as one field. */
  abstract Expr unary(Expr value);

  /** Returns as many ones as the value, and then a zero, as one field. */
  abstract Expr unaryOnes(Expr value);

  /** Returns two fields as one. */
  abstract Expr join(Expr first, Expr firstLength, Expr second, Expr secondLength);

  /** Returns as one field the high {@code width} bits, then the low {@code extra} (0 or 1). */
  abstract Expr splitLastBit(Expr bits, Expr width, Expr extra);
}
