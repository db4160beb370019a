package dev.bitloom.bits;

import java.util.ArrayDeque;
import java.util.Deque;

/** Where a trace is in a record, such as {@code timing.buffers[2]}. */
final class FieldPath {
  /** The most records that may lie one inside the other, where a type can contain itself. */
  static final int MAX_DEPTH = 256;

  static final String TOO_DEEP =
      "records lie more than " + MAX_DEPTH + " deep in each other, which is the limit";

  private static final int SHOWN = 100;

  private final Deque<String> levels = new ArrayDeque<>();

  @Cold
  static String join(String outer, String inner) {
    return outer + (outer.isEmpty() || inner.isEmpty() || inner.startsWith("[") ? "" : ".") + inner;
  }

  /** Shortens the path into a deep recursion, for a message. */
  static String brief(String path) {
    return path.length() <= 2 * SHOWN
        ? path
        : path.substring(0, SHOWN) + " ... " + path.substring(path.length() - SHOWN);
  }

  @Cold
  static String element(int index) {
    return "[" + index + "]";
  }

  @Cold
  static String problemOf(Throwable thrown) {
    return thrown instanceof IllegalArgumentException && thrown.getMessage() != null
        ? thrown.getMessage()
        : thrown.toString();
  }

  void begin(String record) {
    levels.clear();
    levels.push(record);
  }

  void descend(String name) {
    levels.push(to(name));
  }

  void ascend() {
    levels.pop();
  }

  String to(String name) {
    return join(levels.element(), name);
  }
}
