package dev.bitloom.graph.text.internal.detect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class DetectorTest {
  private static Plan plan(String text, String options) throws IOException {
    Settings settings = new Settings();
    for (String option : options.split(" ")) {
      switch (option.replaceFirst("=.*", "")) {
        case "names" -> settings.names = true;
        case "weights" -> settings.weighted = true;
        case "bipartite" -> settings.bipartite = true;
        case "arcs" -> settings.format = Optional.of("ARCS");
        case "header" ->
            settings.headerRows = OptionalInt.of(Integer.parseInt(option.substring(7)));
        case "columns" -> settings.columns = List.of(option.substring(8).split(","));
        default -> assertEquals("", option);
      }
    }
    Lines lines = new Lines(new ByteArrayInputStream(text.getBytes(UTF_8)), "table", settings);
    return Detector.plan(Table.ofArcs(Sample.read(lines, settings), settings), settings);
  }

  private static String problems(Plan plan) {
    return Message.of(plan.problems().toArray())
        .worded(advice -> advice.remedy() + " " + String.join(",", advice.arguments()));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "plans.txt", delimiter = '|', quoteCharacter = '`')
  void plansEachSample(Plan.Kind kind, String firstArc, String advice, String options, String rows)
      throws IOException {
    Plan plan =
        plan(
            rows.replace(" / ", "\n").replace('\'', '"').replace('~', '\t'),
            options == null ? "" : options);
    assertEquals(kind, plan.kind(), problems(plan));
    if (kind != Plan.Kind.WRONG) {
      assertEquals(
          firstArc,
          plan.layout()
              .asArc(plan.table().arcs.get(0))
              .replace(" -> ", " ")
              .replace(" with weight", ""));
    }
    assertEquals(advice == null, plan.problems().isEmpty());
    assertTrue(advice == null || problems(plan).contains(advice), problems(plan));
  }

  @Test
  void ordinaryListsRaiseNoDoubt() throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int nodes = 10 << random.nextInt(15);
      int degree = 2 + random.nextInt(8);
      boolean sorted = random.nextBoolean();
      List<int[]> arcs = new ArrayList<>();
      for (int arc = Math.min(1100, nodes * degree); arc > 0; arc--) {
        arcs.add(
            new int[] {
              random.nextInt(sorted ? Math.min(nodes, 1100 / degree) : nodes), random.nextInt(nodes)
            });
      }
      if (sorted) {
        arcs.sort(Comparator.comparingInt(arc -> arc[0]));
      }
      String prefix = random.nextBoolean() ? "" : "host";
      int most = List.of(2, 10, 100, 1_000_000).get(random.nextInt(4));
      int columns = 2 + random.nextInt(3);
      String separator = List.of("\t", ",", " ").get(random.nextInt(3));
      String header =
          String.join(separator, List.of("a", "b", "w", "time").subList(0, columns)) + "\n";
      String text =
          arcs.stream()
              .map(
                  arc ->
                      String.join(
                          separator,
                          List.of(
                                  prefix + arc[0],
                                  prefix + arc[1],
                                  "" + random.nextInt(most),
                                  "" + (1_600_000_000 + random.nextInt(1 << 24)))
                              .subList(0, columns)))
              .collect(Collectors.joining("\n"));
      Plan plan =
          plan(
              (columns > 2 && random.nextBoolean() ? header : "") + text,
              prefix.isEmpty() ? "" : "names");
      assertEquals("", problems(plan), "seed " + seed);
      assertTrue(plan.layout().columns.areUsual(false), "seed " + seed);
    }
  }
}
