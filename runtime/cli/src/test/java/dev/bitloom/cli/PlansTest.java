package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.TextImport;
import dev.bitloom.tests.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the user sees of a plan, and the options that settle one. */
class PlansTest extends Workspace {
  private static final String DOUBTFUL = "src dst\n1 2 7\n2 3 4\n3 4 9\n";

  @Test
  void aDoubtIsHeardEvenWhenQuietAndStrictRefusesIt() throws IOException {
    compress(DOUBTFUL, "--strict").fails(1, "--columns 2,3", "--strict");
    assertEquals(List.of(), list(dir));
    compress(DOUBTFUL, "--quiet").fails(0, "warning: ", "1 -> 2, 2 -> 3, 3 -> 4", "--columns 1,2");
    assertEquals("", compress(DOUBTFUL, "--quiet", "--strict", "--columns", "1,2").err());
  }

  @Test
  void javaHearsTheWarningBeforeTheRowsAreRead() throws IOException {
    List<String> heard = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void advance(long amount) {}

          @Override
          public void warn(String message) {
            heard.add(message);
          }
        };
    String rows =
        IntStream.range(4, 5000).mapToObj(id -> id + " 7 1\n").collect(Collectors.joining());
    TextImport damaged = new TextImport().file(write("e", DOUBTFUL + rows + "x\n"));
    BuildOptions options =
        BuildOptions.DEFAULT.withCompression(BvOptions.DEFAULT.withProgress(progress));
    assertThrows(MalformedDataException.class, () -> damaged.compress(at("g"), options));
    assertEquals(1, heard.size());
    assertTrue(heard.get(0).contains("TextImport.columns(\"2\", \"3\")"), heard.get(0));
  }

  @Test
  void aDryRunShowsThePlanAndWritesNothing() throws IOException {
    Path edges = write("e", "id,to,from\n" + "0,3,8\n".repeat(20_000) + "x\n");
    String shown = Cli.run("compress", edges, at("g"), "--dry-run").ok();
    assertEquals(shown, Cli.run("compress", edges, "--dry-run").ok());
    for (String part :
        List.of(
            "plan is stated",
            "sources are in column 3 (\"from\")",
            "8 -> 3",
            "the rest is not read")) {
      assertTrue(shown.contains(part), shown);
    }
    Cli doubtful = compress(DOUBTFUL, "--dry-run", "--vertices", write("v", "1\n2\n3\n4\n"));
    assertTrue(doubtful.ok().contains("plan is doubtful"), doubtful.ok());
    doubtful.fails(0, "--columns 2,3", "do not list every id");
    compress(DOUBTFUL, "--dry-run", "--strict").fails(1, "--strict");
    compress("0 1 1\n0 0 1\n1 0 0\n", "--dry-run").fails(1, "adjacency matrix");
    assertEquals(List.of("e", "v"), list(dir));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'src','dst' | '1','2',5 / '2','3',7 / '3','1',9 / '4','1',2 | --quiet",
        "'from','to' | '1','8','3' / '2','4','9' / '3','9','8' / '4','3','4' | --quiet",
        "'src','dst' | '1','2','5' / '2','3','7' / '2','1','9' / '2','4','2' | --quiet",
        "a,b,w | p,q,1 / q,r,2 / r,s,3 / s,p,4 | --names"
      })
  void rowsReadTheSameHoweverTheyAreSplit(String quotedHeader, String quotedRows, String option)
      throws IOException {
    String header = quotedHeader.replace('\'', '"') + "\n";
    List<String> rows = List.of(quotedRows.replace('\'', '"').split(" / "));
    compress(header + String.join("\n", rows), option).ok();
    String whole = arcs("g");
    for (int cut = 1; cut < rows.size(); cut++) {
      Path first = write("a", header + String.join("\n", rows.subList(0, cut)));
      Path second = write("b", header + String.join("\n", rows.subList(cut, rows.size())));
      Cli.run("compress", first, second, at("g"), "--force", option).ok();
      assertEquals(whole, arcs("g"), "cut after " + cut);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "My graph / 1 2 / 2 3 | 3 4 / 4 5 | --header=1 | every shard",
        ":START_ID,role,:END_ID | ann,Neo,film / bob,Tank,show | --names | has no header",
        "4 4 / 0 1 / 1 2 | 2 3 / 3 0 | --quiet | numbers of nodes and arcs",
        "id,from,to / 1,5,7 | id,from,to / 2,6,7 / Total,11,14 | --quiet | row of totals",
        "id,from,to / 1,5,7 | id,from,to / 2,6,7 / Summe,11,14 / 3,1,2 | --quiet | row of totals"
      })
  void whatOnlyAllShardsShowIsNoticed(String first, String second, String option, String doubt)
      throws IOException {
    Cli.run(
            "compress",
            write("a", first.replace(" / ", "\n")),
            write("b", second.replace(" / ", "\n")),
            at("g"),
            option,
            "--strict")
        .fails(1, doubt);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "user / 0 / 1 | --names | heads its column",
        "index,node_id,handle / 0,1,a / 1,0,b | --quiet | leaves that open",
        "id,views / 0,70 / 1,90 | --quiet | leaves that open",
        "0,a / 1,b | --vertex-columns=1,9 | no column 9"
      })
  void doubtfulVerticesAreNoticed(String rows, String option, String doubt) throws IOException {
    compress("0 1", "--vertices", write("v", rows.replace(" / ", "\n")), option, "--strict")
        .fails(1, doubt, "--vertex-columns");
  }

  @Test
  void aWordThatFillsSeveralRowsMarksNoTotals() {
    compress("floor,from,to\n1,5,7\nroof,6,7\nroof,7,8\n", "--strict").ok();
  }

  @Test
  void aRowThatStartsEveryShardMayBeAHeader() throws IOException {
    Cli.run(
            "compress",
            write("a", "alpha,beta\np,q\n"),
            write("b", "alpha,beta\nq,r\n"),
            at("g"),
            "--names",
            "--quiet")
        .fails(0, "warning: ", "--header 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\N", "NULL", "NA", "None", "-"})
  void aNullIsNoticedHoweverLate(String word) throws IOException {
    String rows = "a\tb\n".repeat(3000);
    compress(rows + "b\t" + word + "\nb\ta\n", "--names", "--quiet")
        .fails(0, "warning: ", "line 3001", word);
    assertEquals("", compress(rows + "b\t\"" + word + "\"\n", "--names", "--quiet").err());
    assertEquals(
        "",
        compress(
                rows + word + "\tb\n",
                "--names",
                "--quiet",
                "--vertices",
                write("v", "a\nb\n" + word + "\n"))
            .err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "to_user,from_user",
        "From_User,To_User",
        "\"from_user\",\"to_user\"",
        "Source,Target"
      })
  void anotherHeaderInAJoinedFileIsNoticedHoweverLate(String header) {
    String rows = "from_user,to_user\n" + "a,b\nfrom,c\nc,to\n".repeat(1000);
    compress(rows + header + "\nb,a\n", "--names", "--quiet")
        .fails(0, "warning: ", "line 3002", "joined");
    compress(rows + "from_user,to_user\n\"from\",to\n", "--names", "--strict").ok();
    assertEquals("a b;c to;from c;from to;", arcs("g", "--names"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--format=csv", "--header"})
  void anArcThatIsSpelledLikeTheHeaderComesBack(String option) {
    compress("a b\nsource target\n", "--names", "--header", "0").ok();
    compress(Cli.run("export", at("g"), "--names", option).ok(), "--names").ok();
    assertEquals("a b;source target;", arcs("g", "--names"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"::", " -> ", "||", "\u2192"})
  void aSeparatorMayHaveSeveralCharacters(String separator) {
    compress(
            "a:b|c-d" + separator + "e\ne" + separator + "\"f" + separator + "\"",
            "--names",
            "--separator",
            separator)
        .ok();
    assertEquals("a:b|c-d e;e f" + separator + ";", arcs("g", "--names").replace("\"", ""));
    compress("0 1", "--separator", "ab").fails(2, "separator");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "# index, name, place / 0,ant,'at 1, 2' / 1,bee,x |",
        "id,about,name / 0,'two / lines, or / three',ant / 1,x,bee |",
        "0,'ant',small / 1,'bee',large |",
        "id,label,name / 0,Insect,ant / 1,Insect,bee |",
        "small 7 ant 0 / large 7 bee 1 and more | 4,3",
        "kind;who;key / x;ant;0 / y;bee;1 | key,who"
      })
  void verticesMayHaveOtherColumns(String rows, String columns) throws IOException {
    Path vertices = write("v", rows.replace(" / ", "\n").replace('\'', '"'));
    Cli run =
        columns == null
            ? compress("0 1", "--vertices", vertices, "--strict")
            : compress("0 1", "--vertices", vertices, "--strict", "--vertex-columns", columns);
    run.ok();
    assertEquals("ant bee;", arcs("g", "--names"));
  }

  @Test
  void idsThatTheVerticesSkipAreWarnedOf() throws IOException {
    Path named = write("v", "1\tant\n2\tbee\n");
    compress("1 2", "--vertices", named, "--quiet").fails(0, "such as 0", "--nodes 3", "--names");
    compress("1 2", "--vertices", named, "--strict", "--nodes", 3).fails(0, "3 nodes");
    compress("1 2", "--vertices", named, "--strict", "--names", "--vertex-columns", 1)
        .fails(0, "2 nodes");
  }

  @Test
  void aMemberOfAnArchiveIsChosenByTheEndOfItsPath() throws IOException {
    Path zip = at("all.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (String file :
          List.of(
              "d/old/e.txt=0 2",
              "d/new/e.txt=0 1",
              "d/new/f.txt=1 2",
              "d/v.txt=0 a\n1 b\n2 c",
              "f.txt=2 0")) {
        out.putNextEntry(new ZipEntry(file.split("=")[0]));
        out.write(file.split("=")[1].getBytes(UTF_8));
      }
    }
    Cli.run("compress", zip, at("g")).fails(1, "d/old/e.txt", "--member");
    Cli.run("compress", zip, at("g"), "--member", "e.txt")
        .fails(1, "both d/old/e.txt, d/new/e.txt");
    Cli.run("compress", zip, at("g"), "--member", "x.txt").fails(1, "no x.txt", "d/v.txt");
    compress("0 1", "--member", "e.txt").fails(1, "leave out --member");
    assertFalse(Files.exists(at("g.graph")));
    Cli.run("compress", zip, at("top"), "--member", "./f.txt").ok();
    assertEquals("2 0;", arcs("top"));
    Cli.run("compress", zip, at("g"), "--member", "old/e.txt").ok();
    assertEquals("0 2;", arcs("g"));
    Cli.run(
            "compress",
            zip,
            at("h"),
            "--member",
            "new/",
            "--vertices",
            zip,
            "--vertex-member",
            "v.txt")
        .ok();
    assertEquals("a b;b c;", arcs("h", "--names"));
  }

  @ParameterizedTest
  @CsvSource({"m/m_b.mtx, coordinate", "m/m_coord.mtx, array"})
  void aMatrixIsFoundBehindTheFilesThatGoWithIt(String companion, String kind) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(at("m.zip")))) {
      out.putNextEntry(new ZipEntry(companion));
      out.write(
          ("%%MatrixMarket matrix " + kind + " real general\n2 1 1\n1 1 1\n").getBytes(UTF_8));
      out.putNextEntry(new ZipEntry("m/m.mtx"));
      out.write("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n".getBytes(UTF_8));
    }
    Cli.run("compress", at("m.zip"), at("g")).fails(0, "passed over " + companion);
    assertEquals("0 1;", arcs("g"));
  }

  @Test
  void dimacsEdgesAreAddedUpUnlessEachIsListedAtBothEnds() {
    compress("p edge 2 2\ne 1 2 5\ne 2 1 5\n", "--weights", "column").ok();
    assertEquals("0 1 5;1 0 5;", arcs("g"));
    compress("p edge 2 2\ne 1 2 5\ne 1 2 5\n", "--weights", "column").ok();
    assertEquals("0 1 10;1 0 10;", arcs("g"));
    compress("p edge 2 1\ne 1 2 5\ne 2 1 6\n", "--weights", "column", "--quiet")
        .fails(0, "warning: ", "added up");
  }
}
