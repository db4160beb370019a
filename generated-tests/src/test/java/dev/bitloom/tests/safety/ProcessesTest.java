package dev.bitloom.tests.safety;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Fixtures;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Records;
import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What takes a second process, or the end of this one. */
@DisabledOnOs(OS.WINDOWS)
class ProcessesTest extends Fixtures {
  /** Writes a graph from a shutdown hook, which it may begin before. */
  static final class LastWords {
    private LastWords() {}

    public static void main(String[] arguments) throws IOException {
      Path basename = Path.of(arguments[0]);
      BvCompressor early =
          arguments[1].equals("early") ? BvCompressor.create(basename, BvOptions.DEFAULT) : null;
      Runtime.getRuntime().addShutdownHook(new Thread(() -> write(basename, early)));
    }

    private static void write(Path basename, BvCompressor early) {
      LockSupport.parkNanos(200_000_000);
      try (BvCompressor compressor =
          early == null ? BvCompressor.create(basename, BvOptions.DEFAULT) : early) {
        compressor.add(new long[] {0}, 1);
        compressor.finish();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Reads a list that is too long for the heap, and then one that is damaged. */
  static final class Reader {
    private Reader() {}

    public static void main(String[] paths) throws IOException {
      for (String path : paths) {
        try {
          BvGraph.open(Path.of(path)).cursor().next();
        } catch (MalformedDataException e) {
          System.out.println(e.getClass().getSimpleName() + " at " + e.node().orElseThrow());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"early", "late"})
  void aShutdownHookCanWriteAGraph(String start) throws Exception {
    Cli run =
        finish(new ProcessBuilder(java(LastWords.class.getName(), at("g").toString(), start)));
    assertEquals("", run.err());
    assertEquals("0\t0\n", Cli.run("export", at("g")).ok());
    assertEquals(List.of("g.graph", "g.index", "g.offsets", "g.properties"), listing());
  }

  @Test
  void aShortHeapIsToldFromDamage() throws Exception {
    long length = 20_000_000;
    Records records =
        new Records(BvCodeSet.DEFAULT, Endianness.BIG)
            .put(BvField.OUTDEGREES, length)
            .put(BvField.REFERENCES, 0)
            .put(BvField.INTERVAL_COUNTS, 1)
            .put(BvField.INTERVAL_STARTS, 0)
            .put(BvField.INTERVAL_LENGTHS, length - 4);
    for (String name : List.of("sound", "damaged")) {
      records.save(at(name), "nodes=" + length, "arcs=" + (name.equals("sound") ? length : 5));
      Files.write(
          at(name + ".graph"), new byte[(int) length / Byte.SIZE], StandardOpenOption.APPEND);
    }
    assertEquals(
        "HeapTooSmallException at 0\nMalformedDataException at 0\n",
        finish(
                new ProcessBuilder(
                    java(
                        "-Xmx32m",
                        Reader.class.getName(),
                        at("sound").toString(),
                        at("damaged").toString())))
            .ok());
  }

  @Test
  void aWriterInAnotherProcessHoldsItsNameUntilItIsKilled() throws Exception {
    Process first = Cli.process(List.of(), "compress", "-", at("g")).start();
    try {
      // More than a pipe holds, so the writer has begun once this returns.
      first.getOutputStream().write("0 1\n".repeat(1 << 18).getBytes(UTF_8));
      Path arcs = Files.writeString(logs.resolve("arcs"), "1 0\n");
      Cli.run("compress", arcs, at("g"), "--force").fails(1, "is being written by another process");
      first.destroyForcibly().waitFor();
      Cli.run("compress", arcs, at("g")).ok();
      assertEquals("1\t0\n", Cli.run("export", at("g")).ok());
    } finally {
      first.destroyForcibly();
    }
  }

  @Test
  void aRefusalInThisProcessDoesNotGiveUpTheLock() throws Exception {
    Path arcs = Files.writeString(logs.resolve("arcs"), "1 0\n");
    try (BvCompressor first = BvCompressor.create(at("g"), BvOptions.DEFAULT)) {
      Cli.run("compress", arcs, at("g")).fails(1, "another writer in this program");
      inSmallHeap("compress", arcs, at("g")).fails(1, "another process");
      assertEquals(0, first.finish().nodes());
    }
  }

  @Test
  void onWindowsAGraphIsNotWrittenOverItself() throws Exception {
    store("g", LISTS);
    finish(Cli.process(List.of("-Dos.name=Windows 11"), "transpose", at("g"), at("g"), "--force"))
        .fails(1, "Windows cannot replace");
    assertArrayEquals(LISTS, Graphs.lists(BvGraph.open(at("g"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "xx_XX.UTF-8"})
  @EnabledOnOs(OS.LINUX)
  @Exhaustive
  void theLauncherReadsAnyNameInAnyLocaleAndTheBareJarSaysWhyItCannot(String locale)
      throws Exception {
    Cli.runWithInput("café tea\n".getBytes(UTF_8), "compress", "-", at("g"), "--names").ok();
    // The shell spells the name, since this JVM's own locale may be unable to.
    List<String> shell =
        List.of(
            "sh",
            "-c",
            "exec env LC_ALL=" + locale + " \"$@\" --names \"$(printf 'caf\\303\\251')\"",
            "sh");
    List<String> launcher = new ArrayList<>(shell);
    launcher.addAll(
        List.of(Shared.root().resolve("bitloom").toString(), "successors", at("g").toString()));
    assertEquals("tea\n", finish(new ProcessBuilder(launcher)).ok());
    List<String> jar = new ArrayList<>(shell);
    jar.addAll(Cli.process(List.of(), "successors", at("g")).command());
    finish(new ProcessBuilder(jar)).fails(1, "locale", "LC_ALL=C.UTF-8");
  }
}
