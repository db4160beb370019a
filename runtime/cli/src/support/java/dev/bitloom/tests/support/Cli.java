package dev.bitloom.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line, inside the test's JVM. */
public record Cli(int status, byte[] bytes, String err) {
  /** Runs a command with nothing on standard input. */
  public static Cli run(Object... arguments) {
    return runWithInput(new byte[0], arguments);
  }

  /** Runs the words of a line, of which those that start with @ are files in a directory. */
  public static Cli runIn(Path dir, String line) {
    return run(
        Stream.of(line.split(" "))
            .map(word -> word.startsWith("@") ? dir.resolve(word.substring(1)) : word)
            .toArray());
  }

  /** Runs a command. */
  public static Cli runWithInput(byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new ByteArrayInputStream(input), out, err, words);
    assertFalse(
        err.toString(UTF_8)
            .matches("(?s).*(TextImport\\.|Advice\\[|\\b(NO_QUOTES|HEADER_ROWS|COLUMNS)\\b).*"),
        () -> "advice for Java: " + err);
    return new Cli(status, out.toByteArray(), err.toString(UTF_8));
  }

  /** Prepares a run in a JVM of its own: of the packaged jar, where the build has one by now. */
  public static ProcessBuilder process(List<String> javaOptions, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(javaOptions);
    String jar = System.getProperty("bitloom.jar");
    command.addAll(
        jar == null
            ? List.of("-cp", System.getProperty("java.class.path"), Main.class.getName())
            : List.of("-jar", jar));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Returns standard output, after checking that the command succeeded. */
  public String ok() {
    assertEquals(0, status, err);
    return new String(bytes, UTF_8);
  }

  /** Checks the status, and that standard error has each fragment and no stack trace. */
  public void fails(int expected, String... fragments) {
    assertEquals(expected, status, err);
    assertFalse(err.contains("\tat ") || err.contains("internal error"), err);
    for (String fragment : fragments) {
      assertTrue(err.contains(fragment), () -> "no '" + fragment + "' in: " + err);
    }
  }
}
