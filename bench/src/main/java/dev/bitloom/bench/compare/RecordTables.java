package dev.bitloom.bench.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** The tables of whole records. */
final class RecordTables {
  private RecordTables() {}

  static List<Table> of(Workloads workloads, Predicate<Side> available) {
    return List.of(
        table("record-read", "Read records", workloads, available),
        table("record-write", "Write records", workloads, available));
  }

  private static Table table(
      String name, String title, Workloads workloads, Predicate<Side> available) {
    List<String> sides = List.of("Records", "Single", "JBBP", "deku", "protobuf");
    Table.Row event =
        row("event", name, workloads.values("", "event").toString(), sides, available);
    Table.Row ais =
        row(
            "AIS position",
            name,
            workloads.values("", "ais").toString(),
            sides.subList(0, 4),
            available);
    return new Table(
        name, title, "record", List.copyOf(event.cells().keySet()), List.of(event, ais), false);
  }

  private static Table.Row row(
      String label, String kind, String input, List<String> headings, Predicate<Side> available) {
    Map<String, List<Side>> cells = new LinkedHashMap<>();
    for (String heading : headings) {
      String job = heading.equals("deku") ? "rust-deku" : heading.toLowerCase(Locale.ROOT);
      Side side = new Side(kind + "/" + job, input, 1, "");
      if (available.test(side)) {
        cells.put(heading, List.of(side));
      }
    }
    return new Table.Row(label, RecordJobs.COUNT, cells);
  }
}
