package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;

/** The lines that were taken for comments, which among names could have been arcs. */
final class SkippedComments {
  private long count;
  private String place = "";
  private String example = "";
  private boolean likely;

  /** Tells whether a comment's mark runs on into a word, as a hashtag's does. */
  static boolean mayBeName(Lines comment) {
    int after = comment.indent() + 1;
    return after < comment.end && " \t#%".indexOf(comment.bytes[after]) < 0;
  }

  void add(Lines comment) {
    if (count++ == 0 || (!likely && mayBeName(comment))) {
      place = comment.place();
      example = comment.quoted();
      likely = mayBeName(comment);
    }
  }

  void report(Notes notes) {
    if (count > 0) {
      String others =
          count == 1
              ? ""
              : count == 2 ? ", and 1 more line" : ", and " + (count - 1) + " more lines";
      notes.add(
          place,
          "skipped as a comment: " + example + others + "; if names start with # or %, give ",
          Remedy.NO_COMMENTS);
    }
  }
}
