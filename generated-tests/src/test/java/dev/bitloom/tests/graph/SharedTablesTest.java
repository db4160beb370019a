package dev.bitloom.tests.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files in the shapes that people have. */
class SharedTablesTest {
  @TempDir Path dir;

  private Cli compress(String arguments) {
    Stream<Object> given =
        Arrays.stream(arguments.split(" "))
            .map(word -> word.contains(".") ? Shared.file("cases/" + word) : word);
    return Cli.run(
        Stream.concat(
                Stream.concat(Stream.of("compress"), given), Stream.of(dir.resolve("g"), "--quiet"))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tables/quoted.csv | 1 2;2 3;3 1; |
      tables/path.txt | 1 2;2 3;3 4;4 5; | --columns 2,3
      tables/interactions.tsv | 11 12;11 13;12 13;13 14;14 11; |
      tables/scores.txt --names --weights column | | --columns 1,2,10
      tables/ratings.csv | 1 1;1 3;2 1;3 2; | --bipartite
      tables/ratings.dat --separator :: | 1 2;1 10;2 1;3 2; |
      tables/nulls.tsv --names | | "\\N"
      tables/remark.net --names | a b;b c; | A small network
      tables/relations.net --names | a b;a c;b c; | second relation
      tables/commas.adjlist --names | green,2 blue,3;red,1 blue,3;red,1 green,2; |
      tables/both.col --weights column | 0 1 5;1 0 5;1 2 7;2 1 7; |
      tables/fixed.col | 0 1;1 0;1 2;2 1; |
      tables/from-one.e --vertices tables/from-one.v | 1 2;1 3;2 3;3 1; | --names
      tables/ns-edges.csv --vertices tables/ns-nodes.csv | ant bee;bee cat, wild;cat, wild ant; |
      tables/places.e --vertices tables/places.dat --nodes 3 | North Field South Field; |
      lists.adjlist | 0 1;0 2;1 2;2 0;2 1; |
      triangle.metis | 0 1;0 2;1 0;1 2;2 0;2 1; |
      text.graph --format ascii | 0 1;1 0; |
      road.gr --weights column | 0 1 7;1 2 9; |
      idfirst.csv | 5 7;6 7; |
      year.csv | 5 7;6 7; |
      pandas.csv | 5 7;6 7; |
      windows.csv --names --encoding windows-1252 | caf\u00e9 th\u00e9; |
      out.bip --bipartite | 1 4;1 5;2 4; |
      edges.txt --vertices vertices.txt | com.a com.b; |
      unsigned.mtx | 0 1; |
      """)
  void readsTheRightGraphAndWarnsOnlyOfDoubts(String arguments, String arcs, String warning) {
    Cli run = compress(arguments);
    run.ok();
    if (warning == null) {
      assertEquals("", run.err());
    } else {
      run.fails(0, "warning: ", warning);
    }
    if (arcs != null) {
      Object[] export =
          Files.exists(dir.resolve("g.names"))
              ? new Object[] {"export", dir.resolve("g"), "--names"}
              : new Object[] {"export", dir.resolve("g")};
      assertEquals(arcs, Cli.run(export).ok().replace('\t', ' ').replace('\n', ';'));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tables/triples.txt --names | --columns 1,3
      tables/spaces.sif --names | --columns 1,3
      tables/edges.dl | UCINET
      tables/hyper.hgr | holds no graph
      tables/sized.txt | --header 1
      tables/ligra.adj | Ligra
      tables/path.txt --strict | --columns 2,3
      matrix.csv --names | adjacency matrix
      spaces.txt --names | double quotes
      out.bip | --bipartite
      edges.txt vertices.txt | --vertices
      nosize.mtx | size line
      """)
  void refusesWithTheCause(String arguments, String cause) {
    compress(arguments).fails(1, cause);
    assertFalse(Files.exists(dir.resolve("g.graph")));
  }
}
