package dev.bitloom.processor.emit;

import java.util.OptionalLong;

/**
 * An {@code int} or {@code long} expression in generated source. The operations fold constants,
 * drop identities, and turn products and quotients by powers of two into shifts.
 *
 * @param text the source
 * @param wide whether the type is {@code long}
 * @param atomic whether it can be an operand without parentheses
 * @param constant its value, if known
 */
record Expr(String text, boolean wide, boolean atomic, OptionalLong constant) {
  static Expr ofInt(long value) {
    int narrow = (int) value;
    return new Expr(Integer.toString(narrow), false, narrow >= 0, OptionalLong.of(narrow));
  }

  static Expr ofLong(long value) {
    return new Expr(value + "L", true, value >= -1, OptionalLong.of(value));
  }

  /** A variable, call or array element of type {@code int}. */
  static Expr intTerm(String text) {
    return new Expr(text, false, true, OptionalLong.empty());
  }

  /** A variable, call or array element of type {@code long}. */
  static Expr longTerm(String text) {
    return new Expr(text, true, true, OptionalLong.empty());
  }

  boolean is(long value) {
    return constant.isPresent() && constant.getAsLong() == value;
  }

  Expr plus(long value) {
    if (value < 0 && constant.isEmpty()) {
      return minus(like(-value));
    }
    return plus(like(value));
  }

  Expr plus(Expr other) {
    if (constant.isPresent() && other.constant.isPresent()) {
      return folded(other, constant.getAsLong() + other.constant.getAsLong());
    }
    return is(0) ? other : other.is(0) ? this : binary("+", other);
  }

  Expr minus(Expr other) {
    if (constant.isPresent() && other.constant.isPresent()) {
      return folded(other, constant.getAsLong() - other.constant.getAsLong());
    }
    return other.is(0) ? this : binary("-", other);
  }

  Expr times(long factor) {
    return Long.bitCount(factor) == 1
        ? shiftLeft(ofInt(Long.numberOfTrailingZeros(factor)))
        : binary("*", like(factor));
  }

  /** Divides a value that is not negative. */
  Expr dividedBy(long divisor) {
    return Long.bitCount(divisor) == 1
        ? shiftRight(ofInt(Long.numberOfTrailingZeros(divisor)))
        : binary("/", like(divisor));
  }

  Expr shiftLeft(Expr count) {
    return is(0) || count.is(0) ? this : shift("<<", count);
  }

  /** Shifts zeros in. */
  Expr shiftRight(Expr count) {
    return is(0) || count.is(0) ? this : shift(">>>", count);
  }

  /** Returns all ones if this {@code long} is negative, and 0 otherwise. */
  Expr signMask() {
    return shift(">>", ofInt(63));
  }

  /** Takes this {@code long} as a field in two's complement. */
  Expr signExtended(int width) {
    Expr spare = ofInt(Long.SIZE - width);
    return width == 0 || width == Long.SIZE ? this : shiftLeft(spare).shift(">>", spare);
  }

  Expr and(Expr other) {
    return is(0) ? this : other.is(0) ? other : binary("&", other);
  }

  Expr and(long mask) {
    return and(like(mask));
  }

  Expr or(Expr other) {
    return is(0) ? other : other.is(0) ? this : binary("|", other);
  }

  Expr xor(Expr other) {
    return binary("^", other);
  }

  Expr not() {
    return new Expr("~" + operand(), wide, true, OptionalLong.empty());
  }

  Expr negate() {
    return new Expr(
        "-" + (text.startsWith("-") ? "(" + text + ")" : operand()),
        wide,
        true,
        OptionalLong.empty());
  }

  Expr min(long bound) {
    return term("#Math.min(" + this + ", " + like(bound) + ")");
  }

  Expr max(long bound) {
    return term("#Math.max(" + this + ", " + like(bound) + ")");
  }

  /** Returns the floor of the binary logarithm of a positive value. */
  Expr log2() {
    return ofInt(63).minus(intTerm("#Long.numberOfLeadingZeros(" + this + ")"));
  }

  Expr toInt() {
    if (constant.isPresent()) {
      return ofInt(constant.getAsLong());
    }
    return wide ? intTerm("(int) " + operand()) : this;
  }

  Expr toLong() {
    if (constant.isPresent()) {
      return ofLong(constant.getAsLong());
    }
    return wide ? this : longTerm("(long) " + operand());
  }

  private Expr term(String source) {
    return wide ? longTerm(source) : intTerm(source);
  }

  private Expr like(long value) {
    return value == (int) value && constant.isEmpty() ? ofInt(value) : folded(this, value);
  }

  private Expr folded(Expr other, long value) {
    return wide || other.wide || value != (int) value ? ofLong(value) : ofInt(value);
  }

  private Expr shift(String operator, Expr count) {
    return new Expr(
        operand() + " " + operator + " " + count.operand(), wide, false, OptionalLong.empty());
  }

  private Expr binary(String operator, Expr other) {
    String source = operand() + " " + operator + " " + other.operand();
    return new Expr(source, wide || other.wide, false, OptionalLong.empty());
  }

  private String operand() {
    return atomic ? text : "(" + text + ")";
  }

  @Override
  public String toString() {
    return text;
  }
}
