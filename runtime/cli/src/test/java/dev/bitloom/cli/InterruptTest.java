package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CodeTuner;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import dev.bitloom.graph.text.TextImport;
import dev.bitloom.graph.transform.Transforms;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Fixtures;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Interrupts each job that reads or writes files, at its start and at later reports. */
class InterruptTest extends Fixtures {
  private void run(String job, BvGraph graph, BvOptions options) throws IOException {
    Progress progress = options.progress();
    BuildOptions build =
        BuildOptions.DEFAULT.withCompression(options).withMemory(1 << 18).withTempDir(dir);
    switch (job) {
      case "compress" -> BvCompressor.compress(graph, at("out"), options);
      case "transpose" -> Transforms.transpose(graph, at("out"), build);
      case "import" -> new TextImport().file(at("arcs")).compress(at("out"), build);
      case "tune" -> CodeTuner.measure(graph, options);
      case "index" -> graph.writeOffsets(progress);
      case "verify" -> Verifier.verify(at("g"), progress);
      default ->
          GraphExport.write(
              graph, GraphFormat.valueOf(job), OutputStream.nullOutputStream(), progress);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "compress,1",
    "compress,2",
    "transpose,1",
    "transpose,2",
    "import,1",
    "import,2",
    "tune,1",
    "tune,2",
    "index,1",
    "verify,1",
    "ARCS,1",
    "CSR,1"
  })
  @Exhaustive(except = {1, 2})
  void anInterruptCancelsStaysSetAndLeavesNothing(String job, int threads) throws IOException {
    long[][] lists = new long[300_000][];
    for (int node = 0; node < lists.length; node++) {
      lists[node] = new long[] {node * 7919L % lists.length};
    }
    store("g", lists);
    Cli.run("export", at("g"), at("arcs")).ok();
    List<String> before = listing();
    Thread caller = Thread.currentThread();
    try (BvGraph graph = BvGraph.open(at("g"))) {
      // Only a transposition has a second stage, after the 19 reports of its first.
      for (int moment : job.equals("transpose") ? List.of(0, 1, 20) : List.of(0, 1)) {
        AtomicInteger reports = new AtomicInteger();
        Progress progress =
            amount -> {
              if (reports.incrementAndGet() == moment) {
                caller.interrupt();
              }
            };
        BvOptions options = BvOptions.DEFAULT.withThreads(threads).withProgress(progress);
        if (moment == 0) {
          caller.interrupt();
        }
        boolean stillSet;
        try {
          assertThrows(CancellationException.class, () -> run(job, graph, options));
        } finally {
          stillSet = Thread.interrupted();
        }
        assertTrue(stillSet);
        assertEquals(before, listing());
      }
    }
  }
}
