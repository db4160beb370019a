package dev.bitloom.graph.internal.job;

/** Text from a user's file, in a form that is short and safe to print. */
public final class Excerpt {
  private static final int LENGTH = 80;

  private Excerpt() {}

  /** Returns the start of a text, with a question mark for each control character. */
  public static String of(String text) {
    String start = text.length() > LENGTH ? text.substring(0, LENGTH) + "..." : text;
    return start.replaceAll("\\p{Cc}", "?");
  }
}
