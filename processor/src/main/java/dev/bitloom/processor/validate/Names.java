package dev.bitloom.processor.validate;

import dev.bitloom.model.BuiltInCodes;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules for names. Only names that pass them reach generated source. */
final class Names {
  static final String EVERY_STREAM = "methods that every reader and writer has";

  private static final int MAX_LENGTH = 64;
  private static final Pattern LEGAL =
      Pattern.compile("[A-Za-z][A-Za-z0-9]{0," + (MAX_LENGTH - 1) + "}");

  /**
   * The built-in names that a family's own code may have too. In that family, its own then counts.
   */
  private static final Set<String> NOT_RESERVED =
      Set.of("leb128", "fibonacci", "unaryOnes", "bits", "vlq", "uint64");

  private Names() {}

  static boolean checkLegal(Value<String> name, String kind, Reporter reporter) {
    boolean legal = LEGAL.matcher(name.content()).matches();
    if (!legal) {
      reporter.error(name, Message.ILLEGAL_NAME, Message.quoted(name.content()), kind, MAX_LENGTH);
    }
    return legal;
  }

  /** Checks that a code's methods would neither override nor be mistaken for others. */
  static boolean checkCodeName(Value<String> name, Reporter reporter) {
    if (!checkLegal(name, "code", reporter)) {
      return false;
    }
    String text = name.content();
    String lower = text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1);
    boolean builtIn = isBuiltInStem(lower) && !NOT_RESERVED.contains(lower);
    if (builtIn || lower.equals("bits") || lower.equals("slowly")) {
      String owner = builtIn ? "a built-in code" : EVERY_STREAM;
      reporter.error(name, Message.RESERVED_NAME, Message.quoted(text), owner);
      return false;
    }
    return true;
  }

  static boolean isBuiltInStem(String stem) {
    return BuiltInCodes.names().contains(stem) || BuiltInCodes.names().contains(stem + "(k)");
  }

  /** Returns the candidate that the text most plausibly misspells. */
  static Optional<String> closest(String text, Collection<String> candidates) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    return candidates.stream()
        .min(Comparator.comparingInt(candidate -> distance(text, candidate)))
        .filter(best -> distance(text, best) <= Math.max(2, text.length() / 3));
  }

  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
