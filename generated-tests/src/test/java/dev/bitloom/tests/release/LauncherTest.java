package dev.bitloom.tests.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Fixtures;
import dev.bitloom.tests.support.Shared;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The {@code bitloom} script, in a tree of its own. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest extends Fixtures {
  private static final String TARGET = "runtime/cli/target";

  @Test
  @Exhaustive
  void aDamagedClassArchiveIsMadeAgain() throws Exception {
    Shared.need(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, "bash"))),
        "bash");
    for (String sources : List.of("processor", "runtime/cli")) {
      Files.createDirectories(at(sources + "/src/main"));
    }
    for (String pom : List.of("pom.xml", "processor/pom.xml", "runtime/cli/pom.xml")) {
      Files.createFile(at(pom));
    }
    Files.createSymbolicLink(at("generated-tests"), Shared.root().resolve("generated-tests"));
    Files.copy(Shared.root().resolve("bitloom"), at("bitloom"));
    Path jar = Files.createDirectories(at(TARGET)).resolve("bitloom.jar");
    Files.copy(Path.of(System.getProperty("bitloom.jar")), jar);
    store("g", new long[][] {{1}, {}});

    Path archive = launch();
    byte[] whole = Files.readAllBytes(archive);
    Shared.need(whole.length > 0, "a JVM that can archive classes");
    FileTime made = Files.getLastModifiedTime(archive);
    assertEquals(made, Files.getLastModifiedTime(launch()));

    byte[] overwritten = whole.clone();
    Arrays.fill(overwritten, whole.length / 8, whole.length, (byte) 0x55);
    for (byte[] damaged : List.of(Arrays.copyOf(whole, whole.length / 2), overwritten)) {
      Files.delete(archive);
      Files.write(archive, damaged);
      assertNotEquals(-1, Arrays.mismatch(damaged, Files.readAllBytes(launch())));
    }
  }

  /** Runs a command, and returns the archive. */
  private Path launch() throws IOException, InterruptedException {
    ProcessBuilder command = new ProcessBuilder("bash", "bitloom", "successors", "g", "0");
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    assertEquals("1\n", finish(command.directory(dir.toFile())).ok());
    try (Stream<Path> files = Files.list(at(TARGET))) {
      return files.filter(file -> file.toString().endsWith(".jsa")).findFirst().orElseThrow();
    }
  }
}
