package dev.bitloom.bench.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Makes tables of the sides that can run. A column is written {@code Heading=job}, or {@code
 * Heading=job,job}.
 */
final class TableBuilder {
  private static final int IN_DSIUTILS = 8;

  private final Workloads workloads;
  private final boolean hasRust;

  TableBuilder(Workloads workloads, boolean hasRust) {
    this.workloads = workloads;
    this.hasRust = hasRust;
  }

  boolean isAvailable(Side side) {
    return (hasRust || !side.isRust()) && exists(side);
  }

  private static boolean exists(Side side) {
    if (side.job().contains("dsiutils")) {
      return Values.CODES.indexOf(side.code()) < IN_DSIUTILS;
    }
    if (side.job().matches("read/(protobuf|lucene)")) {
      return side.code().equals("leb128");
    }
    return !side.isRust() || !side.code().matches("shiftedGamma|nibble|skewedGolomb.*|own|leb128");
  }

  /** Takes rows as {@code label=input}. */
  static Map<String, String> labelled(String... rows) {
    Map<String, String> inputs = new LinkedHashMap<>();
    Arrays.stream(rows)
        .forEach(row -> inputs.put(heading(row), row.substring(row.indexOf('=') + 1)));
    return inputs;
  }

  Table inputs(
      String name,
      String title,
      String unit,
      Map<String, String> inputs,
      double units,
      String... columns) {
    List<Table.Row> rows = new ArrayList<>();
    inputs.forEach(
        (label, input) ->
            rows.add(new Table.Row(label, units, cells(new Side("", input, 1, ""), columns))));
    return new Table(
        name, title, unit, headings(rows, columns), rows, !name.matches("messages|adapter"));
  }

  Table graphs(
      String name,
      String title,
      String unit,
      List<Workloads.Input> inputs,
      ToDoubleFunction<Workloads.Input> units,
      String... columns) {
    List<Table.Row> rows = new ArrayList<>();
    for (Workloads.Input graph : inputs) {
      Side template = new Side("", graph.basename().toString(), graph.slices(), "");
      rows.add(new Table.Row(graph.label(), units.applyAsDouble(graph), cells(template, columns)));
    }
    return new Table(name, title, unit, headings(rows, columns), rows, rows.size() > 1);
  }

  Table codes(String name, String title, List<String> codes, boolean wide, String... columns) {
    return codes(name, title, codes, wide ? List.of("short", "wide") : List.of("short"), columns);
  }

  Table codes(
      String name, String title, List<String> codes, List<String> kinds, String... columns) {
    List<Table.Row> rows = new ArrayList<>();
    for (String code : codes) {
      for (String data : kinds) {
        Side template = new Side("", workloads.values(code, data).toString(), 1, code);
        rows.add(new Table.Row(code + ", " + data, Values.COUNT, cells(template, columns)));
      }
    }
    return new Table(name, title, "value", headings(rows, columns), rows, kinds.size() == 2);
  }

  private Map<String, List<Side>> cells(Side template, String... columns) {
    Map<String, List<Side>> cells = new LinkedHashMap<>();
    for (String column : columns) {
      List<Side> sides =
          Arrays.stream(column.substring(column.indexOf('=') + 1).split(",", -1))
              .map(job -> new Side(job, template.input(), template.slices(), template.code()))
              .filter(this::isAvailable)
              .toList();
      if (!sides.isEmpty()) {
        cells.put(heading(column), sides);
      }
    }
    return cells;
  }

  private static List<String> headings(List<Table.Row> rows, String... columns) {
    return Arrays.stream(columns)
        .map(TableBuilder::heading)
        .filter(heading -> rows.stream().anyMatch(row -> row.cells().containsKey(heading)))
        .toList();
  }

  private static String heading(String column) {
    return column.substring(0, column.indexOf('='));
  }
}
