package dev.bitloom.graph.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParallelVerifyTest {
  @TempDir Path dir;

  private String outcome(int threads) throws IOException {
    try {
      return Verifier.verify(dir.resolve("g"), threads, Progress.NONE).toString();
    } catch (MalformedDataException e) {
      return e.getMessage();
    }
  }

  @Test
  void manyRangesNeedNoSecondScan() throws IOException {
    long[][] lists = new long[15 * 1024][];
    Arrays.setAll(lists, node -> LongStream.range(node / 5, node / 5 + 300 + node % 7).toArray());
    BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), BvOptions.DEFAULT);
    List<String> stages = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void start(String stage, String unit, long total) {
            stages.add(stage);
          }

          @Override
          public void advance(long count) {}
        };
    assertEquals(outcome(1), Verifier.verify(dir.resolve("g"), 2, progress).toString());
    assertEquals(List.of("summing", "checking records"), stages);
  }

  @Test
  @Exhaustive
  void severalThreadsFindWhatOneDoes() throws IOException {
    long[][] lists = Graphs.random(new Random(100_003), 50_000);
    assertTrue(Graphs.arcs(lists) > 2L * NodeRanges.TASK_SIZE);
    WebGraphPeer.store(lists, dir.resolve("g"));
    assertTrue(outcome(3).contains("longestChain=3"), outcome(3));
    Random random = new Random(1);
    Set<String> outcomes = new HashSet<>();
    for (int round = 0; round < 30; round++) {
      Path file = dir.resolve(round % 2 == 0 ? "g.graph" : "g.offsets");
      byte[] whole = Files.readAllBytes(file);
      byte[] damaged = whole.clone();
      damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, damaged);
      outcomes.add(outcome(1));
      assertEquals(outcome(1), outcome(3));
      Files.write(file, whole);
    }
    assertTrue(outcomes.size() > 20);
    Path properties = dir.resolve("g.properties");
    String sound = Files.readString(properties);
    for (String line :
        List.of(
            "maxrefcount=2",
            "arcs=" + (Graphs.arcs(lists) - 1),
            "arcs=" + (Graphs.arcs(lists) + 1))) {
      Files.writeString(properties, sound + line);
      assertTrue(outcome(3).contains("properties say"), line);
      assertEquals(outcome(1), outcome(3));
    }
  }
}
