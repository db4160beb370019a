package dev.bitloom.cli;

import static dev.bitloom.cli.DistanceReport.format;

import java.nio.file.Path;
import java.util.Objects;

/** A page with a plot on it, under a title. */
final class Svg {
  static final int WIDTH = 760;
  static final int HEIGHT = 560;
  static final int LEFT = 64;
  static final int RIGHT = WIDTH - 28;
  static final String BLACK = "#111111";
  static final String BLUE = "#2b6cb0";
  static final String ORANGE = "#c05621";
  static final String GREY = "#555555";
  static final String GRID = "#e2e2e2";

  private static final int MAX_NAME = 44;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /**
   * Starts a page about a graph, with a line that says what is shown, and one with its size and any
   * more.
   */
  Svg(String subject, Path graph, long nodes, long arcs, String more) {
    String name = Objects.requireNonNullElse(graph.getFileName(), "").toString();
    this.title = subject + " in " + name;
    text(LEFT, 30, "start", 18, BLACK, subject + " in " + shortened(name));
    text(LEFT, 50, "start", 12, GREY, format("%,d nodes, %,d arcs", nodes, arcs) + more);
  }

  /** Says why there is no plot. */
  void excuse(String words) {
    text(WIDTH / 2.0, HEIGHT / 2.0, "middle", 14, GREY, words);
  }

  /** Names the horizontal axis. */
  void caption(String words) {
    text((LEFT + RIGHT) / 2.0, HEIGHT - 14, "middle", 13, GREY, words);
  }

  /** Draws a line across the plot, with its value to the left. */
  void level(double y, String value, boolean axis) {
    line(LEFT, y, RIGHT, y, axis ? GREY : GRID);
    text(LEFT - 8, y + 4, "end", 11, GREY, value);
  }

  /** Marks a value on a horizontal axis. */
  void tick(double x, double y, String value) {
    line(x, y, x, y + 4, GREY);
    text(x, y + 18, "middle", 11, GREY, value);
  }

  void dot(double x, double y, String colour) {
    element(format("<circle cx='%.2f' cy='%.2f' r='2.5' fill='%s'/>", x, y, colour));
  }

  String page() {
    return format(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" \
        viewBox="0 0 %1$d %2$d" font-family="sans-serif" role="img">
        <title>%3$s</title>
        <rect width="%1$d" height="%2$d" fill="#ffffff"/>
        %4$s</svg>
        """,
        WIDTH, HEIGHT, escaped(title), body);
  }

  void line(double x1, double y1, double x2, double y2, String colour) {
    element(
        format(
            "<line x1='%.2f' y1='%.2f' x2='%.2f' y2='%.2f' stroke='%s'/>", x1, y1, x2, y2, colour));
  }

  void text(double x, double y, String anchor, int size, String colour, String words) {
    element(
        format(
            "<text x='%.2f' y='%.2f' text-anchor='%s' font-size='%d' fill='%s'>%s</text>",
            x, y, anchor, size, colour, escaped(words)));
  }

  void element(String markup) {
    body.append(markup).append('\n');
  }

  private static String shortened(String name) {
    return name.codePointCount(0, name.length()) <= MAX_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, MAX_NAME - 3)) + "...";
  }

  /** Escapes markup, and replaces the characters that XML cannot hold in any form. */
  private static String escaped(String words) {
    return words
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
  }
}
