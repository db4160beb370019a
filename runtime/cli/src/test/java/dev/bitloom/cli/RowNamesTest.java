package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * R's tables, whose header leaves out a column of row names, and edge lists that look like them.
 */
class RowNamesTest extends Workspace {
  /** Takes single quotes for double ones, which would need escapes. */
  private Cli compressTable(String text, String options) throws IOException {
    return compressFile("e", text.replace('\'', '"'), options);
  }

  static Stream<Arguments> rowsLongerThanTheirHeader() {
    return Stream.of(
        arguments("3 2\n1 2 5\n2 3 7\n", "--header 1", "1 2;2 3;"),
        arguments("source target\n1 2 {}\n2 3 {}\n", "", "1 2;2 3;"),
        arguments("source target\n1 2 #a\n2 3 #b\n", "", "1 2;2 3;"),
        arguments("source,target\n1,2,0.5\n2,3,1.5\n", "", "1 2;2 3;"),
        arguments("source,target\n1,2,\n2,3,\n", "", "1 2;2 3;"),
        arguments("source,target\n1,2,5\n1,3,5\n2,3,5\n", "", "1 2;1 3;2 3;"),
        arguments(
            "'src' 'dst'\n'10' '20' 5\n'10' '30' 2\n'20' '30' 7\n",
            "--strict",
            "10 20;10 30;20 30;"),
        arguments("'source','target'\n'7','8','1'\n'7','9','1'\n", "", "7 8;7 9;"),
        arguments("'source','target'\n'1','8',\n'2','9',\n", "", "1 8;2 9;"),
        arguments("'from','to'\n'1','8','3'\n'2','4','9'\n'1','5','6'\n", "", "4 9;5 6;8 3;"),
        arguments("'from','to'\n'7',8,3\n'7',4,9\n", "", "4 9;8 3;"));
  }

  @ParameterizedTest
  @MethodSource("rowsLongerThanTheirHeader")
  void aFirstColumnIsLeftOutOnlyIfItCanNameTheRows(String text, String options, String arcs)
      throws IOException {
    compressTable(text, options).ok();
    assertEquals(arcs, arcs("g"));
  }

  @ParameterizedTest
  @ValueSource(strings = {",", "\t", " "})
  void quotedRowNumbersMayComeAgainWhereTablesWereAppended(String separator) throws IOException {
    for (String numbers : List.of("131", "212", "311")) {
      String text =
          "'from','to'\n'%s','a','b'\n'%s','b','c'\n'%s','c','a'\n"
              .formatted((Object[]) numbers.split(""));
      compressTable(text.replace(",", separator), "--names").ok();
      assertEquals("a b;b c;c a;", arcs("g", "--names"));
    }
    String sides = "'from','to'\n'1','a','x'\n'3','b','y'\n'1','c','z'\n";
    compressTable(sides.replace(",", separator), "--names").ok();
    assertEquals("a x;b y;c z;", arcs("g", "--names"));
  }

