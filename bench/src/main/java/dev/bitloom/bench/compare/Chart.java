package dev.bitloom.bench.compare;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A report as an SVG bar chart, with error bars. */
final class Chart {
  private static final List<String> COLOURS =
      List.of("#0072B2", "#56B4E9", "#D55E00", "#999999", "#009E73", "#CC79A7");
  private static final int LEFT = 270;
  private static final int BARS = 400;
  private static final int PITCH = 16;
  private static final int TOP = 52;

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static String of(Report report) {
    Map<String, Map<String, Estimate>> rows = report.ratios();
    double longest =
        rows.values().stream()
            .flatMap(row -> row.values().stream())
            .mapToDouble(ratio -> ratio.value() * (1 + ratio.error()))
            .reduce(1, Math::max);
    double scale = BARS / longest;
    Chart chart = new Chart();
    String first = report.table().sides().get(0);
    chart.text(10, 20, "font-size=\"15\" font-weight=\"bold\"", report.table().title());
    chart.text(
        10, 38, "", "Time, as a multiple of: " + first + " (the dashed line). Shorter is faster.");
    int y = TOP;
    for (Map.Entry<String, Map<String, Estimate>> row : rows.entrySet()) {
      chart.text(10, y + 11, "font-weight=\"bold\"", row.getKey());
      for (Map.Entry<String, Estimate> bar : row.getValue().entrySet()) {
        String colour = COLOURS.get(report.others().indexOf(bar.getKey()) % COLOURS.size());
        chart.bar(y, bar.getKey(), bar.getValue(), scale, colour);
        y += PITCH;
      }
      y += PITCH / 2;
    }
    chart.line(LEFT + scale, TOP - 4, LEFT + scale, y, " stroke-dasharray=\"3\"");
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" font-family=\"sans-serif\" font-size=\"12\""
        + (" width=\"" + (LEFT + BARS + 60) + "\" height=\"" + (y + 6) + "\">\n")
        + "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        + chart.svg
        + "</svg>\n";
  }

  private void bar(int y, String label, Estimate ratio, double scale, String colour) {
    double width = ratio.value() * scale;
    double error = Math.min(1, ratio.error()) * width;
    text(LEFT - 6, y + 11, "text-anchor=\"end\"", label);
    svg.append(
        String.format(
            Locale.ROOT,
            "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"13\" fill=\"%s\"/>\n",
            LEFT,
            y,
            width,
            colour));
    line(LEFT + width - error, y + 6.5, LEFT + width + error, y + 6.5, "");
    text(
        LEFT + Math.max(scale, width + error) + 5,
        y + 11,
        "",
        String.format(Locale.ROOT, "%.2f", ratio.value()));
  }

  private void line(double x1, double y1, double x2, double y2, String more) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"black\"%s/>\n",
            x1,
            y1,
            x2,
            y2,
            more));
  }

  private void text(double x, int y, String attributes, String words) {
    String escaped = words.replace("&", "&amp;").replace("<", "&lt;").replaceAll("\\p{Cc}", "?");
    svg.append(
        String.format(
            Locale.ROOT, "<text x=\"%.1f\" y=\"%d\" %s>%s</text>\n", x, y, attributes, escaped));
  }
}
