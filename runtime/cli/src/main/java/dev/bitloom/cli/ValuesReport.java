package dev.bitloom.cli;

import dev.bitloom.Code.Sign;
import dev.bitloom.bits.CodeStats;
import dev.bitloom.model.CodeDefinition;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What {@code tune --values} says of some integers. The whole of it is Java source. */
final class ValuesReport {
  private static final long SIGNED_BOUND = 1L << 62;

  /** Both count until the first negative value; the signed one only while it can. */
  private @Nullable CodeStats unsigned = new CodeStats();

  private final CodeStats signed = new CodeStats(Sign.NEGATIVE_FIRST);
  private long least = Long.MAX_VALUE;
  private long most = Long.MIN_VALUE;

  void add(long value) {
    least = Math.min(least, value);
    most = Math.max(most, value);
    if (least >= -SIGNED_BOUND && most < SIGNED_BOUND) {
      signed.add(value);
    } else if (least < 0) {
      throw new IllegalArgumentException(
          "the values run from "
              + least
              + " to "
              + most
              + ", but a fitted code with a sign holds only -2^62 to 2^62 - 1; negativeFirst(leb128) holds every long");
    }
    unsigned = least < 0 ? null : unsigned;
    if (unsigned != null) {
      unsigned.add(value);
    }
  }

  String text() {
    CodeStats stats = unsigned == null ? signed : unsigned;
    StringBuilder text =
        new StringBuilder(
            "// "
                + stats.count()
                + (stats.count() == 1 ? " value" : " values")
                + ", from "
                + least
                + " to "
                + most
                + ". Bits for each"
                + (stats.isExact() ? "" : ", with large values rounded")
                + ":\n//\n");
    row(text, stats.entropy(), "entropy");
    CodeDefinition fitted = stats.fitted();
    row(text, (double) stats.bits(fitted) / (double) stats.count(), "fitted");
    List<CodeDefinition> ranking = stats.ranking();
    for (CodeDefinition code : ranking) {
      row(text, (double) stats.bits(code) / (double) stats.count(), code.toString());
    }
    if (stats.bits(ranking.get(0)) <= stats.bits(fitted)) {
      text.append("//\n// The fitted code is no smaller than ")
          .append(ranking.get(0))
          .append(".\n");
    }
    return text
        + "//\n// The fitted code holds "
        + fitted.minValue()
        + " to "
        + fitted.maxValue()
        + ".\n\n"
        + FamilySource.of("Tuned", "value", fitted);
  }

  private static void row(StringBuilder text, double bits, String label) {
    text.append(String.format(Locale.ROOT, "// %14.3f  %s\n", bits, label));
  }
}
