package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.text.TextImport;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Graphs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest extends Workspace {
  private static final String CLEAN = "12\t0\n0\t1\n0\t12\n";
  private static final String ARCS = "0 1;0 12;12 0;";

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "12 0\n0 1\n0 12",
        "  12    0 \n0\t1\n0 \t 12\n",
        "12\t0\n0 1\n0\t\t12\n",
        "12,0\r\n0,1\r\n0,12\r\n",
        "12;0\r0;1\r0;12\r",
        "12|0\n0|1\n0|12\n\u001a",
        "12, 0\n0 ,\u00a01\n0 , 12\n",
        "\"12\",\"0\"\n\"0\",\"1\"\n'0',=\"12\"\n",
        "# Directed graph\n# FromNodeId\tToNodeId\n12\t0\n# 7 7\n0\t1\n0\t12\n",
        "% asym unweighted\n% 3 13 13\n12 0 \n0 1 # it's \"near\n0 12\n",
        "\"# a, b\",\n12,0\n0,1\n0,12\n",
        "source,target\n12,0\n0,1\n0,12\n",
        "u v\n12 0\n0 1\n0 12\n",
        "Links of 2024\n\nuser,follower\n12,0\n0,1\n0,12\n",
        "2024 links,\nuser,follower\n12,0\n0,1\n0,12\n",
        "sep=;\nSource;Target\n12;0\n0;1\n0;12\n",
        "\n\n12,0\n,\n \n0,1\n\"\",\"\"\n0,12\n,,\n",
        "\ufeff12\t0\n0\t1\n\ufeff0\t12\n",
        "a,b\n12,0\n0,1\na,b\n0,12\n",
        "12.0,0.0\n0.00,+1\n000,1.200000000000000000e+01\n",
        "12,0;0,0\n0;1e0\n0;12\n",
        "12,0,0.5,x y\n0,1,-3,\"p, \"\"q\"\"\"\n0,12\n",
        "12 0 {}\n0 1 {'w': 2, 'c': 3}\n0 12 {}\n",
        ",a,b\n0,12,0\n1,0,1\n2,0,12\n",
        "\"a\" \"b\"\n\"1\" 12 0\n\"2\" 0 1\n\"3\" 0 12\n",
        "Id,Type,Target,Source\n7,x,0,12\n8,y,1,0\n9,z,12,0\n",
        ",12,0\n,0,1\n,0,12\n"
      })
  void readsFilesAsPeopleSaveThem(String text) {
    compress(text).ok();
    assertEquals(ARCS, arcs("g"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAndWithoutAMark(String charset) {
    for (String mark : List.of("", "\ufeff")) {
      compress((mark + "d\u00e9but\tfin\r\n" + CLEAN).getBytes(Charset.forName(charset))).ok();
      assertEquals(ARCS, arcs("g"));
    }
  }

  @Test
  void aLegacyCodePageDoesNoHarmOutsideTheIds() {
    compress("d\u00e9but;fin\n12;0;\u00e9\n0;1\n0;12\n".getBytes(ISO_8859_1)).ok();
    assertEquals(ARCS, arcs("g"));
  }

  @Test
  void saysWhatWasSkippedAndDropped() {
    Cli run = compress("My links\nfrom\tto\n" + CLEAN + CLEAN);
    run.fails(0, "line 1: skipped as a header: \"My links\"", "\"from to\"", "3 repeated arcs");
    assertEquals("", compress("from\tto\n" + CLEAN + CLEAN, "--quiet").err());
    compress("0,1\n5,6\n", "--header", 1).ok();
    assertEquals("5 6;", arcs("g"));
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("0 1\n2 -3\n", 2, "negative"),
        arguments("-1 1\n2 3\n", 1, "negative"),
        arguments("0,1\n2.5,3\n", 2, "fractional"),
        arguments("a,b\n0.5,1\n", 2, "fractional"),
        arguments("0 1\n\n2\n", 3, "target id is missing"),
        arguments("7\n0 1\n2 3\n", 1, "target id is missing"),
        arguments("0,1,9\n,3,9\n", 2, "source id is missing"),
        arguments(",1,9\n2,3,9\n", 1, "source id is missing"),
        arguments("0\t\t9\n2\t3\t9\n", 1, "target id is missing"),
        arguments("a,b,w\n0,,9\n", 2, "target id is missing"),
        arguments("0,1\n#N/A,3\n", 2, "not a number"),
        arguments("\"#DIV/0!\",3\n0,1\n", 1, "not a number"),
        arguments("0\t1\n\t3\n", 2, "source id is missing"),
        arguments("NA,1\n2,3\n", 1, "not a number"),
        arguments("0 1\n2 3x\n", 2, "not a number"),
        arguments("a.org b.org\nb.org c.org\n", 2, "--names"),
        arguments("0 1\n2 4611686018427387904\n", 2, "overflows"),
        arguments("0 1\n2 18446744073709551617\n", 2, "overflows"),
        arguments("0;1\n1.000;2\n", 2, "thousands separator"),
        arguments("0\t1\n1,234\t2\n", 2, "thousands separator"),
        arguments("1 234\t2\n0\t1\n", 1, "thousands separator"),
        arguments("0,1\n1.23457E+11,2\n", 2, "rounded"),
        arguments("0,1,\"a\n2,3\"\n", 1, "quote is not closed"),
        arguments("0 1\n2 3\n4 \0\n", 3, "binary"),
        arguments("0 1\n2 9000000000\n3 4\n", 2, "--nodes 9000000001, and if ids are only"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void aBadRowStopsWithItsPlaceAndCauseAndWritesNothing(String text, int line, String cause)
      throws IOException {
    Cli.run("compress", write("e.txt", text), at("g")).fails(1, "e.txt, line " + line + ":", cause);
    assertEquals(List.of("e.txt"), list(dir));
  }

  @Test
  void everyCutOfAGzipIsRefusedExceptBetweenMembers() throws IOException {
    byte[] whole = gzip("12\t0\n0\t", "", "1\n0\t12\n");
    compress(whole).ok();
    assertEquals(ARCS, arcs("g"));
    byte[] two = gzip(CLEAN, CLEAN);
    for (int length = 2; length < two.length; length++) {
      if (length != two.length / 2) {
        TextImport cut = new TextImport().stream(new ByteArrayInputStream(two, 0, length), "e.gz");
        String message =
            assertThrows(MalformedDataException.class, () -> cut.compress(at("h"), options(1, 1)))
                .getMessage();
        assertTrue(message.matches("e.gz, line \\d+: the gzip data is cut short.*"), message);
      }
    }
    two[two.length - 6] ^= 1;
    compress(two).fails(1, "standard input, line", "checksum");
    compress("PK\3\4").fails(1, "zip archive");
  }

  @Test
  void bytesMayArriveInAnyPieces() throws IOException {
    Random random = new Random(6);
    long[][] lists = Graphs.random(random, 2000);
    List<String> rows = new ArrayList<>();
    for (int node = 0; node < lists.length; node++) {
      for (long successor : lists[node]) {
        rows.add(
            node
                + ","
                + successor
                + List.of("\n", "\r\n", "\r", ",x\n", ".0\n").get(random.nextInt(5)));
      }
    }
    Collections.shuffle(rows, random);
    String text = String.join("", rows);
    for (byte[] bytes :
        List.of(text.getBytes(ISO_8859_1), gzip(text.substring(0, 999), text.substring(999)))) {
      InputStream trickle =
          new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int from, int most) {
              return super.read(into, from, Math.min(most, 1 + random.nextInt(40)));
            }
          };
      new TextImport().stream(trickle, "pipe").nodes(2000).compress(at("g"), options(1, 2));
      try (BvGraph graph = BvGraph.open(at("g"))) {
        Graphs.assertSame(lists, graph);
      }
    }
    compress(text + "x,1\n").fails(1, "line " + (rows.size() + 1) + ":");
  }

  @Test
  void idsOfEveryLengthAreReadWhole() {
    for (int digits = 1; digits <= 19; digits++) {
      String id = "3908172645546271809".substring(0, digits);
      compress("0 0\n0 " + id + "\n0 0\n", "--nodes", 1).fails(1, "line 2", "node " + id + ",");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theOrderMayEndAnywhereAndTheFilesAreTheSame(int threads) throws IOException {
    Random random = new Random(threads);
    long[][] lists = Graphs.random(random, 400);
    BvCompressor.compress(Graphs.of(lists), at("h"), BvOptions.DEFAULT);
    List<String> sorted = Cli.run("export", at("h")).ok().lines().toList();
    for (int kept : new int[] {1, 2, sorted.size() / 2, sorted.size() - 9, sorted.size()}) {
      List<String> rows = new ArrayList<>(sorted);
      Collections.shuffle(rows.subList(kept, rows.size()), random);
      rows.addAll(kept, Collections.nCopies(kept % 2 * 99_000, rows.get(kept - 1)));
      compress(String.join("\n", rows), "--nodes", 400, "--threads", threads).ok();
      assertEquals(-1, Files.mismatch(at("g.graph"), at("h.graph")));
    }
    assertEquals(8, list(dir).size());
  }

  @Test
  void shardsMayDifferAndOneMayBeAPipe() throws IOException {
    Path first = write("a.csv", "from,to\n12,0\n");
    Path second = Files.write(at("b.gz"), gzip("0 1\n12 0"));
    byte[] piped = "0;12\n".getBytes(ISO_8859_1);
    Cli.runWithInput(piped, "compress", first, "-", second, at("g"), "--nodes", 20)
        .fails(0, "1 repeated arc", "20 nodes");
    assertEquals(ARCS, arcs("g"));
    Cli.run("compress", first, second, at("h"), "--nodes", 12).fails(1, "a.csv, line 2", "--nodes");
    Cli.run("compress", first, at("none"), at("h")).fails(1, "none: no such file");
    Cli.run("compress", first, first, second).fails(2, "last argument is the output");
    compress("0 1", "--nodes", 1L << 61).fails(1, "the disk has");
    compress("source,target\n").fails(0, "holds no arcs", "0 nodes");
  }

  @Test
  void theInputIsNeverHarmed() throws IOException {
    Path edges = write("edges", CLEAN);
    Cli.run("compress", edges, edges).ok();
    Cli.run("compress", edges, edges, "--force", "--weights", "count").ok();
    assertEquals(CLEAN, Files.readString(edges));
    for (String extension :
        List.of(".graph", ".offsets", ".labels", ".names", ".ef", "-underlying.graph")) {
      Path input = write("h" + extension, CLEAN);
      Cli.run("compress", input, at("h"), "--force", "--weights", "count")
          .fails(1, "h" + extension);
      assertEquals(CLEAN, Files.readString(input));
      Files.delete(input);
    }
  }

  @Test
  void outputOptionsApplyToText() throws IOException {
    compress(
            CLEAN,
            "--fit-codes",
            "--effort",
            "best",
            "--endianness",
            "little",
            "--temp-dir",
            scratch)
        .fails(0, "only Bitloom reads these codes");
    assertEquals(ARCS, arcs("g"));
    assertTrue(Cli.run("info", at("g")).ok().contains("little"));
    assertEquals(List.of(), list(scratch));
    compress(CLEAN, "--temp-dir", at("none")).fails(1, "--temp-dir");
  }

  @Test
  void anEndlessLineIsRefused() {
    byte[] digits = new byte[17 << 20];
    Arrays.fill(digits, (byte) '1');
    compress(digits).fails(1, "line 1", "16 MiB");
  }
}
