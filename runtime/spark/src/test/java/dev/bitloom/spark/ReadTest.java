package dev.bitloom.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadTest extends LocalSpark {
  private void store(String name, BvOptions options) throws IOException {
    BvCompressor.compress(Graphs.of(LISTS), dir.resolve(name), options.withOverwrite(true));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ours", "compact", "little", "unbounded", "peer", "download"})
  @Exhaustive(except = 1)
  void readsEveryKindOfGraphInPartitionsAndByFilters(String kind) throws IOException {
    switch (kind) {
      case "ours" -> store("g", BvOptions.DEFAULT);
      case "compact" -> store("g", BvOptions.DEFAULT.withLayout(Layout.COMPACT));
      case "little" ->
          store(
              "g",
              BvOptions.DEFAULT
                  .withEndianness(Endianness.LITTLE)
                  .withCodes(
                      BvCodeSet.DEFAULT.withGroup("residuals", CodeDefinition.parse("golomb(5)"))));
      case "unbounded" -> store("g", BvOptions.DEFAULT.withMaxRefCount(BvOptions.UNBOUNDED));
      default -> WebGraphPeer.store(LISTS, dir.resolve("g"));
    }
    if (kind.equals("download")) {
      Files.delete(dir.resolve("g.offsets"));
    }
    Dataset<Row> arcs = load("g", "arcs");
    assertTrue(arcs.rdd().getNumPartitions() > 2);
    assertEquals(text(LISTS, node -> true), text(arcs));
    assertEquals(
        text(LISTS, node -> node == 7 || node == 9000 || (node > 5000 && node <= 6500)),
        text(arcs.where("src IN (7, 9000, -4, 99999) OR (src > 5000 AND src <= 6500)")));
    assertEquals("", text(arcs.where("src < 0")));
    assertEquals(0, ObjectStore.OPEN_STREAMS.get());
  }

  @Test
  void aTaskReadsLittleMoreThanItsOwnBytes() throws IOException {
    store("g", BvOptions.DEFAULT);
    Dataset<Row> arcs = load("g", "arcs");
    arcs.rdd().getNumPartitions();
    long size = Files.size(dir.resolve("g.graph"));
    ObjectStore.BYTES_READ.set(0);
    assertEquals(Graphs.arcs(LISTS), arcs.count());
    assertEquals(0, ObjectStore.BYTES_READ.get());
    assertEquals(text(LISTS, node -> node == 9000), text(arcs.where("src = 9000")));
    assertTrue(ObjectStore.BYTES_READ.getAndSet(0) < 2000);
    arcs.selectExpr("max(dst)").first();
    assertTrue(ObjectStore.BYTES_READ.get() < 1.5 * size, ObjectStore.BYTES_READ + " of " + size);
  }

  @Test
  void thePlannerKnowsTheOrderAndTheSize() throws IOException {
    store("g", BvOptions.DEFAULT);
    Dataset<Row> arcs = load("g", "arcs");
    assertFalse(
        arcs.sortWithinPartitions("src", "dst")
            .queryExecution()
            .executedPlan()
            .toString()
            .contains("Sort "));
    assertTrue(
        arcs.select("dst")
            .sortWithinPartitions("dst")
            .queryExecution()
            .executedPlan()
            .toString()
            .contains("Sort "));
    assertEquals(
        String.valueOf(2L * Long.BYTES * Graphs.arcs(LISTS)),
        arcs.queryExecution().optimizedPlan().stats().sizeInBytes().toString());
    assertEquals(
        Arrays.stream(LISTS).flatMapToLong(Arrays::stream).filter(target -> target < 50).count(),
        arcs.where("dst < 50").count());
    assertEquals(
        LISTS.length + " " + LISTS.length + ";",
        text(load("g", "lists").selectExpr("count(*)", "count(node)")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".labelindex", ".labelindex .labeloffsets"})
  @Exhaustive(except = 1)
  void labelsAndNamesComeInEveryView(String missing) throws IOException {
    LabelCodec codec =
        missing.isEmpty() ? LabelCodec.gamma("w") : LabelCodec.fixedWidthList("w", 14);
    try (LabelledCompressor out =
        LabelledCompressor.create(dir.resolve("g"), LISTS.length, codec, BvOptions.DEFAULT)) {
      out.name(
          NodeNames.of(
              IntStream.range(0, LISTS.length).mapToObj(node -> "\u00e9" + node).toList()));
      for (long[] list : LISTS) {
        out.add(list, list.length, list);
      }
      out.finish();
    }
    for (String part : missing.split(" ")) {
      Files.deleteIfExists(dir.resolve("g" + part));
    }
    assertEquals(
        text(LISTS, node -> true),
        text(load("g", "arcs").selectExpr("src", codec.isList() ? "label[0]" : "label")));
    assertEquals(
        text(LISTS, node -> node >= 11_000),
        text(
            load("g", "lists")
                .where("node >= 11000")
                .where("successors = " + (codec.isList() ? "flatten(labels)" : "labels"))
                .selectExpr("node", "explode(successors)")));
    Dataset<Row> nodes = load("g", "nodes");
    assertEquals(
        LISTS.length, nodes.where("name = concat('\u00e9', id)").select("id").distinct().count());
    assertEquals("5 \u00e95;11999 \u00e911999;", text(nodes.where("id = 5 OR id > 11998")));
    assertEquals(
        List.of("src", "dst"),
        List.of(spark.read().format("bitloom").option("no-labels", true).load(at("g")).columns()));
  }

  @Test
  void mistakesAreNamed() throws IOException {
    store("g", BvOptions.DEFAULT);
    assertFails(() -> load("none", "arcs"), "none.properties: no such file");
    assertFails(() -> load("g", "edges"), "option view", "arcs, lists, nodes");
    assertFails(
        () -> spark.read().format("bitloom").option("veiw", "arcs").load(at("g")),
        "unknown option veiw");
    assertFails(
        () -> spark.read().format("bitloom").schema("src string").load(at("g")).first(),
        "no column src of type string");
    Dataset<Row> stale = load("g", "arcs");
    store("g", BvOptions.DEFAULT.withWindowSize(0));
    assertFails(() -> text(stale), "replaced");
  }

  @Test
  void anotherGraphsOffsetsGiveNoRows() throws IOException {
    WebGraphPeer.store(LISTS, dir.resolve("g"), 0, 0, 4, 3, 0);
    WebGraphPeer.store(LISTS, dir.resolve("h"));
    Files.copy(
        dir.resolve("h.offsets"), dir.resolve("g.offsets"), StandardCopyOption.REPLACE_EXISTING);
    assertFails(() -> text(load("g", "arcs").where("src = 5")), "bitloom index --force");
  }

  @Test
  void aFirstQueryForAFewNodesMakesFewRequests() throws IOException {
    try (BvGraph crawl = BvGraph.open(Shared.graph("cnr-2000"))) {
      BvCompressor.compress(crawl, dir.resolve("g"), BvOptions.DEFAULT);
    }
    ObjectStore.REQUESTS.clear();
    Dataset<Row> arcs = load("g", "arcs");
    assertFalse(text(arcs.where("src BETWEEN 160000 AND 160009")).isEmpty());
    assertTrue(ObjectStore.REQUESTS.size() <= 14, ObjectStore.REQUESTS::toString);
    ObjectStore.REQUESTS.clear();
    assertFalse(text(arcs.where("src BETWEEN 160010 AND 160019")).isEmpty());
    assertEquals(List.of("g.graph"), ObjectStore.REQUESTS);
  }

  @Test
  void hadoopsOptionsReachTheDriverAndTheTasks() throws IOException {
    store("g", BvOptions.DEFAULT);
    Dataset<Row> arcs =
        spark.read().format("bitloom").options(OWN_SCHEME).load(dir.resolve("g").toString());
    OwnStore.OPENED.set(0);
    assertEquals(text(LISTS, node -> node > 11_900), text(arcs.where("src > 11900")));
    assertTrue(OwnStore.OPENED.get() > 0);
  }

  @Test
  void aPathNeverLeadsToTheFileSystemOfAnotherSession() throws IOException {
    store("g", BvOptions.DEFAULT);
    SparkSession other = spark.newSession();
    OWN_SCHEME.forEach((name, value) -> other.conf().set(name, value));
    SparkSession.setActiveSession(spark);
    String expected = text(LISTS, node -> node == 9000);
    Dataset<Row> arcs =
        other.read().format("bitloom").load(dir.resolve("g").toString()).where("src = 9000");
    if (spark.version().startsWith("3.")) {
      assertFails(() -> text(arcs), "ambiguous", "own:" + dir, "file:" + dir);
    } else {
      OwnStore.OPENED.set(0);
      assertEquals(expected, text(arcs));
      assertTrue(OwnStore.OPENED.get() > 0);
    }
    assertEquals(expected, text(other.read().format("bitloom").load(at("g")).where("src = 9000")));
  }

  @Test
  void aSchemaMayHaveAnyCase() throws IOException {
    store("g", BvOptions.DEFAULT);
    Dataset<Row> arcs = spark.read().format("bitloom").schema("SRC long, Dst long").load(at("g"));
    assertEquals(List.of("SRC", "Dst"), List.of(arcs.columns()));
    assertEquals(text(LISTS, node -> node == 9000), text(arcs.where("src = 9000")));
    assertEquals(1, arcs.where("src = 9000").rdd().getNumPartitions());
    assertFails(
        () -> spark.read().format("bitloom").schema("src long, SRC long").load(at("g")).first(),
        "twice");
  }

  @Test
  void theMostPartitionsAreHonoured() throws IOException {
    store("g", BvOptions.DEFAULT);
    spark.conf().set("spark.sql.files.maxPartitionNum", "3");
    try {
      for (String view : List.of("arcs", "nodes")) {
        assertEquals(3, load("g", view).rdd().getNumPartitions());
      }
    } finally {
      spark.conf().unset("spark.sql.files.maxPartitionNum");
    }
  }

  @ParameterizedTest
  @CsvSource({"true, true, 0", "false, false, 0", "false, true, 1"})
  void planningReadsAPeersOffsetsOnlyIfNothingElseTiesItToItsIndex(
      boolean dated, boolean uploaded, int reads) throws IOException {
    for (String part : List.of(".graph", ".offsets", ".properties")) {
      Files.copy(Path.of(Shared.graph("cnr-2000") + part), dir.resolve("g" + part));
    }
    Path properties = dir.resolve("g.properties");
    if (!dated) {
      Files.writeString(properties, Files.readString(properties).replaceAll("#.*\n", ""));
    }
    Files.setLastModifiedTime(properties, FileTime.fromMillis(1000));
    Files.setLastModifiedTime(
        dir.resolve("g.graph"), FileTime.from(5_123_456_789L, TimeUnit.NANOSECONDS));
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      graph.writeOffsets(Progress.NONE);
    }
    if (uploaded) {
      Files.setLastModifiedTime(dir.resolve("g.graph"), FileTime.fromMillis(9000));
    }
    ObjectStore.BYTES_OF.clear();
    Dataset<Row> arcs = load("g", "arcs");
    assertFalse(text(arcs.where("src BETWEEN 160000 AND 160009")).isEmpty());
    double share =
        (double) ObjectStore.BYTES_OF.getOrDefault("g.offsets", 0)
            / Files.size(dir.resolve("g.offsets"));
    assertEquals(reads, share, 0.1);
  }
}
