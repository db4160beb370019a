package dev.bitloom.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesTest {
  @TempDir Path dir;

  private Path graphWith(String lines) throws IOException {
    return new Records(BvCodeSet.DEFAULT, Endianness.BIG)
        .put(BvField.OUTDEGREES, 0, 0)
        .save(dir.resolve("g"), "nodes=2", "arcs=0", lines.replace(';', '\n'));
  }

  @ParameterizedTest
  @CsvSource({
    "compressionflags=BLOCKS_DELTA, BLOCKS, delta",
    "compressionflags=BLOCKS_DELTA, BLOCK_COUNTS, gamma",
    "endianness=big;compressionflags=BLOCKS_DELTA, BLOCK_COUNTS, delta",
    "endianness=big;compressionflags=BLOCK_COUNT_UNARY|BLOCKS_DELTA, BLOCK_COUNTS, unary",
    "zetak=5, RESIDUALS, zeta(5)",
    "zetak=5, FIRST_RESIDUALS, zeta(5)",
    "endianness=big;zetak=5, RESIDUALS, zeta(3)",
    "endianness=big;zetak=5;compressionflags=RESIDUALS_ZETA, RESIDUALS, zeta(5)",
    "endianness=big;zetak=2;compressionflags=OUTDEGREES_ZETA, OUTDEGREES, zeta(2)",
    "endianness=little;version=1;compressionflags=INTERVALS_PI2, INTERVAL_STARTS, pi(2)",
    "endianness=little;version=1;compressionflags=INTERVALS_ZETA7, INTERVAL_COUNTS, zeta(7)",
    "endianness=big;version=1;compressionflags=REFERENCES_OMEGA, REFERENCES, omega",
    "compressionflags=RESIDUALS_GOLOMB, RESIDUALS, golomb(3)",
    "zetak=7;compressionflags=RESIDUALS_GOLOMB, RESIDUALS, golomb(7)",
    "compressionflags=OUTDEGREES_DELTA | RESIDUALS_NIBBLE, RESIDUALS, nibble",
    "'bitsperlink=2,897;avgref=NaN;maxrefcount=18446744073709551615', RESIDUALS, zeta(3)",
    "graphclass=it.unimi.dsi.big.webgraph.BVGraph, REFERENCES, unary"
  })
  void eachDialectIsReadAsItsWriterMeantIt(String lines, BvField field, String code)
      throws IOException {
    try (BvGraph graph = BvGraph.open(graphWith(lines))) {
      assertEquals(CodeDefinition.parse(code), graph.codes().get(field));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "zetak=2, Zeta2BigEndian",
    "zetak=3, StandardBigEndian",
    "zetak=4, Zeta4BigEndian",
    "zetak=5, Zeta5BigEndian",
    "compressionflags=RESIDUALS_DELTA, DeltaBigEndian",
    "endianness=little;compressionflags=RESIDUALS_PI2, Pi2LittleEndian",
    "zetak=6, GeneralBigEndian"
  })
  void commonMixesHaveGeneratedDecoders(String lines, String decoder) throws IOException {
    try (BvGraph graph = BvGraph.open(graphWith(lines))) {
      assertTrue(graph.decoderName().contains(decoder), graph.decoderName());
      assertEquals(!decoder.startsWith("General"), graph.isSpecialised());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nodes=abc, nodes=abc: it must be a whole number",
    "graphclass=\"it.unimi.dsi.webgraph.BVGraph\", takes no quotes",
    "nodes=-1, nodes=-1: it must be from 0",
    "nodes=99999999999999999999999, it must be from 0",
    "nodes=, the key nodes is missing",
    "nodes=4000000000000, truncated",
    "length=9000, truncated",
    "arcs=5, 2 nodes cannot have so many",
    "windowsize=-3, windowsize=-3",
    "nodes=2000000;windowsize=1500000, the limit is 1048575",
    "maxrefcount=-2, maxrefcount=-2",
    "zetak=0, zetak=0",
    "version=1, a newer Bitloom",
    "endianness=big;version=2, a newer Bitloom",
    "endianness=middle, big or little",
    "graphclass=it.unimi.dsi.webgraph.EFGraph, not a BV graph",
    "compressionflags=RESIDUALS_PI9, no peer has the flag RESIDUALS_PI9",
    "compressionflags=BLOCKS_DELTA|BLOCKS_GAMMA, two codes",
    "compressionflags=OFFSETS_OMEGA, GAMMA or DELTA",
    "comment=C:\\users, four hex digits"
  })
  void nonsenseIsRefusedByName(String lines, String fragment) throws IOException {
    Path graph = graphWith(lines);
    String message =
        assertThrows(MalformedDataException.class, () -> BvGraph.open(graph)).getMessage();
    assertTrue(message.startsWith(graph + ".") && message.contains(fragment), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void editorsMayAddMarksSpacesAndCarriageReturns(String encoding) throws IOException {
    Path graph = graphWith("zetak = 4 \t");
    Path file = Path.of(graph + ".properties");
    String text = Files.readString(file).replace("\n", "\u00A0\r\n");
    for (String mark : new String[] {"\uFEFF", ""}) {
      Files.write(file, (mark + text).getBytes(encoding));
      try (BvGraph opened = BvGraph.open(graph)) {
        assertEquals(7, opened.windowSize());
        assertEquals("zeta(4)", opened.codes().get(BvField.RESIDUALS).toString());
      }
    }
  }

  @Test
  void aHugePropertiesFileIsRefused() throws IOException {
    Path graph = graphWith("");
    Files.write(Path.of(graph + ".properties"), "x".repeat(2 << 20).getBytes(UTF_8));
    String message =
        assertThrows(MalformedDataException.class, () -> BvGraph.open(graph)).getMessage();
    assertTrue(message.contains("at most 1 MiB"), message);
  }
}
