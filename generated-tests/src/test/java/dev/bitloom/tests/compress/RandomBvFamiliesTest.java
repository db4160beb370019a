package dev.bitloom.tests.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.model.BvField;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Compilation;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With any code in any field, the generated graph classes and the general ones agree. */
class RandomBvFamiliesTest {
  private static final int FAMILIES = 10;
  private static final List<String> CODES =
      List.of(
          "unary",
          "delta",
          "omega",
          "nibble",
          "vbyteBe",
          "shiftedGamma",
          "zeta(6)",
          "pi(3)",
          "golomb(5)",
          "expGolomb(2)",
          "minimalBinary(5000)",
          "huffman",
          "odd",
          "wide",
          "leb128",
          "fibonacci",
          "unaryOnes",
          "quic",
          "gapped");
  private static final String DECLARATION =
      """
      @dev.bitloom.CodecFamily(name = "F%d", bv = @dev.bitloom.BvCodes(%s), codes = {
        @dev.bitloom.Code(name = "shape", lengths = {2, 1, 15, 3, 20}),
        @dev.bitloom.Code(name = "huffman", selector = "shape", sizes = {1, 3, 12, 240, 9000}),
        @dev.bitloom.Code(name = "quic", selector = "vlc", widths = {2, 6, 62}),
        @dev.bitloom.Code(name = "vlc", codewords = {"11", "0", "101", "", "100"}),
        @dev.bitloom.Code(name = "gapped", selector = "vlc", sizes = {2, 30, 9000, 1, 1}),
        @dev.bitloom.Code(name = "odd", selector = "gamma", sizes = {3, 5}, growth = 3),
        @dev.bitloom.Code(name = "wide", selector = "unary", sizes = {2, 1L << 62})})
      interface Declared%1$d {}
      """;

  @Test
  @Exhaustive
  void bothWriteTheSameBitsAndReadThem(@TempDir Path dir) throws Exception {
    Random random = new Random(31);
    Compilation compilation = new Compilation(dir).classPath(System.getProperty("java.class.path"));
    for (int i = 0; i < FAMILIES; i++) {
      String fields =
          Arrays.stream(BvField.values())
              .map(field -> field.key() + " = \"" + CODES.get(random.nextInt(CODES.size())) + '"')
              .collect(Collectors.joining(", "));
      compilation.source("Declared" + i + ".java", DECLARATION.formatted(i, fields));
    }
    try (URLClassLoader loader = compilation.succeeds().loader()) {
      for (int i = 0; i < FAMILIES; i++) {
        BvFamily family =
            (BvFamily) loader.loadClass("F" + i + "Family").getField("INSTANCE").get(null);
        for (Endianness order : Endianness.values()) {
          BvOptions options = BvOptions.DEFAULT.withEndianness(order).withOverwrite(true);
          check(Graphs.random(random, 2000), family, options, dir);
        }
      }
    }
  }

  private static void check(long[][] lists, BvFamily family, BvOptions options, Path dir)
      throws Exception {
    BvCompressor.compress(Graphs.of(lists), dir.resolve("own"), options.withFamily(family));
    BvCompressor.compress(
        Graphs.of(lists),
        dir.resolve("general"),
        options.withFamily(new GeneralFamily(family.bvCodes())));
    assertArrayEquals(
        Files.readAllBytes(dir.resolve("general.graph")),
        Files.readAllBytes(dir.resolve("own.graph")),
        family.bvCodes().toString());
    try (BvGraph generated = BvGraph.open(dir.resolve("own"), family);
        BvGraph general = BvGraph.open(dir.resolve("own"))) {
      assertTrue(generated.isSpecialised() && !general.isSpecialised());
      Graphs.assertSame(lists, generated);
      Graphs.assertSame(lists, general);
    }
  }
}
