package dev.bitloom.cli;

import java.util.Arrays;
import java.util.Optional;

/** Java decodes arguments and file names by the locale, and in the C locale loses all but ASCII. */
final class Locales {
  private static final char UNDECODED = '\uFFFD';

  private Locales() {}

  /** Returns the cause and its remedy, if an argument or the directory's name has been mangled. */
  static Optional<String> problemIn(String... texts) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    return Arrays.stream(texts)
        .filter(text -> text.indexOf(UNDECODED) >= 0 && !encoding.equalsIgnoreCase("UTF-8"))
        .findFirst()
        .map(
            text ->
                "Java cannot read \""
                    + text.replace(UNDECODED, '?')
                    + "\" in this locale, whose encoding is "
                    + encoding
                    + "; set LC_ALL=C.UTF-8, as the bitloom launcher does");
  }
}
