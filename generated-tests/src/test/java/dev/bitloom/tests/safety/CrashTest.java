package dev.bitloom.tests.safety;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Fixtures;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills the compressor, and denies it room. The input is the graph g. */
@DisabledOnOs(OS.WINDOWS)
class CrashTest extends Fixtures {
  private static final int KILLS = Integer.getInteger("bitloom.kills", 4);
  private static final long[][] INPUT = Graphs.random(new Random(100_003), 20_000);

  /** Replaces a graph for ever, in each endianness in turn, so that any moment is a busy one. */
  static final class Rewriter {
    private Rewriter() {}

    public static void main(String[] paths) throws IOException {
      for (int round = 0; ; round++) {
        Endianness order = Endianness.values()[round % 2];
        try (BvGraph graph = BvGraph.open(Path.of(paths[0]))) {
          BvCompressor.compress(
              graph,
              Path.of(paths[1]),
              BvOptions.DEFAULT.withEndianness(order).withOverwrite(true));
        }
        System.out.println();
      }
    }
  }

  private void assertWhole(String name, long[][] lists) throws IOException {
    assertEquals(List.of(), Verifier.verify(at(name), Progress.NONE).unchecked());
    try (BvGraph graph = BvGraph.open(at(name))) {
      assertArrayEquals(lists, Graphs.lists(graph));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"g", "out"})
  @Exhaustive
  void aKillAtAnyMomentLeavesWholeGraphs(String out) throws Exception {
    store("g", LISTS);
    Random random = new Random(out.hashCode());
    for (int kill = 0; kill < KILLS; kill++) {
      Process process =
          new ProcessBuilder(java(Rewriter.class.getName(), at("g").toString(), at(out).toString()))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try {
        assertEquals('\n', process.getInputStream().read(), "it must go on from what a kill left");
        LockSupport.parkNanos(random.nextInt(50_000_000));
        assertTrue(process.isAlive());
      } finally {
        process.destroyForcibly().waitFor();
      }
      assertWhole("g", LISTS);
      assertWhole(out, LISTS);
    }
  }

  @ParameterizedTest
  @CsvSource({"compress,g,1", "compress,out,2", "transpose,g,2", "transpose,out,1"})
  @Exhaustive(except = 1)
  void aFullDiskChangesNothing(String job, String out, int threads) throws Exception {
    store("out", LISTS);
    store("g", INPUT);
    List<String> before = listing();
    List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 40; exec \"$@\"", "sh"));
    List<String> java = List.of("-XX:-UsePerfData", "-XX:TieredStopAtLevel=1");
    command.addAll(
        Cli.process(java, job, at("g"), at(out), "--force", "--threads", threads).command());
    command.addAll(List.of("--temp-dir", dir.toString(), "--memory", threads == 1 ? "64k" : "64m"));
    finish(new ProcessBuilder(command)).fails(1, dir.toString(), "make room");
    assertEquals(before, listing());
    assertWhole("g", INPUT);
    assertWhole("out", LISTS);
    assertTrue(Files.size(at("g.graph")) > 40 << 10, "the limit must be below the output's size");
  }
}
