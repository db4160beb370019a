package dev.bitloom.tests.compress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.families.WebFamily;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OwnFamilyTest {
  private static final long[][] LISTS = Graphs.random(new Random(100_003), 500);

  @ParameterizedTest
  @EnumSource
  void aUsersFamilyAndTheGeneralCodecsAgree(Endianness order, @TempDir Path dir)
      throws IOException {
    BvOptions options = BvOptions.DEFAULT.withEndianness(order);
    BvCompressor.compress(
        Graphs.of(LISTS), dir.resolve("own"), options.withFamily(WebFamily.INSTANCE));
    BvCompressor.compress(
        Graphs.of(LISTS), dir.resolve("general"), options.withCodes(WebFamily.INSTANCE.bvCodes()));
    assertEquals(-1, Files.mismatch(dir.resolve("own.graph"), dir.resolve("general.graph")));
    try (BvGraph general = BvGraph.open(dir.resolve("own"));
        BvGraph own = BvGraph.open(dir.resolve("general"), WebFamily.INSTANCE)) {
      assertTrue(own.decoderName().contains(".families.Web"), own.decoderName());
      Graphs.assertSame(LISTS, general);
      Graphs.assertSame(LISTS, own);
    }
  }
}
