package dev.bitloom.graph.text.internal.lines;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.write.Weights;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the weights of one import. {@code 1.200} may be a fraction or 1,200, so it is taken as a
 * fraction for the time being, and refused at the end unless other weights have shown that.
 */
public final class WeightColumn {
  /** The largest whole number that the gamma code holds. */
  public static final long MAX_WHOLE = Long.MAX_VALUE - 1;

  /** Enough for the largest double, written without an exponent. */
  private static final int MAX_LENGTH = 400;

  private static final String MARKS = ".,";
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern FROM_A_SPREADSHEET =
      Pattern.compile("-?[1-9][.,][0-9]{2,5}E\\+1[1-8]");
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[+-]?(nan|inf(inity)?|\u221E|1\\.#(inf|ind|qnan)0*)");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("[{ ,]u?['\"]weight['\"]: *+(?:np\\.\\w++\\()?([^,)}]*+)");

  private final Notes notes;

  /** For each mark, whether a weight has it as a decimal one, and the first doubt about it. */
  private final boolean[] shown = new boolean[MARKS.length()];

  private final @Nullable MalformedDataException[] doubts =
      new MalformedDataException[MARKS.length()];

  /** Whether any attributes have had a weight, and the place of the first that had none. */
  private boolean attributed;

  private String unattributed = "";

  public WeightColumn(Notes notes) {
    this.notes = notes;
  }

  /** Tells whether a field is a word for NaN or infinity. */
  public static boolean isNotFinite(Row row, int column) {
    return NOT_FINITE.matcher(row.text(column)).matches();
  }

  /** Tells whether a number's text could also be that of a whole one, in groups of thousands. */
  public static boolean isAmbiguous(String text) {
    return AMBIGUOUS.matcher(text).matches();
  }

  /** Returns a weight from a table, which may have been saved in any locale. */
  public BigDecimal inTable(Row row, int column, Lines lines) {
    if (row.startsWith(column, "{") && lines.text().stripTrailing().endsWith("}")) {
      return amongAttributes(lines);
    }
    return read(row, column, false, lines);
  }

  /** Reads NetworkX's attributes. It gives an edge without a weight 1. */
  private BigDecimal amongAttributes(Lines lines) {
    String text = lines.text();
    int depth = 0;
    int at = 0;
    for (Matcher weight = ATTRIBUTE.matcher(text); weight.find(); ) {
      for (; at <= weight.start(); at++) {
        depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      }
      if (depth == 1) {
        attributed = true;
        return spelled(weight.group(1).strip(), true, lines);
      }
    }
    unattributed = unattributed.isEmpty() ? lines.place() : unattributed;
    return BigDecimal.ONE;
  }

  /** Returns a weight from a format in which a point is always a decimal point. */
  public BigDecimal inFormat(Row row, int column, Lines lines) {
    return read(row, column, true, lines);
  }

  private BigDecimal read(Row row, int column, boolean pointIsDecimal, Lines lines) {
    int from = row.start(column);
    int to = row.end(column);
    if (from == to) {
      throw lines.error("the weight is missing in " + lines.quoted());
    }
    int first = row.bytes[from] == '-' ? from + 1 : from;
    int point = -1;
    long digits = first < to && to - first <= Numbers.SAFE_DIGITS ? 0 : -1;
    for (int at = first; at < to && digits >= 0; at++) {
      int digit = row.bytes[at] - '0';
      if (row.bytes[at] == '.' && point < 0 && at > first) {
        point = at;
      } else {
        digits = digit >= 0 && digit <= 9 ? digits * 10 + digit : -1;
      }
    }
    int scale = point < 0 ? 0 : to - point - 1;
    if (digits < 0 || (scale == 3 && !pointIsDecimal && !shown[0])) {
      return spelled(row.text(column), pointIsDecimal, lines);
    }
    shown[0] |= scale > 0 && !pointIsDecimal;
    return BigDecimal.valueOf(first > from ? -digits : digits, scale);
  }

  private BigDecimal spelled(String field, boolean pointIsDecimal, Lines lines) {
    String text = Numbers.unwrapped(field);
    if (pointIsDecimal) {
      // Fortran writes the exponent of a double so.
      text = text.replace('D', 'E');
    }
    if (text.length() > MAX_LENGTH) {
      throw refusal(field, "is too long for a number", lines);
    } else if (!Numbers.DECIMAL.matcher(text).matches()) {
      throw refusal(
          field,
          NOT_FINITE.matcher(text).matches()
              ? "is not a finite number"
              : Numbers.GROUPED.matcher(text).matches()
                  ? "has a thousands separator; write it without"
                  : "is not a number",
          lines);
    }
    int mark = text.indexOf('.') >= 0 ? 0 : text.indexOf(',') >= 0 ? 1 : -1;
    if (mark > 0 || (mark == 0 && !pointIsDecimal)) {
      noteMark(mark, text, lines);
    }
    BigDecimal number = new BigDecimal(text.replace(',', '.'));
    if (number.precision() - number.scale() > Numbers.SAFE_DIGITS
        || number.scale() > Numbers.SAFE_DIGITS) {
      checkRange(number, text, lines);
    } else if (FROM_A_SPREADSHEET.matcher(text).matches() && !pointIsDecimal) {
      notes.warn(
          lines.place(),
          "the weight "
              + Lines.quoted(field)
              + " may have been rounded by a spreadsheet; save it with all its digits");
    }
    return number;
  }

  private void noteMark(int mark, String text, Lines lines) {
    if (!isAmbiguous(text)) {
      shown[mark] = true;
    } else if (doubts[mark] == null) {
      doubts[mark] =
          refusal(
              text,
              "has a thousands separator, or is fractional, and the other weights do not show which; write it as "
                  + text.replaceAll("[.,]", "")
                  + " or as "
                  + text.replace(',', '.')
                  + "0",
              lines);
    }
  }

  private static void checkRange(BigDecimal number, String text, Lines lines) {
    double nearest = number.doubleValue();
    if (Double.isInfinite(nearest) || (nearest == 0 && number.signum() != 0)) {
      throw refusal(text, "is outside the range of doubles", lines);
    } else if (text.matches("\\+?[0-9]+")
        && number.compareTo(BigDecimal.valueOf(MAX_WHOLE)) > 0
        && !Weights.isDouble(number.stripTrailingZeros())) {
      throw refusal(text, "is too large: it overflows the limit of " + MAX_WHOLE, lines);
    }
  }

  private static MalformedDataException refusal(String text, String problem, Lines lines) {
    return lines.error("the weight " + Lines.quoted(text) + " " + problem);
  }

  /** Refuses a weight that is still in doubt, now that all have been read. */
  public void end() {
    if (!attributed && !unattributed.isEmpty()) {
      notes.warn(unattributed, "no row has the attribute 'weight', so each arc weighs 1");
    }
    for (int mark = 0; mark < MARKS.length(); mark++) {
      MalformedDataException doubt = doubts[mark];
      if (doubt != null && (!shown[mark] || shown[1 - mark])) {
        throw doubt;
      }
    }
  }
}
