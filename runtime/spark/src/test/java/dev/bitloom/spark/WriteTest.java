package dev.bitloom.spark;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.model.BvField;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.labelling.ArcLabelledImmutableGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteTest extends LocalSpark {
  private static final AtomicLong FAILURES = new AtomicLong();

  private Dataset<Row> rows(String columns, String values) {
    return spark.sql("SELECT * FROM VALUES " + values + " AS t(" + columns + ")");
  }

  private void save(Dataset<Row> rows, String mode, String... options) {
    Map<String, String> given =
        IntStream.range(0, options.length / 2)
            .boxed()
            .collect(Collectors.toMap(i -> options[2 * i], i -> options[2 * i + 1]));
    rows.write().format("bitloom").options(given).mode(mode).save(at("g"));
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(dir)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  private void assertSound() throws IOException {
    assertEquals(List.of(), Verifier.verify(dir.resolve("g"), Progress.NONE).unchecked());
    assertEquals(
        List.of(),
        files().stream()
            .filter(name -> name.startsWith(".") || name.endsWith(".pending"))
            .toList());
  }

  @Test
  void arcsInAnyOrderWithRepeatsAndRetriesMakeAGraphThatWebGraphReads() throws IOException {
    Dataset<Row> arcs =
        spark
            .read()
            .format("bitloom")
            .load(WebGraphPeer.store(LISTS, dir.resolve("in")).toString());
    FAILURES.set(0);
    spark
        .udf()
        .register(
            "flaky",
            (UDF1<Long, Long>)
                id ->
                    id == 6000
                            && FAILURES.getAndIncrement() % 2 == 0
                            && TaskContext.get().attemptNumber() == 0
                        ? id / 0
                        : id,
            DataTypes.LongType);
    save(
        arcs.union(arcs.where("dst % 3 = 0"))
            .repartition(3)
            .selectExpr("int(dst) AS DST", "flaky(src) AS src"),
        "error",
        "nodes",
        "12000",
        "effort",
        "best",
        "max-ref",
        "2",
        "code",
        "residuals=zeta(2), blocks=delta");
    assertTrue(FAILURES.get() > 1);
    assertSound();
    assertEquals(WebGraphPeer.view(LISTS), BVGraph.load(dir.resolve("g").toString()));
    assertEquals(List.of("g.graph", "g.index", "g.offsets", "g.properties"), files().subList(0, 4));
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      assertEquals(2, graph.maxRefCount());
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "bitloom.exhaustive", matches = "true")
  void theTransposeOfACrawlHasItsKnownDigest() throws Exception {
    spark.conf().set("spark.sql.files.maxPartitionBytes", "300000");
    try {
      spark
          .read()
          .format("bitloom")
          .load(Shared.graph("cnr-2000").toString())
          .selectExpr("dst AS src", "src AS dst")
          .write()
          .format("bitloom")
          .save(dir.resolve("deep/g").toString());
    } finally {
      spark.conf().set("spark.sql.files.maxPartitionBytes", "20000");
    }
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    try (BvGraph graph = BvGraph.open(dir.resolve("deep/g"))) {
      GraphExport.write(
          graph,
          GraphFormat.ARCS,
          new DigestOutputStream(OutputStream.nullOutputStream(), digest),
          Progress.NONE);
    }
    assertEquals(
        "86105332081c7c37bc90868293f862608e38897122573b4ea905a2bbab3c53e6",
        HexFormat.of().formatHex(digest.digest()));
  }

  @Test
  @EnabledIfSystemProperty(named = "bitloom.exhaustive", matches = "true")
  void gapsEmptyPartitionsAndAGiantListAreRight() throws IOException {
    save(
        spark
            .range(2_200_000)
            .selectExpr("70L AS src", "2 * id AS dst")
            .union(rows("src, dst", "(71L, 1L), (3000000L, 2L), (9000000L, 3L)")),
        "error");
    assertSound();
    assertEquals(
        "70 2200000;71 1;3000000 1;9000000 1;",
        text(
            load("g", "lists")
                .where("node IN (69, 70, 71, 72, 3000000, 9000000)")
                .selectExpr("node", "size(successors) AS n")
                .where("n > 0")));
    save(rows("src, dst", "(1, 2)").limit(0), "overwrite");
    assertSound();
    assertEquals(0, load("g", "nodes").count());
  }

  @Test
  @Exhaustive
  void labelsMayBeSignedDecimalsOrDoubles() throws IOException {
    save(
        spark.sql("SELECT id AS src, 0 AS dst, IF(id = 900, -7, id) AS label FROM range(1000)"),
        "error");
    assertEquals(
        "5 0 5;900 0 -7;999 0 999;", text(load("g", "arcs").where("src IN (5, 900, 999)")));
    assertSound();
    save(rows("src, dst, label", "(5, 0, 0.1), (5, 0, 0.25)"), "append");
    assertEquals("5 0 5.35;900 0 -7.00;", text(load("g", "arcs").where("src IN (5, 900)")));
    save(rows("src, dst, label", "(0, 1, CAST(4.5 AS DECIMAL(38, 18)))"), "overwrite");
    assertEquals("[4.5]", load("g", "lists").first().getList(2).toString());
    save(rows("src, dst, label", "(0, 1, 0.25D), (1, 0, -1e-300)"), "append");
    assertEquals("0 1 4.75;1 0 -1.0E-300;", text(load("g", "arcs")));
    assertSound();
  }

  @Test
  @Exhaustive
  void labelsAreMergedCountedAndWidened() throws IOException {
    Dataset<Row> labelled = rows("src, dst, label", "(0, 1, 5L), (2, 0, 7L), (0, 1, 6L)");
    save(labelled, "error");
    assertEquals("0 1 11;2 0 7;", text(load("g", "arcs")));
    assertEquals(
        7, ArcLabelledImmutableGraph.load(dir.resolve("g").toString()).labelArray(2)[0].getInt());
    save(
        labelled.union(rows("src, dst, label", "(1, 1, 9000000000L)")),
        "overwrite",
        "merge",
        "min");
    assertEquals("0 1 5;1 1 9000000000;2 0 7;", text(load("g", "arcs")));
    assertSound();
    save(labelled.drop("label"), "overwrite", "weights", "count", "labelCode", "fixed(2)");
    assertEquals("0 1 2;2 0 1;", text(load("g", "arcs")));
  }

  @Test
  @EnabledIfSystemProperty(named = "bitloom.exhaustive", matches = "true")
  void namesComeFromAViewOfNodes() throws IOException {
    spark
        .range(3000)
        .where("id <> 40")
        .selectExpr("int(id) AS id", "concat('h\u00f4te', id * 7 % 3000) AS name", "1 AS other")
        .createOrReplaceTempView("hosts");
    save(rows("src, dst", "(0, 1)"), "error", "vertices", "hosts");
    assertSound();
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      assertEquals(
          IntStream.range(0, 3000)
              .mapToObj(id -> id == 40 ? "40" : "h\u00f4te" + id * 7 % 3000)
              .toList(),
          LongStream.range(0, graph.numNodes())
              .mapToObj(graph.names().orElseThrow()::name)
              .toList());
    }
    rows("id, name", "(0, 'a'), (1, 'b'), (2, 'c')").createOrReplaceTempView("hosts");
    save(rows("src, dst", "(0, 1)"), "overwrite", "vertices", "hosts");
    save(rows("src, dst", "(2, 1), (0, 1)"), "append");
    assertSound();
    assertEquals("0 1;2 1;0 a;1 b;2 c;", text(load("g", "arcs")) + text(load("g", "nodes")));
    assertFails(() -> save(rows("src, dst", "(0, 3)"), "append"), "node 3", "vertices");
    for (String bad :
        List.of(
            "(0, 'a'), (1, 'a')",
            "(0, 'a'), (0, 'b'), (1, 'c')",
            "(0, 'a'), (1, NULL)",
            "(0, 'a'), (1, '')")) {
      rows("id, name", bad).createOrReplaceTempView("hosts");
      assertFails(
          () -> save(rows("src, dst", "(0, 1)"), "overwrite", "vertices", "hosts"),
          "of the vertices");
    }
    assertSound();
  }

  @Test
  @Exhaustive
  void aCompactGraphIsWrittenAndStaysCompact() throws IOException {
    save(rows("src, dst", "(0, 1), (5, 2)"), "error", "layout", "compact");
    save(rows("src, dst", "(2, 0)"), "append");
    assertEquals("0 1;2 0;5 2;", text(load("g", "arcs")));
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      assertEquals(List.of(Layout.COMPACT, 32), List.of(graph.layout(), graph.windowSize()));
    }
    assertSound();
  }

  @Test
  @Exhaustive
  void saveModesAreHonoured() throws IOException {
    save(rows("src, dst", "(0, 1)"), "append", "nodes", "9");
    assertFails(() -> save(rows("src, dst", "(1, 1)"), "error"), "already exists");
    save(rows("src, dst", "(1, 1)"), "ignore");
    save(rows("src, dst", "(2, 0)"), "append");
    assertEquals("0 1;2 0;", text(load("g", "arcs")));
    assertEquals(9, load("g", "nodes").count());
    assertFails(() -> save(rows("src, dst, label", "(1, 1, 1)"), "append"), "column label");
    save(load("g", "arcs").selectExpr("dst AS src", "src AS dst"), "overwrite");
    assertEquals("0 2;1 0;", text(load("g", "arcs")));
    assertSound();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "src, dst | (0, 1), (NULL, 2) | | column src holds a null",
        "src, dst | (0, 1), (5, -2) | | column dst holds -2",
        "src, dst, label | (0, 1, double('NaN')) | | column label holds NaN",
        "src, dst | (0, 1.5) | | column dst is of type decimal",
        "src, label | (0, 1) | | column dst is missing",
        "src, dst, weight | (0, 1, 2) | | column weight has no place",
        "src, dst | (0, 99999999999) | | option nodes",
        "src, dst | (0, 5) | nodes=5 | option nodes",
        "src, dst | (0, 1) | merge=max | option merge needs the column label",
        "src, dst, label | (0, 1, 2) | weights=count | replace the column label",
        "src, dst | (0, 1) | windw=5 | unknown option windw",
        "src, dst | (0, 1) | window=wide | option window",
        "src, dst | (0, 1) | vertices=absent | option vertices"
      })
  @Exhaustive(except = 1)
  void aFailedSaveNamesItsCauseAndLeavesTheOldGraph(
      String columns, String values, String option, String cause) throws IOException {
    BvCompressor.compress(Graphs.of(new long[][] {{1}, {}}), dir.resolve("g"), BvOptions.DEFAULT);
    List<String> before = files();
    assertFails(
        () ->
            save(
                rows(columns, values),
                "overwrite",
                option == null ? new String[0] : option.split("=")),
        cause);
    assertEquals(before, files());
    assertEquals(1, Verifier.verify(dir.resolve("g"), Progress.NONE).arcs());
  }

  @Test
  @EnabledIfSystemProperty(named = "bitloom.exhaustive", matches = "true")
  void anAppendKeepsTheNamesAndAddsToThem() throws IOException {
    rows("id, name", "(0, 'a'), (1, 'b'), (2, 'c')").createOrReplaceTempView("v");
    save(rows("src, dst", "(0, 1)"), "append", "vertices", "v");
    assertFails(() -> save(rows("src, dst", "(3, 0)"), "append"), "name the new nodes");
    assertFails(() -> save(rows("src, dst", "(1, 0)"), "append", "nodes", "2"), "has 3 already");
    rows("id, name", "(3, 'd'), (1, 'B')").createOrReplaceTempView("v");
    save(rows("src, dst", "(3, 0)"), "append", "vertices", "v");
    assertEquals("0 a;1 B;2 c;3 d;", text(load("g", "nodes").sort("id")));
    rows("id", "(4)").createOrReplaceTempView("v");
    save(rows("src, dst", "(4, 2)"), "append", "vertices", "v");
    assertEquals("0 a;1 B;2 c;3 d;4 4;", text(load("g", "nodes").sort("id")));
    assertEquals("0 1;3 0;4 2;", text(load("g", "arcs")));
    assertSound();
  }

  @Test
  @EnabledIfSystemProperty(named = "bitloom.exhaustive", matches = "true")
  void anAppendKeepsTheFormatAndRefusesDamage() throws IOException {
    save(
        rows("src, dst, label", "(0, 1, 5)"),
        "append",
        "endianness",
        "little",
        "window",
        "2",
        "code",
        "residuals=delta",
        "labelCode",
        "fixed(8)");
    save(rows("src, dst, label", "(1, 1, 6)"), "append", "window", "3");
    LabelledBvGraph graph = LabelledBvGraph.open(dir.resolve("g"));
    BvGraph arcs = BvGraph.open(dir.resolve("g"));
    assertEquals(LabelCodec.fixedWidth("weight", 8).spec(), graph.codec().spec());
    assertEquals(
        "LITTLE 3 delta",
        arcs.endianness() + " " + arcs.windowSize() + " " + arcs.codes().get(BvField.RESIDUALS));
    byte[] labels = Files.readAllBytes(dir.resolve("g.labels"));
    labels[0] ^= 1;
    Files.write(dir.resolve("g.labels"), labels);
    assertFails(() -> save(rows("src, dst, label", "(1, 0, 7)"), "append"), "its checksum is");
  }

  @Test
  void aFailedSaveLeavesNoDirectories() throws IOException {
    assertFails(
        () -> rows("src, dst", "(0, -1)").write().format("bitloom").save(at("new/deep/g")),
        "negative");
    assertFails(
        () -> rows("src, dst", "(0, 1)").write().format("bitloom").partitionBy("src").save(at("g")),
        "partitionBy");
    assertEquals(List.of(), files());
    Files.createFile(dir.resolve("file"));
    assertFails(
        () -> rows("src, dst", "(0, 1)").write().format("bitloom").save(at("file/g")),
        "this is a file");
  }

  @Test
  @Exhaustive
  void withoutAnAtomicRenameReadersAlwaysFindTheOldGraphOrTheNew() throws IOException {
    save(rows("src, dst, label", "(0, 1, 4)"), "error");
    List<Long> seen = new ArrayList<>();
    ObjectStore.midway =
        () ->
            seen.add(
                assertDoesNotThrow(() -> Verifier.verify(dir.resolve("g"), Progress.NONE)).arcs());
    try {
      save(rows("src, dst", "(0, 1), (1, 2)"), "overwrite");
    } finally {
      ObjectStore.midway = () -> {};
    }
    assertEquals(List.of(1L, 2L), seen.stream().distinct().toList());
    assertEquals(seen.stream().sorted().toList(), seen);
    assertEquals(List.of("g.graph", "g.index", "g.offsets", "g.properties"), files());
  }

  @Test
  @Exhaustive
  void everyKindOfTaskResultReachesTheDriver() throws IOException {
    rows("id, name", "(0, 'b'), (1, 'a')").createOrReplaceTempView("v");
    save(rows("src, dst", "(0, 1)"), "error", "vertices", "v");
    assertEquals("0 1;0 b;1 a;", text(load("g", "arcs")) + text(load("g", "nodes")));
  }

  @Test
  void hadoopsOptionsReachASave() {
    OwnStore.OPENED.set(0);
    for (String arc : List.of("(0, 1)", "(1, 0)")) {
      rows("src, dst", arc)
          .write()
          .format("bitloom")
          .options(OWN_SCHEME)
          .mode("append")
          .save(dir.resolve("g").toString());
    }
    assertTrue(OwnStore.OPENED.get() > 0);
    assertEquals("0 1;1 0;", text(load("g", "arcs")));
  }

  @Test
  @Exhaustive
  void overwritingLeavesNoStaleChecksumsOfHadoops() throws IOException {
    BvCompressor.compress(Graphs.of(new long[][] {{1}, {}}), dir.resolve("g"), BvOptions.DEFAULT);
    for (String file : List.of("g.graph", "g.properties", "g.txt")) {
      Files.createFile(dir.resolve("." + file + ".crc"));
    }
    rows("src, dst", "(1, 0)")
        .write()
        .format("bitloom")
        .mode("overwrite")
        .save(dir.resolve("g").toString());
    assertEquals(List.of(".g.txt.crc", "g.graph", "g.index", "g.offsets", "g.properties"), files());
  }
}
