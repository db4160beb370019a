package dev.bitloom.bench.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The ratios of a measured {@link Table}: how many times as long as the first each side takes. */
record Report(Table table, Map<Side, Timing> timings) {
  /** Returns each row's ratios by heading, and last their geometric means if the table has any. */
  Map<String, Map<String, Estimate>> ratios() {
    Map<String, Map<String, Estimate>> rows = new LinkedHashMap<>();
    Map<String, List<Estimate>> columns = new LinkedHashMap<>();
    for (Table.Row row : table.rows()) {
      Map<String, Estimate> ratios = new LinkedHashMap<>();
      for (String side : others()) {
        time(row, side).ifPresent(time -> ratios.put(side, time.over(base(row))));
      }
      ratios.forEach(
          (side, ratio) -> columns.computeIfAbsent(side, absent -> new ArrayList<>()).add(ratio));
      rows.put(row.label(), ratios);
    }
    if (table.mean()) {
      Map<String, Estimate> means = new LinkedHashMap<>();
      columns.forEach((side, ratios) -> means.put(side, Estimate.geometricMean(ratios)));
      rows.put("geometric mean", means);
    }
    return rows;
  }

  List<String> others() {
    return table.sides().subList(1, table.sides().size());
  }

  String markdown() {
    StringBuilder text = new StringBuilder("### ").append(table.title()).append("\n\n| | ");
    text.append(table.sides().get(0)).append(", ns/").append(table.unit()).append(" | ");
    text.append(String.join(" | ", others())).append(" |\n|---|");
    text.append("--:|".repeat(table.sides().size())).append('\n');
    Map<String, String> times = new LinkedHashMap<>();
    for (Table.Row row : table.rows()) {
      times.put(row.label(), String.format(Locale.ROOT, "%.2f", base(row).median() / row.units()));
    }
    ratios()
        .forEach(
            (label, ratios) -> {
              text.append("| ").append(label).append(" | ").append(times.getOrDefault(label, ""));
              for (String side : others()) {
                text.append(" | ").append(Objects.toString(ratios.get(side), "-"));
              }
              text.append(" |\n");
            });
    return text.append(allocation()).toString();
  }

  private String allocation() {
    double most =
        table.rows().stream()
            .mapToDouble(row -> base(row).bytes())
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    return table.name().matches("scan|seek")
        ? String.format(
            Locale.ROOT,
            "\nBitloom allocates, in a whole run, JMH's own share included: at most %.0f bytes.\n",
            most)
        : "";
  }

  private Timing base(Table.Row row) {
    return time(row, table.sides().get(0)).orElseThrow();
  }

  private Optional<Timing> time(Table.Row row, String heading) {
    return row.cells().getOrDefault(heading, List.of()).stream()
        .map(this::timing)
        .min(Comparator.comparingDouble(Timing::median));
  }

  private Timing timing(Side side) {
    return Objects.requireNonNull(timings.get(side));
  }
}
