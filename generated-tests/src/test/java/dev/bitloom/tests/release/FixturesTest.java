package dev.bitloom.tests.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MonotoneList;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.BvRange;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that earlier releases wrote, which every later version must open. Never rewrite them. */
class FixturesTest {
  private static final Path FIXTURES = Shared.root().resolve("generated-tests/fixtures/0.1.0");
  private static final Path SECOND = FIXTURES.resolveSibling("71da67b");

  /** Returns the rows of the text that the graphs were made from, rewritten by a pattern. */
  private static String source(String replacement) throws IOException {
    return Files.readAllLines(FIXTURES.resolve("source.tsv")).stream()
        .map(row -> row.replaceFirst("(\\d+)\t(\\d+)\t(\\d+)", replacement) + "\n")
        .collect(Collectors.joining());
  }

  private static void assertHolds(String expected, Path graph, String... options) {
    Cli.run("verify", graph).ok();
    assertEquals(
        expected,
        (options.length == 0 ? Cli.run("export", graph) : Cli.run("export", graph, options[0]))
            .ok());
  }

  @ParameterizedTest
  @ValueSource(strings = {"big", "little", "rust-codes", "own-codes"})
  void plainGraphs(String name) throws IOException {
    assertHolds(source("$1\t$2"), FIXTURES.resolve(name));
    List<String> successors =
        source("$1 $2")
            .lines()
            .filter(arc -> arc.startsWith("57 "))
            .map(arc -> arc.substring(3))
            .toList();
    assertEquals(
        String.join(" ", successors) + "\n",
        Cli.run("successors", FIXTURES.resolve(name), 57).ok());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gamma-labels", "fixed-labels", "coded-labels"})
  void labelledGraphs(String name) throws IOException {
    assertHolds(source("$1\t$2\t$3"), FIXTURES.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"names", "permuted-names"})
  void namedGraphs(String name) throws IOException {
    Cli.run("verify", FIXTURES.resolve(name)).ok();
    assertEquals(
        source("é$1\té$2").lines().sorted().toList(),
        Cli.run("export", FIXTURES.resolve(name), "--names").ok().lines().sorted().toList());
  }

  /** A mapped index, labels that are bound to their graph, and the codes of other formats. */
  @ParameterizedTest
  @ValueSource(strings = {"plain", "labels", "wire-codes"})
  void indexedGraphs(String name, @TempDir Path dir) throws IOException {
    try (Stream<Path> files = Files.list(FIXTURES.resolveSibling("indexed"))) {
      for (Path file : files.toList()) {
        Files.copy(file, dir.resolve(file.getFileName()));
      }
    }
    Path graph = dir.resolve(name);
    assertHolds(source(name.equals("labels") ? "$1\t$2\t$3" : "$1\t$2"), graph);
    assertFalse(Cli.run("verify", graph).ok().contains("not checked"));
    assertTrue(Cli.run("info", graph, "--json").ok().contains("\"index\": true"));
    assertEquals(
        Cli.run("successors", FIXTURES.resolve("big"), 57, 3).ok(),
        Cli.run("successors", graph, 57, 3).ok());
  }

  @ParameterizedTest
  @CsvSource({
    "little, $1 $2",
    "fitted, $1 $2",
    "fitted-little, $1 $2",
    "coded-labels, $1 $2 $3",
    "list-labels, '$1 $2 $3,$1'"
  })
  void graphsOfTheSecondRelease(String name, String row) throws IOException {
    Path graph = SECOND.resolve(name);
    assertHolds(source(row.replace(' ', '\t')), graph);
    assertFalse(Cli.run("verify", graph).ok().contains("not checked"));
    assertTrue(Cli.run("info", graph, "--json").ok().contains("\"index\": true"));
    assertEquals(
        Cli.run("successors", FIXTURES.resolve("big"), 57, 3).ok(),
        Cli.run("successors", graph, 57, 3).ok());
  }

  @Test
  void anIndexOfVersionTwoNeedsNoOffsets() throws IOException {
    Path graph = FIXTURES.resolveSibling("monotone/labels");
    assertHolds(source("$1\t$2\t$3"), graph);
    assertFalse(Cli.run("verify", graph).ok().contains("not checked"));
    assertEquals(
        Cli.run("successors", FIXTURES.resolve("big"), 57, 3).ok(),
        Cli.run("successors", graph, 57, 3).ok());
  }

  @Test
  void compactGraphs() throws IOException {
    for (String name : List.of("little", "labels")) {
      Path graph = FIXTURES.resolveSibling("compact/" + name);
      assertHolds(source(name.equals("labels") ? "$1\t$2\t$3" : "$1\t$2"), graph);
      assertFalse(Cli.run("verify", graph).ok().contains("not checked"));
      assertEquals(
          Cli.run("successors", FIXTURES.resolve("big"), 57, 3).ok(),
          Cli.run("successors", graph, 57, 3).ok());
    }
  }

  @ParameterizedTest
  @CsvSource({"decimals, $3.25", "signed, -$3.5", "doubles, 1.$31E-100"})
  void realWeights(String name, String weight, @TempDir Path dir) throws IOException {
    Path graph = FIXTURES.resolveSibling("weights/" + name);
    assertHolds(source("$1\t$2\t" + weight), graph);
    if (!name.equals("decimals")) {
      Cli.run("compress", graph + ".csr", dir.resolve("g"), "--weights", "column").ok();
      assertHolds(source("$1\t$2\t" + weight), dir.resolve("g"));
    }
  }

  @Test
  void aMonotoneList() throws IOException {
    MonotoneList cubes = MonotoneList.open(FIXTURES.resolveSibling("monotone/cubes.list"));
    assertEquals(
        LongStream.range(-100, 4100).map(i -> i * i * i).boxed().toList(),
        LongStream.range(0, cubes.size()).map(cubes::get).boxed().toList());
  }

  @Test
  void anIndexOfVersionOneIsReplacedOnce(@TempDir Path dir) throws IOException {
    for (String part : List.of("graph", "offsets", "index", "properties")) {
      Files.copy(SECOND.resolve("little." + part), dir.resolve("g." + part));
    }
    byte[] old = Files.readAllBytes(dir.resolve("g.index"));
    for (int at = 0; at < old.length; at += 3) {
      byte[] damaged = old.clone();
      damaged[at] ^= 4;
      Files.write(dir.resolve("g.index"), damaged);
      Cli.run("verify", dir.resolve("g")).fails(1, "g.index");
    }
    Files.write(dir.resolve("g.index"), old);
    Cli.run("index", dir.resolve("g")).fails(0, "g.index");
    assertEquals(2, Files.readAllBytes(dir.resolve("g.index"))[8]);
    assertHolds(source("$1\t$2"), dir.resolve("g"));
    Cli.run("index", dir.resolve("g")).fails(1, "already exists");
  }

  @Test
  void namesWithLabels() throws IOException {
    Cli.run("verify", SECOND.resolve("named-labels")).ok();
    assertEquals(
        source("é$1\té$2\t$3").lines().sorted().toList(),
        Cli.run("export", SECOND.resolve("named-labels"), "--names")
            .ok()
            .lines()
            .sorted()
            .toList());
  }

  @Test
  void aSavedPermutation(@TempDir Path dir) {
    Path saved = SECOND.resolve("reordered.permutation");
    Cli.run("permute", FIXTURES.resolve("big"), dir.resolve("g"), "--permutation", saved).ok();
    assertHolds(Cli.run("export", dir.resolve("g")).ok(), SECOND.resolve("reordered"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.csr", "plain.pairs32", "plain.pairs64"})
  void binaryExports(String name, @TempDir Path dir) throws IOException {
    Cli.run("compress", SECOND.resolve(name), dir.resolve("g")).ok();
    assertHolds(source("$1\t$2"), dir.resolve("g"));
  }

  @Test
  void aCsrFileWithLabels(@TempDir Path dir) throws IOException {
    Cli.run("compress", SECOND.resolve("labelled.csr"), dir.resolve("g"), "--weights", "column")
        .ok();
    assertHolds(source("$1\t$2\t$3"), dir.resolve("g"));
  }

  @Test
  void aRangeWithLabels(@TempDir Path dir) throws IOException {
    try (InputStream in = Files.newInputStream(FIXTURES.resolveSibling("indexed/labelled.range"));
        LabelledCompressor compressor =
            LabelledCompressor.create(
                dir.resolve("g"), 3, LabelCodec.gamma("weight"), BvOptions.DEFAULT)) {
      compressor.add(BvRange.readFrom(in));
      compressor.finish();
    }
    assertEquals("0\t1\t5\n0\t2\t70\n2\t0\t0\n", Cli.run("export", dir.resolve("g")).ok());
  }

  @Test
  void ranges(@TempDir Path dir) throws IOException {
    try (InputStream in = Files.newInputStream(FIXTURES.resolve("two.ranges"));
        BvCompressor compressor = BvCompressor.create(dir.resolve("g"), BvOptions.DEFAULT)) {
      compressor.add(BvRange.readFrom(in));
      compressor.add(BvRange.readFrom(in));
      compressor.finish();
    }
    assertHolds(source("$1\t$2"), dir.resolve("g"));
  }
}
