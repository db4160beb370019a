package dev.bitloom.tests.records;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.tests.support.Shared;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs the programs that the real formats are checked against. */
final class Programs {
  private Programs() {}

  /** Returns all that a command prints, or skips the test if its program is missing. */
  static String run(Path dir, byte[] input, String command) throws Exception {
    String[] words = command.split(" +");
    Shared.need(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(each -> new File(each, words[0]).canExecute()),
        "the " + words[0] + " program");
    Process process =
        new ProcessBuilder(words)
            .directory(dir.toFile())
            .redirectInput(Files.write(dir.resolve("input"), input).toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes());
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
