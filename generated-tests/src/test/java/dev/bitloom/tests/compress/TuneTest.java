package dev.bitloom.tests.compress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bv.BvFamily;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CodeTuner;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.CodecFamilyProcessor;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuneTest {
  private static final long[][] LISTS = Graphs.random(new Random(65537), 6000);

  @TempDir Path dir;

  @Test
  void measuredCostsAreWhatCompressionSpends() throws IOException {
    CodeTuner tuner = CodeTuner.measure(Graphs.of(LISTS), BvOptions.DEFAULT);
    CompressionStats stats =
        BvCompressor.compress(Graphs.of(LISTS), dir.resolve("g"), BvOptions.DEFAULT);
    assertEquals(LISTS.length, tuner.count(BvField.OUTDEGREES));
    for (BvField field : BvField.values()) {
      assertEquals(stats.bitsFor(field), tuner.bits(field, field.defaultCode()), field.key());
      assertTrue(tuner.fitted(field).maxValue() > 1L << 54, "a fitted code must suit any graph");
    }
    BvOptions fitted = BvOptions.DEFAULT.withCodes(tuner.bestCodes());
    assertTrue(
        BvCompressor.compress(Graphs.of(LISTS), dir.resolve("f"), fitted).bits()
            < 0.95 * stats.bits());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 6000})
  @Exhaustive(except = 1)
  void theOutputCompilesAndReadsTheFittedGraph(int nodes) throws Exception {
    long[][] lists = nodes == LISTS.length ? LISTS : Graphs.random(new Random(1), nodes);
    Path source = WebGraphPeer.store(lists, dir.resolve("source"));
    Path fitted = dir.resolve("fitted");
    Cli.run("compress", source, fitted, "--fit-codes", "--window", 9, "--threads", 1).ok();
    String printed = Cli.run("tune", source, "--window", 9, "--threads", 3).ok();
    assertTrue(printed.contains("// zeta(3)") && printed.contains("// fitted"), printed);
    String family = printed.substring(printed.indexOf("import "));
    assertTrue(Cli.run("tune", fitted).ok().endsWith(family));

    Path file = Files.writeString(dir.resolve("TunedCodecs.java"), printed);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    String[] arguments = {
      "-Xlint:all,-processing,-path",
      "-Werror",
      "-processor",
      CodecFamilyProcessor.class.getName(),
      "-d",
      dir.toString(),
      file.toString()
    };
    assertEquals(
        0, ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments), log.toString());
    try (URLClassLoader loader = new URLClassLoader(new URL[] {dir.toUri().toURL()});
        BvGraph general = BvGraph.open(fitted);
        BvGraph generated =
            BvGraph.open(
                fitted,
                (BvFamily) loader.loadClass("TunedFamily").getField("INSTANCE").get(null))) {
      assertFalse(nodes > 1 && general.isSpecialised());
      assertEquals("TunedBigEndianBvDecoder", generated.decoderName());
      Graphs.assertSame(lists, general);
      Graphs.assertSame(lists, generated);
    }
  }
}
