package dev.bitloom.tests.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarTest {
  private static List<String> commands() {
    return Pattern.compile("(?m)^  ([a-z][a-z-]+) ")
        .matcher(Cli.run("--help").ok())
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void aCopyOfTheJarRunsAnywhereWithNoWarning(@TempDir Path dir) throws Exception {
    Files.copy(Shared.root().resolve("runtime/cli/target/bitloom.jar"), dir.resolve("copy.jar"));
    Files.writeString(dir.resolve("arcs.txt"), "0 2\n2 1\n");
    assertEquals("", java(dir, "compress", "arcs.txt", "g", "--quiet"));
    assertEquals("0\t0\n2\t1\n1\t2\n", java(dir, "bfs", "g", "0"));
    assertEquals("bitloom 0.1.0\n", java(dir, "--version").replace("\r", ""));
  }

  private static String java(Path dir, Object... arguments) throws Exception {
    ProcessBuilder builder = Cli.process(List.of(), arguments);
    builder.command().set(2, "copy.jar");
    Process process = builder.directory(dir.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  @Test
  void completionKnowsEveryCommand() {
    String script = Cli.run("generate-completion").ok();
    assertTrue(commands().size() > 10 && script.contains("--fit-codes"));
    commands()
        .forEach(
            command ->
                assertTrue(script.contains("_bitloom_" + command.replace("-", "")), command));
  }

  @Test
  void theManualNamesEveryCommandAndOption() throws IOException {
    String page = Files.readString(Shared.root().resolve("docs/cli.md"));
    for (String command : commands()) {
      assertTrue(page.contains("`" + command), command);
      Pattern.compile("(?m)^ +(?:-\\w, )?--[a-z-]+")
          .matcher(Cli.run(command, "--help").ok())
          .results()
          .map(MatchResult::group)
          .map(option -> option.substring(option.indexOf("--")))
          .forEach(option -> assertTrue(page.contains(option), command + " " + option));
    }
  }
}
