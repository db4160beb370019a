package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command does with a compact graph, with names and labels, what it does with any other. */
class CompactCommandsTest {
  private static final long[][] LISTS = Graphs.random(new Random(100_003), 120);

  @TempDir Path dir;

  @BeforeEach
  void writeBoth() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int node = 0; node < LISTS.length; node++) {
      for (long target : LISTS[node]) {
        rows.append("n" + node + "\tn" + target + "\t" + (node + target) % 9 + "\n");
      }
    }
    Files.writeString(dir.resolve("arcs.tsv"), rows);
    run("compress @arcs.tsv @standard --names --weights column").ok();
    run("compress @arcs.tsv @compact --names --weights column --layout compact").ok();
  }

  private Cli run(String line) {
    return Cli.runIn(dir, line);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "export % --names",
        "successors % 3 77 4",
        "bfs % 5",
        "pagerank %",
        "components % --strong",
        "distances % --exact",
        "stats %"
      })
  @Exhaustive(except = {1, 2})
  void reading(String line) {
    assertEquals(
        run(line.replace("%", "@standard")).ok().replace("standard", "compact"),
        run(line.replace("%", "@compact")).ok());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compress % %",
        "transpose % %",
        "symmetrize % %",
        "permute % % --bfs",
        "reorder % %"
      })
  @Exhaustive(except = 2)
  void writing(String line) {
    run(line.replace("%", "@standard") + " --force").ok();
    run(line.replace("%", "@compact") + " --force --layout compact").ok();
    assertEquals(
        run("export @standard --names").ok().lines().sorted().toList(),
        run("export @compact --names").ok().lines().sorted().toList());
    assertTrue(run("info @compact --json").ok().contains("\"layout\": \"compact\""));
    assertFalse(run("verify @compact").ok().contains("not checked"));
    assertFalse(Files.exists(dir.resolve("compact-underlying.offsets")));
  }

  @Test
  void aDumpNamesOnlyTrueResiduals() {
    long found = 0;
    for (int node = 0; node < 100; node += 9) {
      String list = " " + run("successors @standard " + node).ok().strip() + " ";
      String[] named =
          Pattern.compile("successor (\\d+)")
              .matcher(run("dump @compact " + node).ok())
              .results()
              .map(match -> " " + match.group(1) + " ")
              .toArray(String[]::new);
      assertTrue(Arrays.stream(named).allMatch(list::contains), list + Arrays.toString(named));
      found += named.length;
    }
    assertTrue(found > 10);
  }

  @Test
  void optionsThatDoNotFitAreRefusedOrNoted() {
    run("compress @standard @g --layout compact --fit-codes").fails(2, "fits its own codes");
    run("compress @compact @compact --force").fails(0, "--layout from compact to standard");
  }
}