  /** Returns rows of three fields whose first ones count up from 1, or come in a shuffled order. */
  private static String numberedRows(int count, boolean shuffled) {
    return IntStream.range(0, count)
        .mapToObj(row -> (shuffled ? row * 7919 % count : row) + 1 + " " + row % 90 + " 5\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSourceThatComesAgainShowsThatRowsHaveNoNames(boolean shuffled) throws IOException {
    String rows = numberedRows(500, shuffled) + (shuffled ? "17" : "500") + " 99 5\n3 98 5\n";
    compressTable(rows, "").ok();
    String expected = arcs("g");
    compressTable("src dst\n" + rows, "").fails(0, "502 arcs");
    assertEquals(expected, arcs("g"));
  }

  @Test
  void longTablesWithRowNumbersAreDoubtedThoughJoined() throws IOException {
    String counted = numberedRows(500, false);
    String sorted = "from to\n" + numberedRows(1500, true);
    for (String text :
        List.of("from to\n" + counted, "from to\n" + counted + counted, sorted, sorted + sorted)) {
      compressTable(text, "--strict").fails(1, "line 1", "--columns 2,3");
      assertEquals(List.of("e"), list(dir));
    }
  }

  static Stream<Arguments> doubtfulColumns() {
    return Stream.of(
        arguments("'src','dst'\n'0','1','5'\n'1','2','7'\n'2','0','3'\n", "0 1;1 2;2 0;", "2,3"),
        arguments("'1' '8' '3'\n'2' '4' '9'\n'3' '8' '4'\n", "1 8;2 4;3 8;", "2,3"),
        arguments("0,8,3\n1,4,9\n2,8,4\n", "0 8;1 4;2 8;", "2,3"),
        arguments("'7' 8 3\n'7' 4 9\n", "7 4;7 8;", "2,3"),
        arguments("'from' 'to'\n'1' '4' '2'\n'1' '7' '3'\n", "4 2;7 3;", "1,2"),
        arguments("'from' 'to'\n'1' '4' 2\n'2' '7' 3\n", "1 4;2 7;", "2,3"));
  }

  @ParameterizedTest
  @MethodSource("doubtfulColumns")
  void aFirstColumnThatCouldBeEitherGetsAWarning(String text, String arcs, String otherwise)
      throws IOException {
    compressTable(text, "").fails(0, "warning: ", "give --columns " + otherwise);
    assertEquals(arcs, arcs("g"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s,%s,%s", "'%s','%s',%s", "'%s','%s','%s'"})
  @Exhaustive(except = 1)
  void quotingTheEndsOfAWeightedListChangesNothing(String row) throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      int nodes = 5 << seed;
      StringBuilder pairs = new StringBuilder();
      StringBuilder text = new StringBuilder("'src','dst'\n");
      for (int i = 0; i < 2000; i++) {
        int source = random.nextInt(nodes);
        int target = random.nextInt(nodes);
        pairs.append(source + " " + target + "\n");
        text.append(row.formatted(source, target, random.nextInt(9))).append('\n');
      }
      compressTable(pairs.toString(), "").ok();
      String expected = arcs("g");
      compressTable(text.toString(), "").ok();
      assertEquals(expected, arcs("g"), "seed " + seed);
    }
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("weight from to\n1 7 8 3\n2 5 4 9\n", "", "3,4", "4 9;8 3;"),
        arguments("to from\n1 3 8\n2 9 4\n", "", "3,2", "4 9;8 3;"),
        arguments("to,from\n1,3,8\n2,9,4\n", "--columns from,to", "3,2", "4 9;8 3;"),
        arguments(
            "from to year weight\n1 8 3 2001 7\n2 4 9 2002 5\n",
            "--weights column",
            "2,3,5",
            "4 9 5;8 3 7;"),
        arguments("Karate club\n'1',8,3\n'2',4,9\n", "", "2,3", "4 9;8 3;"),
        arguments("Results 2024\n'1' '8' '3'\n'2' '4' '9'\n", "", "2,3", "4 9;8 3;"),
        arguments("'1' 8 3\n'2' 4 9\n", "", "2,3", "4 9;8 3;"),
        arguments("'from' 'to'\n'2' '8' '3'\n'5' '4' '9'\n'6' '4' '9'\n", "", "2,3", "4 9;8 3;"),
        arguments("'from' 'to'\n" + "'1' '8' '3'\n".repeat(100), "", "2,3", "8 3;"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void aDoubtAdvisesTheColumnsThatTheHeaderTells(
      String text, String options, String columns, String arcs) throws IOException {
    compressTable(text, options + " --strict").fails(1, "--columns " + columns);
    compressTable(text, "--columns " + columns).ok();
    assertEquals(arcs, arcs("g"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"src|dst\n1|2|7\n2|1|4\n", "'from','to'\n'1','2','7'\n'2','1','4'\n"})
  void weightsInThreeColumnsLeaveNoneForRowNames(String text) throws IOException {
    compressTable(text, "--weights column").ok();
    assertEquals("1 2 7;2 1 4;", arcs("g"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"src dst weight", "# src dst weight"})
  void aHeaderOfAllColumnsLeavesNoDoubt(String header) throws IOException {
    Cli run = compressTable(header + "\n1 2 5\n2 3 5\n3 4 5\n", "");
    run.ok();
    assertFalse(run.err().contains("warning"), run.err());
    assertEquals("1 2;2 3;3 4;", arcs("g"));
  }

  @Test
  void quotedNumbersBeforeWordsGetAWarningWithNoHeader() throws IOException {
    compressTable("'1' 'a' 'x'\n'2' 'b' 'y'\n'1' 'c' 'z'\n", "--names")
        .fails(0, "warning: ", "give --columns 2,3");
  }

  @Test
  void aChosenFirstColumnIsNotLeftOutOfTheHeader() throws IOException {
    Cli run = compressTable("'src','dst'\n'1','2',5\n'2','3',7\n", "--columns 1,2");
    run.fails(0, "targets in column 2 (\"dst\")");
    assertEquals("1 2;2 3;", arcs("g"));
  }

  @Test
  void aTitleMayHaveAsManyWordsAsTheHeaderBelowIt() throws IOException {
    compressTable("Karate club\nsrc dst\na b\nb c\n", "--names").ok();
    assertEquals("a b;b c;", arcs("g", "--names"));
  }
}
