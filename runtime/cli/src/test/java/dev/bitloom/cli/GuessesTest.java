package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Edge lists whose meaning is not in their first two columns, and files that only look like edge
 * lists.
 */
class GuessesTest extends Workspace {
  static Stream<Arguments> headers() {
    return Stream.of(
        arguments("id,from_user,to_user\n0,8,3\n1,4,9\n", ""),
        arguments("to_user,id,from_user\n3,0,8\n9,1,4\n", ""),
        arguments("n,year,from,to\n0,1999,8,3\n1,2001,4,9\n", ""),
        arguments(
            "page_id_to\tpage_title_to\tpage_id_from\tpage_title_from\n3\tC\t8\tH\n9\tI\t4\tD\n",
            ""),
        arguments(":END_ID(Film),:TYPE,:START_ID(Person)\n3,LIKES,8\n9,LIKES,4\n", ""),
        arguments("source_name,source_id,target_id,target_name\nh,8,3,c\nd,4,9,i\n", ""),
        arguments("source,from,to\nweb,8,3\nmail,4,9\n", ""),
        arguments("DstIP;SrcPort;DstPort;SrcIP\n3;80;81;8\n9;80;82;4\n", ""),
        arguments("recipient,sender\n3,8\n9,4\n", ""),
        arguments("user,item,valid_from,valid_to\n8,3,1,2\n4,9,1,5\n", ""),
        arguments("a,b,from,to\n8,3,2001,2002\n4,9,2001,2001\n", ""),
        arguments("u,v,start,end\n8,3,0,1\n4,9,0,2\n", ""),
        arguments("u,v,from_community,to_community\n8,3,7,1\n4,9,2,5\n", ""),
        arguments("caller,callee,from_tower,to_tower\n8,3,7,1\n4,9,2,5\n", ""),
        arguments("node1,node2,source_layer,target_layer\n8,3,7,1\n4,9,2,5\n", ""),
        arguments("user_id,friend_id,src_country,dst_country\n8,3,7,1\n4,9,2,5\n", ""),
        arguments("user_id,reply_to_user_id,from_mobile\n8,3,0\n4,9,1\n", ""),
        arguments("author,in_reply_to_user,source\n8,3,0\n4,9,1\n", ""),
        arguments("type,subtype,n\n8,3,0\n4,9,1\n", ""),
        arguments("tweet_id,thread_id,from_user,to_user\n0,0,8,3\n1,0,4,9\n", ""),
        arguments("a,b,x1,x2\n8,3,0,1\n4,9,0,2\n", ""),
        arguments("id,person1,person2\n0,8,3\n1,4,9\n", ""),
        arguments("weight,a,b\n7,8,3\n7,4,9\n", ""),
        arguments("date,a,b\n2020-01-01,8,3\n2020-01-02,4,9\n", ""),
        arguments("subject,predicate,object\n8,1,3\n4,1,9\n", ""),
        arguments(",0,1\n0,8,3\n1,4,9\n", ""),
        arguments("Unnamed: 0,0,1\n0,8,3\n1,4,9\n", ""),
        arguments("# id dst src\n0 3 8\n1 9 4\n", ""),
        arguments("# edges from to\n8 3 1\n4 9 1\n", ""),
        arguments("k,a,b\n0,8,3\n1,4,9\n", "--columns 2,3"),
        arguments("Export of May\nk,who,whom\n0,3,8\n1,9,4\n", "--columns WHOM,who"),
        arguments("from to\n1 8 3\n2 4 9\n", "--columns 2,3"),
        arguments("from to\n8 3 1\n4 9 2\n", ""),
        arguments("x,3,8\ny,9,4\n", "--columns 3,2"),
        arguments("8::3\n4::9\n", "--separator : --columns 1,3"));
  }

  @ParameterizedTest
  @MethodSource("headers")
  void findsTheEndsWhereverTheyStand(String text, String options) throws IOException {
    Cli run = compressFile("e", text, options);
    run.ok();
    assertEquals("4 9;8 3;", arcs("g"));
    assertTrue(
        options.contains("--separator") || run.err().contains("first arc is 8 -> 3"), run.err());
  }

