package dev.bitloom.cli;

import static dev.bitloom.cli.DistanceReport.format;

import dev.bitloom.graph.distance.NeighbourhoodFunction;
import java.util.Objects;

/** The distance distribution as SVG: the share at each distance, and below it the running total. */
final class DistancePlot {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 560;
  private static final int LEFT = 64;
  private static final int RIGHT = WIDTH - 28;
  private static final int MAX_BARS = 160;
  private static final int MAX_TICKS = 14;
  private static final int MAX_NAME = 44;

  /** The least height of a bar, as renderers warn of a height of 0. */
  private static final double HAIRLINE = 0.01;

  private static final String BLUE = "#2b6cb0";
  private static final String ORANGE = "#c05621";
  private static final String GREY = "#555555";

  /** A chart's place on the page, and the percentage at its top. */
  private record Panel(int top, int bottom, int maxPercent) {
    double y(double share) {
      return bottom - (bottom - top) * 100 * share / maxPercent;
    }
  }

  private final DistanceReport report;
  private final NeighbourhoodFunction function;
  private final DistanceBins bins;
  private final StringBuilder body = new StringBuilder();

  DistancePlot(DistanceReport report) {
    this.report = report;
    this.function = report.function();
    this.bins = new DistanceBins(function, MAX_BARS);
  }

  String svg() {
    body.setLength(0);
    String name = Objects.requireNonNullElse(report.graph().getFileName(), "").toString();
    text(LEFT, 30, "start", 18, "#111111", "Distances in " + shortened(name));
    String size = format("%,d nodes, %,d arcs", function.numNodes(), report.arcs());
    text(LEFT, 50, "start", 12, GREY, size + "; " + report.method());
    if (function.numNodes() == 0) {
      text(WIDTH / 2.0, HEIGHT / 2.0, "middle", 14, GREY, "The graph has no nodes.");
    } else {
      drawShares();
      drawTotals();
      text((LEFT + RIGHT) / 2.0, HEIGHT - 14, "middle", 13, GREY, "distance");
    }
    return format(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" \
        viewBox="0 0 %1$d %2$d" font-family="sans-serif" role="img">
        <title>Distances in %3$s</title>
        <rect width="%1$d" height="%2$d" fill="#ffffff"/>
        %4$s</svg>
        """,
        WIDTH, HEIGHT, escaped(name), body);
  }

  private void drawShares() {
    int step = DistanceBins.roundStep(100 * bins.largestShare() / 5);
    Panel panel = new Panel(96, 290, step * (int) Math.ceil(100 * bins.largestShare() / step));
    String each = bins.width() == 1 ? "at each distance" : "in each " + bins.width() + " distances";
    drawAxes(panel, step, "Reachable pairs " + each);
    for (int bin = 0; bin < bins.count(); bin++) {
      double left = x(bins.first(bin) - 0.5);
      double width = x(bins.last(bin) + 0.5) - left;
      double top = Math.min(panel.y(bins.share(bin)), panel.bottom() - HAIRLINE);
      element(
          format(
              "<rect x='%.2f' y='%.2f' width='%.2f' height='%.2f' fill='%s'>"
                  + "<title>%s: %.2f%%</title></rect>",
              left + 0.08 * width,
              top,
              0.84 * width,
              panel.bottom() - top,
              BLUE,
              bins.label(bin),
              100 * bins.share(bin)));
    }
    mark(panel, "average", function.averageDistance());
  }

  private void drawTotals() {
    Panel panel = new Panel(358, 510, 100);
    drawAxes(panel, 25, "Reachable pairs within each distance");
    StringBuilder points = new StringBuilder();
    for (int bin = 0; bin < bins.count(); bin++) {
      double x = x(bins.last(bin));
      double y = panel.y(bins.within(bin));
      points.append(format("%s%.2f,%.2f", bin == 0 ? "" : " ", x, y));
      if (bins.width() == 1) {
        element(format("<circle cx='%.2f' cy='%.2f' r='2.5' fill='%s'/>", x, y, BLUE));
      }
    }
    element(
        format("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", points, BLUE));
    mark(panel, "effective diameter (90%)", function.effectiveDiameter());
  }

  private void drawAxes(Panel panel, int percentStep, String heading) {
    text(LEFT, panel.top() - 14, "start", 13, "#111111", heading);
    for (int percent = 0; percent <= panel.maxPercent(); percent += percentStep) {
      double y = panel.y(percent / 100.0);
      line(LEFT, y, RIGHT, y, percent == 0 ? GREY : "#e2e2e2");
      text(LEFT - 8, y + 4, "end", 11, GREY, percent + "%");
    }
    int step = DistanceBins.roundStep((double) function.maxDistance() / MAX_TICKS);
    for (long distance = 0; distance <= function.maxDistance(); distance += step) {
      double x = x((double) distance);
      line(x, panel.bottom(), x, panel.bottom() + 4, GREY);
      text(x, panel.bottom() + 18, "middle", 11, GREY, String.valueOf(distance));
    }
  }

  /** Marks a distance with a line, and names it above the chart, where no bar can hide it. */
  private void mark(Panel panel, String name, double distance) {
    double x = x(Math.max(0, distance));
    line(x, panel.top() - 4, x, panel.bottom(), ORANGE);
    text(RIGHT, panel.top() - 14, "end", 13, ORANGE, format("%s %.2f", name, distance));
  }

  private double x(double distance) {
    return LEFT + (RIGHT - LEFT) * (distance + 0.5) / (function.maxDistance() + 1.0);
  }

  private void line(double x1, double y1, double x2, double y2, String colour) {
    element(
        format(
            "<line x1='%.2f' y1='%.2f' x2='%.2f' y2='%.2f' stroke='%s'/>", x1, y1, x2, y2, colour));
  }

  private void text(double x, double y, String anchor, int size, String colour, String words) {
    element(
        format(
            "<text x='%.2f' y='%.2f' text-anchor='%s' font-size='%d' fill='%s'>%s</text>",
            x, y, anchor, size, colour, escaped(words)));
  }

  private void element(String markup) {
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
