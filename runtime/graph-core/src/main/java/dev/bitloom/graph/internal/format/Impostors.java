package dev.bitloom.graph.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Optional;

/** Recognises what a failed download leaves under the name of a graph's file. */
final class Impostors {
  /** How many of a file's first bytes are looked at. */
  static final int SAMPLE_BYTES = 64;

  private Impostors() {}

  /** Returns what the file really is, and the remedy. */
  static Optional<String> describe(byte[] bytes) {
    String start =
        new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), ISO_8859_1)
            .replaceFirst("^(\\xEF\\xBB\\xBF)?\\s*", "")
            .toLowerCase(Locale.ROOT);
    if (start.startsWith("version https://git-lfs")) {
      return Optional.of("this is a Git LFS pointer, not the data; run `git lfs pull`");
    }
    if (start.matches("(?s)(<!doctype html|<html[ >]|<\\?xml ).*")) {
      return Optional.of("this is an HTML or XML page, not the data; download the raw file again");
    }
    return Optional.empty();
  }
}
