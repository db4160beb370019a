package dev.bitloom.graph.text.internal.lines;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.internal.job.Message;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads whole numbers however programs spell them, and refuses what could mean two things. */
public final class Numbers {
  public static final long MAX_ID = BvShape.MAX_NODES - 1;

  /** So many digits cannot pass that limit. */
  public static final int SAFE_DIGITS = 18;

  private static final int MAX_LENGTH = 100;
  private static final Pattern WRAPPING = Pattern.compile("^(=\"|['\\s])+|[\"'\\s]+$");
  static final Pattern DECIMAL =
      Pattern.compile("[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]{1,4})?");
  static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9][0-9]{0,2}([.,'_ \\u00A0\\u202F\\u2019][0-9]{3})+([.,][0-9]+)?");

  private static final Pattern ZERO =
      Pattern.compile("[+-]?(0++[.,]?|[.,]0)0*+([eE][+-]?[0-9]++)?");

  private Numbers() {}

  /** Tells whether a field was meant as a number, whether or not it is a valid id. */
  public static boolean looksLikeOne(Row row, int column) {
    if (row.isDigits(column)) {
      return row.end(column) - row.start(column) <= MAX_LENGTH;
    }
    String text = unwrapped(row.text(column));
    return text.length() <= MAX_LENGTH
        && (DECIMAL.matcher(text).matches() || GROUPED.matcher(text).matches());
  }

  /** Tells whether any of a row's first fields was meant as a number. */
  public static boolean anyIn(Row row) {
    return IntStream.range(0, Math.min(row.count(), Long.SIZE))
        .anyMatch(column -> looksLikeOne(row, column));
  }

  static String unwrapped(String text) {
    return text.length() > MAX_LENGTH
        ? text
        : WRAPPING.matcher(text).replaceAll("").replace('\u2212', '-');
  }

  /**
   * Returns a number from 0 to {@code most}.
   *
   * @param what is what messages call the field
   * @param remedy ends the message if the field is no number at all, or too large
   */
  public static long parse(
      Row row, int column, long most, String what, Object remedy, Lines lines) {
    int from = row.start(column);
    int to = row.end(column);
    if (from == to) {
      throw lines.error("the " + what + " is missing in " + lines.quoted());
    }
    if (to - from > 2 && row.bytes[to - 2] == '.' && row.bytes[to - 1] == '0') {
      to -= 2;
    }
    long value = to - from <= SAFE_DIGITS ? 0 : -1;
    for (int at = from; at < to && value >= 0; at++) {
      int digit = row.bytes[at] - '0';
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : -1;
    }
    if (value >= 0 && value <= most) {
      return value;
    }
    try {
      return spelled(unwrapped(row.text(column)), most, remedy);
    } catch (IllegalArgumentException e) {
      throw lines.error("the " + what + " " + Lines.quoted(row.text(column)) + " ", Message.in(e));
    }
  }

  /** Returns an id that a format counts from 1, lowered by one. */
  public static long fromOne(
      Row row, int column, long size, String what, String format, Lines lines) {
    long index = parse(row, column, MAX_ID, what, "", lines);
    if (index < 1 || index > size) {
      throw lines.error(
          "the "
              + what
              + " "
              + index
              + " is not from 1 to "
              + size
              + "; "
              + format
              + " counts from 1");
    }
    return index - 1;
  }

  /**
   * Returns a number from 0 to {@code most}, which may be fractional. A point is a decimal point.
   */
  public static double real(Row row, int column, double most, String what, Lines lines) {
    String text = unwrapped(row.text(column));
    String problem = "is not a number";
    if (text.isEmpty()) {
      throw lines.error("the " + what + " is missing in " + lines.quoted());
    } else if (text.length() <= MAX_LENGTH
        && text.indexOf(',') >= 0
        && GROUPED.matcher(text).matches()) {
      problem = "has a thousands separator, or is fractional; write it with a decimal point only";
    } else if (text.length() <= MAX_LENGTH && DECIMAL.matcher(text).matches()) {
      double value = Double.parseDouble(text.replace(',', '.')) + 0.0;
      if (value >= 0 && value <= most) {
        return value;
      }
      problem = value < 0 ? "is negative; it must be 0 or more" : "is past the limit of " + most;
    }
    throw lines.error("the " + what + " " + Lines.quoted(row.text(column)) + " " + problem);
  }

  /** Tells whether a field is 0, however that is spelled. */
  public static boolean isZero(Row row, int column) {
    return ZERO.matcher(row.text(column)).matches();
  }

  /** Returns a number of either sign. */
  public static long parseSigned(Row row, int column, String what, Lines lines) {
    byte first = row.bytes[row.start(column)];
    String text = first >= '0' && first <= '9' ? "" : unwrapped(row.text(column));
    if (!text.matches("-[0-9.,].*")) {
      return parse(row, column, Long.MAX_VALUE, what, "", lines);
    } else if (text.equals(Long.toString(Long.MIN_VALUE))) {
      return Long.MIN_VALUE;
    }
    try {
      return -spelled(text.substring(1), Long.MAX_VALUE, "");
    } catch (IllegalArgumentException e) {
      throw lines.error("the " + what + " " + Lines.quoted(row.text(column)) + " ", Message.in(e));
    }
  }

  private static long spelled(String text, long most, Object remedy) {
    if (text.length() > MAX_LENGTH) {
      throw Message.of("is too long for a number", remedy).as(IllegalArgumentException::new);
    } else if (text.startsWith("-") && text.matches("-[0.,]*[1-9].*")) {
      throw new IllegalArgumentException("is negative; it must be 0 or more");
    } else if (GROUPED.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "has a thousands separator, or is fractional; write it with digits only");
    } else if (!DECIMAL.matcher(text).matches()) {
      throw Message.of("is not a number", remedy).as(IllegalArgumentException::new);
    }
    BigDecimal number = new BigDecimal(text.replace(',', '.'));
    if (number.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException("is fractional; it must be a whole number");
    } else if (number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw Message.of("is too large: it overflows the limit of " + most, remedy)
          .as(IllegalArgumentException::new);
    } else if (number.scale() < 0 && number.precision() > 2) {
      // R writes 100000 as 1e+05, which is exact; a spreadsheet's 1.23457E+11 is not.
      throw new IllegalArgumentException(
          "may have been rounded to this scientific notation; save it with all its digits");
    }
    return number.longValueExact();
  }
}
