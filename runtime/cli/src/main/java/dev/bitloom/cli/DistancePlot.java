package dev.bitloom.cli;

import static dev.bitloom.cli.DistanceReport.format;
import static dev.bitloom.cli.Svg.BLACK;
import static dev.bitloom.cli.Svg.BLUE;
import static dev.bitloom.cli.Svg.LEFT;
import static dev.bitloom.cli.Svg.ORANGE;
import static dev.bitloom.cli.Svg.RIGHT;

import dev.bitloom.graph.distance.NeighbourhoodFunction;

/** The distance distribution as SVG: the share at each distance, and below it the running total. */
final class DistancePlot {

  private static final int MAX_BARS = 160;
  private static final int MAX_TICKS = 14;

  /** The least height of a bar, as renderers warn of a height of 0. */
  private static final double HAIRLINE = 0.01;

  /** A chart's place on the page, and the percentage at its top. */
  private record Panel(int top, int bottom, int maxPercent) {
    double y(double share) {
      return bottom - (bottom - top) * 100 * share / maxPercent;
    }
  }

  private final NeighbourhoodFunction function;
  private final DistanceBins bins;
  private final Svg page;

  DistancePlot(DistanceReport report) {

    this.function = report.function();
    this.bins = new DistanceBins(function, MAX_BARS);
    this.page =
        new Svg(
            "Distances",
            report.graph(),
            function.numNodes(),
            report.arcs(),
            "; " + report.method());
  }

  String svg() {
    if (function.numNodes() == 0) {
      page.excuse("The graph has no nodes.");
    } else {
      drawShares();
      drawTotals();
      page.caption("distance");
    }
    return page.page();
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
      page.element(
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
        page.dot(x, y, BLUE);
      }
    }
    page.element(
        format("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", points, BLUE));
    mark(panel, "effective diameter (90%)", function.effectiveDiameter());
  }

  private void drawAxes(Panel panel, int percentStep, String heading) {
    page.text(LEFT, panel.top() - 14, "start", 13, BLACK, heading);
    for (int percent = 0; percent <= panel.maxPercent(); percent += percentStep) {
      page.level(panel.y(percent / 100.0), percent + "%", percent == 0);
    }
    int step = DistanceBins.roundStep((double) function.maxDistance() / MAX_TICKS);
    for (long distance = 0; distance <= function.maxDistance(); distance += step) {
      page.tick(x((double) distance), panel.bottom(), String.valueOf(distance));
    }
  }

  /** Marks a distance with a line, and names it above the chart, where no bar can hide it. */
  private void mark(Panel panel, String name, double distance) {
    double x = x(Math.max(0, distance));
    page.line(x, panel.top() - 4, x, panel.bottom(), ORANGE);
    page.text(RIGHT, panel.top() - 14, "end", 13, ORANGE, format("%s %.2f", name, distance));
  }

  private double x(double distance) {
    return LEFT + (RIGHT - LEFT) * (distance + 0.5) / (function.maxDistance() + 1.0);
  }
}