  @Test
  void tabsThatOnlyAlignAreNoColumn() {
    compress("8\t\t3\n4\t\t9\n").ok();
    assertEquals("4 9;8 3;", arcs("g"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u,v,time,weight\n0,1,99,3\n",
        "edge_weight,src,dst,t\n3,0,1,99\n",
        "a,b,timestamp,rating\n0,1,99,3\n",
        "a,b,amount,score\n0,1,3,99\n",
        "a,b,count,weight\n0,1,99,3\n"
      })
  void findsTheWeight(String text) {
    compress(text, "--weights", "column").fails(0, "0 -> 1 with weight 3");
    assertEquals("0 1 3;", arcs("g"));
  }

  static Stream<Arguments> otherShapes() {
    return Stream.of(
        arguments("0 4 2\n1 3\n2 0 1 3\n", "", "--format adjlist"),
        arguments("0,4,2\n1,3,\n", "", "--format adjlist"),
        arguments("0 4 2\n1\n", "", "--format adjlist"),
        arguments("0: 4 2\n1: 3 0\n", "", "--format adjlist"),
        arguments("a\tb\tc\nb\tc\n", "--names", "--format adjlist"),
        arguments(",p,q,r\np,0,1,1\nq,0,0,1\nr,1,0,0\n", "--names", "adjacency matrix"),
        arguments("\"p\" \"q\"\n\"p\" 0 5\n\"q\" 2 0\n", "--names", "adjacency matrix"),
        arguments(",0,1,2\n0,0,1,1\n1,0,0,1\n2,1,0,0\n", "", "adjacency matrix"),
        arguments("0 1 1\n0 0 1\n1 0 0\n", "", "adjacency matrix"),
        arguments(
            "0.0 2.5 0.0 1.0\n0.0 0.0 1.0 0.0\n1.0 0.0 0.0 0.0\n0.0 0.0 3.0 0.0\n",
            "",
            "adjacency matrix"),
        arguments("0,1,2,3\n0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n", "", "adjacency matrix"),
        arguments("Ann Lee E1\nAnn Lee E2\nBo Wu E1\nBo Wu E3\n", "--names", "double quotes"),
        arguments("(0, 0) (1, 0)\n(0, 0) (0, 1)\n", "--names", "double quotes"),
        arguments("drug,target,source\nD1,P1,lab\nD2,P2,lab\n", "--names", "--columns 1,2"),
        arguments("user_id,target_id,source\n8,3,web\n4,9,app\n", "", "--columns"),
        arguments("0 2\n1 {}\n2 {}\n1 0\n2 0\n", "", "several lines"),
        arguments("Road network\na b 5\nb c 6\n", "--names", "--header 1"),
        arguments("from to\n1 8 3\n2 4 9\n", "--columns from,to", "2 names and the first arc 3"),
        arguments("(1, 2)\n(3, 4)\n", "", "line"),
        arguments(" a | b\n---+---\n 1 | 2\n 3 | 4\n(2 rows)\n", "", "line"),
        arguments("id,a,b\n10,8,3\n25,4,9\n", "", "--columns 2,3"),
        arguments("San Jose Reno {}\nReno San Jose {}\n", "--names", "double quotes"),
        arguments("San Jose Reno\nReno San Jose\n", "--names", "double quotes"),
        arguments("ann\tknows\tbob\nbob\tlikes\tcat\n", "--names", "--columns 1,3"),
        arguments("1 -> 2\n2 -> 3\n", "", "--columns 1,3"),
        arguments("a 1 2 7\na 2 3 9\n", "--names --strict", "--columns 2,3"),
        arguments("digraph G {\n a -> b;\n}\n", "--names", "DOT"),
        arguments("% bip posweighted\n1 1 4\n", "", "--bipartite"),
        arguments("0\torg.a\n1\torg.b\n", "", "--vertices"),
        arguments("1\n2\n3\n", "", "--vertices"),
        arguments("%x\ty\t1\na\tb\t2\n", "--names", "--no-comments"),
        arguments("a b 1 2\nc d\n", "--names", "--columns 1,2"),
        arguments("a,b\u0085\n", "--names", "control character"),
        arguments("k,a\n0,1\n", "--columns a,b", "no column is headed \"b\""));
  }

  @ParameterizedTest
  @MethodSource("otherShapes")
  void refusesAnotherShapeByName(String text, String options, String advice) throws IOException {
    Cli run = compressFile("e", text, options);
    run.fails(1, advice);
    assertFalse(run.err().contains("give --names"), run.err());
    assertEquals(List.of("e"), list(dir));
  }

  static Stream<Arguments> notes() {
    return Stream.of(
        arguments(
            "employee_id,manager_id,dept\n1,0,7\n2,0,7\n", "", "1 0;2 0;", "first arc is 1 -> 0"),
        arguments("Road network\n1 2 5\n2 3 7\n", "", "1 2;2 3;", "no header of these columns"),
        arguments("Karate club\n1 2 5\n2 3 7\n", "--weights column", "1 2 5;2 3 7;", "--header 1"),
        arguments("my graph\n1 2 5\n2 3 7\n", "", "1 2;2 3;", "no header of these columns"),
        arguments("from to\n7 10 20\n2 20 30\n", "", "2 20;7 10;", "--columns 2,3"),
        arguments("from to\n1 10 20\n3 20 30\n1 30 10\n", "", "1 10;1 30;3 20;", "--columns 2,3"),
        arguments("% asym positive\n1 2\n2 3 5\n", "", "1 2;2 3;", "left out"),
        arguments("src,dst,time\n5,7,99\n", "--weights column", "5 7 99;", "(\"time\")"),
        arguments("4 2\n0 1\n1 3\n", "", "0 1;1 3;4 2;", "--header 1"),
        arguments("4 2\n0 1\n1 3\n", "--header 1", "0 1;1 3;", "skipped as a header"),
        arguments("0 1\n0 2\n0 3\n0 4 x\n", "", "0 1;0 2;0 3;0 4;", "other columns are left out"),
        arguments("0 4 2\n1 3\n", "--columns 1,2", "0 4;1 3;", "first arc is 0 -> 4"),
        arguments(
            "Source,Target,Type\n0,1,Directed\n1,2,Undirected\n", "", "0 1;1 2;", "--undirected"),
        arguments("% sym unweighted\n1 2\n", "", "1 2;", "--undirected"),
        arguments(
            "% sym positive\n1 2 5\n2 2 6\n",
            "--undirected --weights column", "1 2 5;2 1 5;2 2 6;", ""),
        arguments("% bip unweighted\n2 1\n1 3\n", "--bipartite", "1 6;2 4;", "7 nodes"),
        arguments("0 0 7\n", "--bipartite --undirected --columns 1,2,3", "0 1 7;1 0 7;", ""),
        arguments("a\t\"b\"\na\tb\n", "--names", "a b;", "--no-quotes"),
        arguments("a\t\"b\"\na\tb\n", "--names --no-quotes", "a \"\"\"b\"\"\";a b;", ""),
        arguments("#x y z\na b\n", "--names", "a b;", "skipped as a comment: \"#x y z\""),
        arguments("a\tb\n#\tb\n", "--names", "a b;", "--no-comments"),
        arguments("%x\ty\na\tb\n", "--names --no-comments", "\"%x\" y;a b;", ""),
        arguments("a b 1 2\nc d\n", "--names --columns 1,2", "a b;c d;", "a -> b"),
        arguments("a b,c d\n", "--names --separator space --columns 1,3", "a d;", ""),
        arguments("how_to\tfrom_scratch\n", "--names", "how_to from_scratch;", "--header 1"),
        arguments("user1,user2\nuser2,user3\n", "--names", "user1 user2;user2 user3;", ""),
        arguments(",a,b\n0,x,y\n", "--names", "x y;", "skipped as a header"),
        arguments("a b\nb b\n", "--names --undirected", "a b;b a;b b;", ""));
  }

  @ParameterizedTest
  @MethodSource("notes")
  void saysWhatItAssumedAndTakesAnOptionForIt(String text, String options, String arcs, String note)
      throws IOException {
    compressFile("e", text, options).fails(0, note);
    assertEquals(arcs, options.contains("--names") ? arcs("g", "--names") : arcs("g"));
  }

  @Test
  void anAdjacencyListIsKnownHoweverLateItsRowsDiffer() {
    String even =
        IntStream.range(0, 5000).mapToObj(node -> node + " 1\n").collect(Collectors.joining());
    compress(even + "5000 1 2\n").fails(1, "line 5001", "--format adjlist");
    compress(even + "5000 1 2\n7 7\n").fails(0, "5002 arcs", "other columns are left out");
  }

  @Test
  void shardsThatDoNotGoTogetherAreRefused() throws IOException {
    Path first = write("xaa", "id,src,dst\n0,5,7\n");
    Path second = write("xab", "1,6,8\n");
    Cli.run("compress", second, first, at("g"))
        .fails(1, "xab", "sources are in column 2", "--columns");
    Cli.run("compress", first, second, at("g"), "--columns", "2,3").ok();
    assertEquals("5 7;6 8;", arcs("g"));
    Cli.run("compress", first, write("classes", "id,target\n5,1\n7,1\n"), at("h"))
        .fails(1, "classes", "--vertices");
  }

  @Test
  void aCodePageIsNamedByTheUser() {
    byte[] text = "from;to\r\nna\u00efve;\u20ac\r\n".getBytes(Charset.forName("windows-1252"));
    compress(text, "--names").fails(1, "line 2", "--encoding windows-1252");
    compress(text, "--names", "--encoding", "cp1252").ok();
    assertEquals("na\u00efve \u20ac;", arcs("g", "--names"));
    compress("\ufeff\u00e9 b\n", "--names", "--encoding", "cp1252").ok();
    assertEquals("\u00e9 b;", arcs("g", "--names"));
    compress(text, "--encoding", "klingon").fails(2, "--encoding");
  }

  @Test
  void optionsMayStandAnywhere() throws IOException {
    Path edges = write("e", "0 1\n");
    Cli.run("compress", edges, "--window", 16, at("g")).ok();
    Cli.run("--force", "--threads", 1, "compress", edges, "--nodes", 5, edges, at("g")).ok();
    assertEquals("1\n\n", Cli.run("successors", at("g"), 0, "--quiet", 4).ok());
    Cli.run("compress", edges).fails(2, "OUT");
  }

  @Test
  @Exhaustive
  void whateverIsExportedIsReadBack() throws IOException {
    List<String> words =
        List.of(
            "from",
            "to",
            "source",
            "target",
            "to_user",
            "from_user",
            "0",
            "1",
            "2",
            "1.0",
            "a",
            "e",
            "p",
            "p sp 3",
            "sp",
            "*Vertices",
            "*Vertices 2",
            "<html>",
            "<?xml ",
            "#",
            "#a",
            "%",
            "%%MatrixMarket matrix",
            "\"",
            "\"a\"",
            "->",
            "{",
            "graph {",
            "a,b",
            "a;b;c",
            " ",
            "a\tb",
            "\u0085",
            "\u007f",
            "\ufeff",
            "BZh91AY&SY",
            "PAR1",
            "#N/A",
            ",",
            "|",
            "c",
            "id");
    Random random = new Random(14);
    for (int round = 0; round < 400; round++) {
      List<String> names = new ArrayList<>(words);
      Collections.shuffle(names, random);
      boolean named = round % 4 > 0;
      boolean weighted = random.nextBoolean();
      int nodes = 2 + random.nextInt(3);
      try (GraphBuilder builder =
          weighted
              ? GraphBuilder.create(
                  at("in"), LabelCodec.gamma("w"), LabelMerge.FIRST, options(1 << 16, 1))
              : GraphBuilder.create(at("in"), options(1 << 16, 1))) {
        builder.name(NodeNames.of(names.subList(0, nodes)));
        for (int arc = random.nextInt(4); arc >= 0; arc--) {
          builder.add(random.nextInt(nodes), random.nextInt(nodes), random.nextInt(3));
        }
        builder.finish(nodes);
      }
      Object[] flags = named ? new Object[] {"--names"} : new Object[0];
      byte[] text =
          Cli.run(Stream.concat(Stream.of("export", at("in")), Arrays.stream(flags)).toArray())
              .bytes();
      boolean kept = weighted && random.nextBoolean();
      Cli run =
          compress(
              text,
              Stream.concat(
                      Arrays.stream(flags), kept ? Stream.of("--weights", "column") : Stream.of())
                  .toArray());
      assertEquals(0, run.status(), () -> new String(text, UTF_8) + run.err());
      assertEquals(
          described("in", named, kept), described("g", named, kept), () -> new String(text, UTF_8));
    }
  }

  private Set<List<Object>> described(String basename, boolean named, boolean weighted)
      throws IOException {
    Set<List<Object>> arcs = new HashSet<>();
    try (BvGraph stored = BvGraph.open(at(basename))) {
      Graph graph = weighted ? LabelledBvGraph.of(stored).orElseThrow() : stored;
      LongFunction<Object> end = node -> named ? stored.names().orElseThrow().name(node) : node;
      for (NodeCursor cursor = graph.cursor(); cursor.next(); ) {
        for (int i = 0; i < cursor.outdegree(); i++) {
          arcs.add(
              List.of(
                  end.apply(cursor.node()),
                  end.apply(cursor.successors()[i]),
                  weighted ? ((LabelledCursor) cursor).labels()[i] : 0));
        }
      }
    }
    return arcs;
  }
}
