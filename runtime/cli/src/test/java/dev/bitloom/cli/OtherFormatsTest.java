package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The formats of NetworkX, METIS, DIMACS, PACE and Pajek, and the binary ones. */
class OtherFormatsTest extends Workspace {
  private static final String PATH = "0 1;1 0;1 2;2 1;";
  private static final String WEIGHED = "0 1 7;1 0 7;1 2 9;2 1 9;";
  private static final String MATRIX = "%%MatrixMarket matrix coordinate ";

  static Stream<Arguments> files() {
    return Stream.of(
        arguments(
            "g.adjlist",
            "#prog\n# GMT today\n# \n0 1\n1 2\n2\n3\n",
            "--undirected",
            PATH,
            "4 nodes"),
        arguments("g.adjlist", "0 1 2\n1 2\n", "", "0 1;0 2;1 2;", "--undirected"),
        arguments("g", "0: 1\n1: [0, 2]\n2:1 # last\n", "--format adjlist", PATH, ""),
        arguments("g.adj", "0 1 5\n1 0 5\n1 2 5\n2 1 5\n", "", PATH, "left out"),
        arguments("g.adj", "0 1 5\n1 0 7\n", "", "0 1;1 0;", "left out"),
        arguments("g.adjlist", "0 1 2\n1 0 2\n2 0 1\n", "", "0 1;0 2;1 0;1 2;2 0;2 1;", ""),
        arguments("g.txt", "4 3 0\n2\n3\n1\n\n", "", "0 1;1 2;2 0;", "PACE"),
        arguments("g.metis", "% a path\n4 2\n2\n1 3\n% no node\n2\n\n", "", PATH, "4 nodes"),
        arguments("g.graph", "3 3\n2 3\n1 3\n1 2\n", "", "0 1;0 2;1 0;1 2;2 0;2 1;", "METIS"),
        arguments("g.txt", "3 2\n2\n1 3\n2\n", "", PATH, "METIS"),
        arguments("g.graph", "3 2 1\n2 7\n1 7 3 9\n2 9\n", "--weights column", WEIGHED, ""),
        arguments(
            "g.graph",
            "3 2 001\n2 7\n1 7 3 9\n2 9\n",
            "--undirected --weights column",
            WEIGHED,
            ""),
        arguments("g.graph", "3 2 10\n5 2\n5 1 3\n5 2\n", "", PATH, "left out"),
        arguments(
            "g.graph",
            "3 2 111 2\n1 5 5 2 7\n1 5 5 1 7 3 9\n1 5 5 2 9\n",
            "--weights column",
            WEIGHED,
            ""),
        arguments("g", "3 2 0\n2\n3\n\n", "--format metis", "0 1;1 2;", "PACE"),
        arguments("g.graph", "0 1\n1 0\n1 2\n2 1\n", "", PATH, ""),
        arguments("g.graph", "3\n1\n0 2\n1\n", "--format ascii", PATH, ""),
        arguments("g", "c roads\np sp 4 2\nc\na 1 2 7\na 2 3 9\n", "", "0 1;1 2;", "4 nodes"),
        arguments(
            "g", "p sp 3 2\na 1 2 7\na 2 3 9\n", "--weights column --undirected", WEIGHED, ""),
        arguments("g.col", "p edge 3 2\ne 1 2\ne 3 2\n", "", PATH, ""),
        arguments("g.gr", "p tw 3 2\n1 2\n2 3\n", "", PATH, ""),
        arguments("g.gr", "p ocr 2 1 2\n1 3\n2 3\n", "", "0 2;1 2;2 0;2 1;", ""),
        arguments(
            "g",
            "p max 2 1\nn 1 s\nn 2 t\na 1 2 4\n",
            "--weights column",
            "0 1 4;",
            "single nodes"),
        arguments(
            "g.net",
            "*Vertices 3\n*Edges\n1 2 7.0\n2 3 9 c Blue\n",
            "--weights column",
            WEIGHED,
            ""),
        arguments(
            "g",
            "*Network x\r\n*vertices 3\r\n*Arcslist\r\n2 1 3\r\n*Arcs :1 \"a\"\r\n1 2\r\n3 2\r\n",
            "",
            PATH,
            ""),
        arguments(
            "g",
            "*Vertices 3\n*Edgeslist\n2 1 3\n*Partition p\n*Vertices 3\n1\n1\n2\n",
            "",
            PATH,
            "passed over"),
        arguments(
            "g", "*Vertices 3\n*Matrix\n0 7 0\n7 0 9\n0.0 9 0\n", "--weights column", WEIGHED, ""),
        arguments("g", "*Vertices 2\n1 x\n2 x\n*Arcs\n1 2\n", "", "0 1;", "names are left out"),
        arguments("g", MATRIX + "unsigned-integer general\n2 2 1\n2 1 3\n", "", "1 0;", ""),
        arguments(
            "g",
            MATRIX + "real general\n2 2 2\n1 2 4.56E3\n2 1 2.000\n",
            "--weights column",
            "0 1 4560;1 0 2;",
            ""),
        arguments("g", MATRIX + "pattern general\n3 2 1\n1 2\n", "--bipartite", "0 4;", "5 nodes"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void readsEachFormat(String name, String text, String options, String arcs, String note)
      throws IOException {
    compressFile("in-" + name, text, options).fails(0, note);
    assertEquals(arcs, arcs("g"));
  }

  static Stream<Arguments> damaged() {
    return Stream.of(
        arguments("g.metis", "3 3\n2 3\n1 3\n", "", "truncated"),
        arguments("g.metis", "3 2\n2 3\n3\n2\n", "", "both its ends"),
        arguments("g.metis", "2 1\n1\n0\n", "", "counts from 1"),
        arguments("g.metis", "2 1 1\n2 5\n1 6\n", "--weights column", "one weight"),
        arguments("g.metis", "2 1 1\n2\n1 6\n", "", "lacks"),
        arguments("g.metis", "2 1\n2\n1\n", "--weights column", "no weights"),
        arguments("g.metis", "2 1\n2\n1\n", "--names", "numbers its nodes"),
        arguments("g", "p sp 3 2\na 1 2 7\n", "", "truncated"),
        arguments("g", "p sp 2 1\na 1 3 7\n", "", "not from 1 to 2"),
        arguments("g", "p sp 2 1\na 1 2 7\n", "--names", "numbers its nodes"),
        arguments("g", "p cnf 2 1\n1 -2 0\n", "", "no graph"),
        arguments("g", "*Vertices 2\n1 a\n", "", "no section"),
        arguments("g", "*Vertices 2\n*Matrix\n0 1\n1\n", "", "matrix ends"),
        arguments("g", "*Vertices 2\n*Arcs\n1 2\n*Vertices 2\n", "", "second network"),
        arguments("g", "*Vertices 2\n1 x\n2 x\n*Arcs\n1 2\n", "--names", "share a name"),
        arguments("g", MATRIX + "pattern general\n%2 2 1\n1 2\n", "", "size line"),
        arguments("g", MATRIX + "real general\n2 2 1\n1 2 nan\n", "--weights column", "finite"),
        arguments("g.pairs32", "\0\0\0\0\1\0\0\0\0", "", "pair 2"),
        arguments("g", "\0\0\0\0\1\0\0\0", "", "--format pairs32"),
        arguments("g.parquet", "PAR1\u0015\u0004", "", "Spark connector"));
  }

  @ParameterizedTest
  @MethodSource("damaged")
  void refusesWhatBreaksAFormatsRules(String name, String text, String options, String cause)
      throws IOException {
    compressFile("in-" + name, text, options).fails(1, "in-" + name, cause);
    assertEquals(List.of("in-" + name), list(dir));
  }

  @Test
  void pajekAndAdjacencyListsBringNames() throws IOException {
    compressFile(
            "n",
            "*Vertices 4\n1 \"San Jose\" 0.1 0.2\n2 Reno\n4 Elko\n*Arcs\n1 2\n*Edges\n4 3\n",
            "")
        .fails(0, "1 of the 4 nodes");
    assertEquals("San Jose Reno;2 Elko;Elko 2;", arcs("g", "--names"));
    compressFile("n.adjlist", "b a c\nc \"d e\"\nlone\n", "--names").fails(0, "5 nodes");
    assertEquals("b a;b c;c d e;", arcs("g", "--names"));
  }

  @Test
  void seededGraphsReadTheSameInEveryFormat() throws IOException {
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      int nodes = 2 + random.nextInt(3000);
      List<Set<Integer>> lists = Stream.<Set<Integer>>generate(TreeSet::new).limit(nodes).toList();
      StringBuilder edges = new StringBuilder();
      int count = 0;
      for (int i = 0; i < 3 * nodes; i++) {
        int one = random.nextInt(nodes);
        int other = random.nextInt(nodes);
        if (one != other && lists.get(one).add(other) && lists.get(other).add(one)) {
          edges.append(one + 1).append(' ').append(other + 1).append('\n');
          count++;
        }
      }
      String metis =
          lists.stream()
              .map(
                  list ->
                      list.stream().map(id -> id + 1 + " ").collect(Collectors.joining()) + "\n")
              .collect(Collectors.joining());
      for (String text :
          List.of(
              nodes + " " + count + "\n" + metis,
              "p td " + nodes + " " + count + "\n" + edges,
              "*Vertices " + nodes + "\n*Edges\n" + edges)) {
        compress(text).ok();
        try (BvGraph graph = BvGraph.open(at("g"))) {
          Graphs.assertSame(
              lists.stream()
                  .map(list -> list.stream().mapToLong(id -> id).toArray())
                  .toArray(long[][]::new),
              graph);
        }
      }
    }
  }

  @Test
  void pairsAreLittleEndianWords() {
    compress("258 1\n").ok();
    assertEquals(
        "0201000001000000",
        HexFormat.of().formatHex(Cli.run("export", at("g"), "--format", "pairs32").bytes()));
    assertEquals(
        "02010000000000000100000000000000",
        HexFormat.of().formatHex(Cli.run("export", at("g"), "--format", "pairs64").bytes()));
    Cli.run("export", at("g"), "--format", "metis").fails(2, "only read");
    // This source's bytes are those that start gzip data.
    compress(HexFormat.of().parseHex("1f8b080002000000"), "--format", "pairs32").ok();
    assertEquals("559903 2;", arcs("g"));
  }

  @Test
  @Exhaustive
  void csrComesBackWithItsLabelsAndEveryDamageIsNoticed() {
    compress("0 2 7\n0 1 5\n2 0 9\n", "--weights", "column", "--nodes", 4).ok();
    byte[] bytes = Cli.run("export", at("g"), "--format", "csr").bytes();
    compress(bytes, "--weights", "column").fails(0, "4 nodes");
    assertEquals("0 1 5;0 2 7;2 0 9;", arcs("g"));
    compress(bytes).fails(0, "weights are left out");
    for (int at = 0; at < bytes.length; at += 3) {
      byte[] changed = bytes.clone();
      changed[at] ^= 1;
      compress(changed, "--format", "csr").fails(1);
      compress(Arrays.copyOf(bytes, at), "--format", "csr").fails(1);
    }
  }
}
