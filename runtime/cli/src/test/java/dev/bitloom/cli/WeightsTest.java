package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.tests.support.Cli;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Signed and fractional weights, from the import to the commands that use them. */
class WeightsTest extends Workspace {
  private Cli weigh(String text) {
    return compress(text.replace("\\n", "\n"), "--weights", "column");
  }

  private void graph(String name, String rows) throws IOException {
    write("rows", rows.replace(';', '\n'));
    run("compress @rows @" + name + " --weights column --force").ok();
  }

  private Cli run(String line) {
    return Cli.runIn(dir, line);
  }

  private String rows(String line) {
    return run(line).ok().replace('\t', ' ').replace('\n', ';');
  }

  private String spec(String graph) throws IOException {
    return LabelledBvGraph.specOf(at(graph)).orElseThrow().replaceAll(".*\\.", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0 1 3.0\\n1 0 1e+02 | 0 1 3;1 0 100; | GammaCodedIntLabel(weight)
          0 1 7\\n0 1 0.1\\n0 1 0.2\\n1 0 4.50 | 0 1 7.3;1 0 4.5; | DecimalLabel(weight,1,gamma)
          0 1 -0.25\\n1 0 −3 | 0 1 -0.25;1 0 -3; | DecimalLabel(weight,2,negativeFirst(gamma))
          0 1 -2\\n1 0 5 | 0 1 -2;1 0 5; | DecimalLabel(weight,0,negativeFirst(gamma))
          0;1;1,200\\n1;0;4,5 | 0 1 1.2;1 0 4.5; | DecimalLabel(weight,1,gamma)
          0 1 1.200\\n1 0 0.500 | 0 1 1.2;1 0 0.5; | DecimalLabel(weight,1,gamma)
          0 1 1.1250\\n1 0 2 | 0 1 1.1250;1 0 2; | DecimalLabel(weight,3,gamma)
          0 1 1.000000000000000056e-01\\n1 0 .5 | 0 1 0.1;1 0 0.5; | DecimalLabel(weight,1,gamma)
          0 1 9007199254740993\\n1 0 0.5 | 0 1 9007199254740993;1 0 0.5; | DecimalLabel(weight,1,gamma)
          0 1 {'weight': 0.5}\\n1 0 {} | 0 1 0.5;1 0 1; | DecimalLabel(weight,1,gamma)
          0 1 4.9e-324\\n1 0 -1.7976931348623157e308 | 0 1 4.9E-324;1 0 -1.7976931348623157E308; | DoubleLabel(weight)
          0 1 0.30000000000000004\\n1 0 20 | 0 1 0.30000000000000004;1 0 20; | DoubleLabel(weight)
          %%MatrixMarket matrix coordinate real skew-symmetric\\n2 2 1\\n2 1 1.200 | 0 1 -1.2;1 0 1.2; | DecimalLabel(weight,1,negativeFirst(gamma))
          p edge 2 2\\ne 1 2 0.50\\ne 2 1 0.5 | 0 1 0.5;1 0 0.5; | DecimalLabel(weight,1,gamma)
          0 1 {'a': {'weight': 3}, u'weight': 0.5} | 0 1 0.5; | DecimalLabel(weight,1,gamma)
          %%MatrixMarket matrix coordinate real general\\n2 2 1\\n2 1 0.15D+01 | 1 0 1.5; | DecimalLabel(weight,1,gamma)
          *Vertices 2\\n*Arcs\\n1 2 -1.5\\n2 1 | 0 1 -1.5;1 0 1; | DecimalLabel(weight,1,negativeFirst(gamma))
          """)
  void eachColumnGetsTheKindThatHoldsIt(String text, String expected, String spec)
      throws IOException {
    Cli done = weigh(text);
    done.ok();
    assertFalse(done.err().contains("warning"), done.err());
    assertEquals(expected, arcs("g"));
    assertEquals(spec, spec("g"));
    run("verify @g").ok();
    for (String format : List.of("arcs", "csv", "mtx", "csr")) {
      compress(run("export @g --format " + format).bytes(), "--weights", "column").ok();
      assertEquals(expected, arcs("g"), format);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 1 2\\n1 0 NaN | line 2: the weight "NaN" is not a finite
          0 1 2\\n1 0 -inf | line 2: the weight "-inf" is not a finite
          *Vertices 2\\n*Arcs\\n1 2 inf | line 3: the weight "inf" is not a finite
          0 1 2\\n1 0 1e999 | line 2: the weight "1e999" is outside
          0 1 2\\n1 0 1e-999 | line 2: the weight "1e-999" is outside
          0 1 2\\n1 0 1.200\\n1 1 3.500 | line 2: the weight "1.200" has a thousands separator, or
          0;1;4,5\\n1;0;1.200 | line 2: the weight "1.200" has a thousands separator, or
          0;1;4.5\\n1;0;1,200\\n1;1;4,5 | line 2: the weight "1,200" has a thousands separator, or
          0;1;4.5\\n1;0;1,200.5 | line 2: the weight "1,200.5" has a thousands separator
          0 1 1e308\\n0 1 1e308 | add up past the largest double
          0 1 99999999999999999.5\\n0 1 99999999999999999.5 | more than 18 digits
          """)
  void whatCannotBeKeptIsRefused(String text, String message) {
    weigh(text).fails(1, message);
    assertFalse(Files.exists(at("g.properties")));
  }

  @Test
  void weightsThatMayBeMisreadGetAWarning() {
    weigh("0,1,2\n".repeat(2000) + "1,0,4,5")
        .fails(0, "line 2001: a row with more fields", "\"4,5\"");
    weigh("0 1 {'cost': 2}").fails(0, "no row has the attribute 'weight'");
    compress("a b inf\nb c 1\nc a 2", "--names", "--weights", "column")
        .fails(1, "line 1", "not a finite");
  }

  @Test
  void aMovedDecimalPointIsNoticed() throws IOException {
    graph("g", "0 1 2.5");
    write("g.properties", Files.readString(at("g.properties")).replace("weight,1,", "weight,3,"));
    run("export @g").fails(1, "labelspec", "restore it");
    run("verify @g").fails(1, "labelspec", "restore it");
    assertEquals("0 1;", rows("export @g --no-labels"));
  }

  @Test
  void lostDigitsGetAWarning() {
    weigh("0 1 9007199254740993\n1 0 1e-300")
        .fails(0, "warning: the weight 9007199254740993 is rounded");
    weigh("0 1 0.1234567890123456789012").fails(0, "is rounded");
    weigh("0 1 1.23457E+11").fails(0, "rounded by a spreadsheet");
  }

  /**
   * Whole weights come first, so that some have been sorted and merged before the first fraction.
   */
  @ParameterizedTest
  @ValueSource(strings = {"", " --names", " --memory 64k --label-code fixed(3)"})
  void decimalsAddUpExactlyThroughImportsAndTransforms(String options) throws IOException {
    Random random = new Random(5);
    Map<String, BigDecimal> sums = new TreeMap<>();
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < 6000; row++) {
      int source = 10 + random.nextInt(40);
      int target = 10 + random.nextInt(40);
      BigDecimal weight =
          row < 3000
              ? BigDecimal.valueOf(random.nextInt(90))
              : BigDecimal.valueOf(random.nextInt(-9999, 9999), row % 5);
      text.append(source + "\t" + target + "\t" + weight.toPlainString() + "\n");
      sums.merge(source + " " + target, weight, BigDecimal::add);
      if (source != target) {
        sums.merge(target + " " + source, weight, BigDecimal::add);
      }
    }
    write("rows", text.toString());
    run("compress @rows @g --weights column" + options).ok();
    run("transpose @g @t --layout compact").ok();
    run("symmetrize @t @s").ok();
    assertEquals(
        sums.entrySet().stream()
            .map(
                arc ->
                    arc.getKey() + " " + arc.getValue().stripTrailingZeros().toPlainString() + ";")
            .collect(Collectors.joining()),
        rows("export @s" + (options.equals(" --names") ? options : "")));
  }

