package dev.bitloom.tests.support;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A directory, graphs in it, and runs of the command line in a JVM of their own. */
public abstract class Fixtures {
  protected static final long[][] LISTS = Graphs.random(new Random(100_003), 300);

  @TempDir protected Path dir;
  @TempDir protected Path logs;

  protected final Path at(String name) {
    return dir.resolve(name);
  }

  protected final Path store(String name, long[][] lists) throws IOException {
    BvCompressor.compress(Graphs.of(lists), at(name), BvOptions.DEFAULT.withOverwrite(true));
    return at(name);
  }

  /** Overrides keys in the properties of a graph. */
  protected static Path set(Path graph, String... lines) throws IOException {
    Files.write(Path.of(graph + ".properties"), List.of(lines), StandardOpenOption.APPEND);
    return graph;
  }

  protected static Path withoutChecksums(Path graph) throws IOException {
    Path properties = Path.of(graph + ".properties");
    Files.writeString(properties, Files.readString(properties).replaceAll("crc32c.*\n", ""));
    return graph;
  }

  protected final List<String> listing() throws IOException {
    try (Stream<Path> files = Files.list(dir)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** Starts the command line of a JVM that has the tests' class path. */
  protected static List<String> java(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Runs a command in a heap of 64 MB. */
  protected final Cli inSmallHeap(Object... arguments) throws IOException, InterruptedException {
    return finish(Cli.process(List.of("-Xmx64m", "-XX:TieredStopAtLevel=1"), arguments));
  }

  /** Runs a process, and fails rather than waits if it hangs. */
  protected final Cli finish(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = logs.resolve("out");
    Path err = logs.resolve("err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertTrue(process.waitFor(1, TimeUnit.MINUTES), () -> builder.command() + " hangs");
    } finally {
      process.destroyForcibly();
    }
    return new Cli(process.exitValue(), Files.readAllBytes(out), Files.readString(err));
  }
}