  @Test
  void sumsOfDoublesDoNotDependOnTheMemory() throws IOException {
    Random random = new Random(6);
    double[] sums = new double[3];
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < 6000; row++) {
      double weight = random.nextGaussian();
      sums[row % 3] += weight;
      text.append("0 " + row % 3 + " " + weight + "\n");
    }
    for (String memory : List.of("32k", "64m")) {
      compress(text.toString(), "--weights", "column", "--memory", memory).ok();
      assertEquals("0 0 %s;0 1 %s;0 2 %s;".formatted(sums[0], sums[1], sums[2]), arcs("g"));
    }
  }

  @Test
  void mergesGoByTheNumbersAndNotByTheirKinds() throws IOException {
    graph("whole", "0 1 2;1 0 7");
    graph("cents", "0 1 2.0;1 0 -7.25;1 1 0.5");
    graph("doubles", "0 1 2;1 0 -7.25;1 1 1e-30");
    run("union @whole @cents @u").ok();
    assertEquals("0 1 4;1 0 -0.25;1 1 0.5;", arcs("u"));
    run("union @cents @whole @doubles @v --merge min").ok();
    assertEquals("0 1 2;1 0 -7.25;1 1 1.0E-30;", arcs("v"));
    run("diff @whole @cents").fails(0, "1 with another label");
    run("diff @doubles @cents").fails(0, "1 with another label");
    run("subtract @cents @whole @d").ok();
    assertEquals("1 1 0.5;", arcs("d"));
    run("compress @cents @coded --label-code delta").ok();
    assertEquals("DecimalLabel(weight,2,negativeFirst(delta))", spec("coded"));
    assertEquals(arcs("cents"), arcs("coded"));
    run("compress @doubles @x --label-code delta").fails(2, "doubles");
    graph("long", "0 1 0.8444218515250481");
    graph("large", "1 0 500");
    run("union @long @large @w").ok();
    assertEquals("0 1 0.8444218515250481;1 0 500;", arcs("w"));
    graph("huge", "0 1 9007199254740993");
    run("union @huge @doubles @x").fails(1, "too many digits");
  }

  @Test
  void commandsUseWeightsOnlyWhenAsked() throws IOException {
    graph("g", "0 1 0.1;1 2 0.2;0 2 0.4;0 4 0;4 3 0;2 0 1");
    assertEquals("node distance;0 0;3 0;4 0;1 0.1;2 0.3;", rows("bfs @g 0 --weighted --header"));
    assertEquals("0 0;3 0;4 0;1 0.1;", rows("bfs @g 0 --weighted --max-distance 0.25"));
    assertEquals("0 0;1 0.1;2 0.3;", rows("path @g 0 2 --weighted"));
    run("bfs @g 0 --weighted --max-distance 0,3").fails(2, "'0,3' is not a number");
    assertEquals("0 0;2 1;", rows("path @g 0 2"));
    run("path @g 3 0 --weighted").fails(0, "no path");
    graph("negative", "0 1 1;0 2 5;2 1 -7.5");
    run("compress @g @plain --no-labels").ok();
    for (String command : List.of("bfs %s 0", "path %s 0 1", "pagerank %s", "rank %s")) {
      Cli unweighted = run(command.formatted("@g"));
      unweighted.fails(0, "weights were not used");
      Cli plain = run(command.formatted("@plain"));
      assertEquals(plain.ok(), unweighted.ok());
      assertFalse(plain.err().contains("weights"), plain.err());
      assertFalse(run(command.formatted("@g --weighted")).ok().equals(plain.ok()));
      run(command.formatted("@negative --weighted")).fails(1, "from 2 to 1", "-7.5");
      run(command.formatted("@plain --weighted")).fails(1, "has no weights");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "export @g, source target weight",
    "nodes @g, id name",
    "pagerank @g, node pagerank",
    "components @g --weak, node component",
    "toposort @g, node",
    "bfs @g 0, node distance",
    "path @g 0 1, node distance",
    "successors @g 0 --pairs, source target",
    "predecessors @g 1 --common, node",
    "diff @g @g, change source target"
  })
  void everyTableHasAHeaderOnRequest(String command, String header) {
    compress("a\tb\t0.5\n", "--names", "--weights", "column").ok();
    assertEquals(header + ";" + rows(command), rows(command + " --header"));
  }

  @Test
  void aNameNeverPromisesAnotherFormat() {
    compress("a,1\tb\n", "--names").ok();
    for (String name : List.of("g.gexf", "g.parquet", "g.GML.gz", "g.tsv.zst")) {
      run("export @g @" + name).fails(2, "--format arcs");
      assertFalse(Files.exists(at(name)));
      run("export @g @" + name + " --format arcs").ok();
    }
    run("pagerank @g @ranks.parquet").fails(0, "warning");
    run("export @g @g.npz --names").fails(2, "can hold names");
    assertEquals("source,target\n\"a,1\",b\n", run("export @g --names --format csv").ok());
    assertEquals(
        "node,component\n\"a,1\",0\nb,0\n", run("components @g --weak --names --format csv").ok());
  }

  @Test
  void namesStayTextInGraphMl() throws Exception {
    compress("\"<a>&amp;\"\"\t]]>\"\té😀\t0.5\n", "--names", "--weights", "column").ok();
    run("export @g @g.graphml --names").ok();
    Document xml =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(at("g.graphml").toFile());
    Element edge = (Element) xml.getElementsByTagName("edge").item(0);
    assertEquals(
        List.of("<a>&amp;\"\t]]>", "é😀", "0.5"),
        List.of(edge.getAttribute("source"), edge.getAttribute("target"), edge.getTextContent()));
    assertEquals(
        edge.getAttribute("source"), xml.getElementsByTagName("node").item(0).getTextContent());
    compress("a\uFFFF\tb\n", "--names").ok();
    run("export @g @bad.graphml").fails(1, "U+FFFF");
  }
}
