package dev.bitloom.graph.labels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.BvRange;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.view.Merges;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LabelledBatchesTest {
  private static final long[][] LISTS = Graphs.random(new Random(3), 1500);

  @TempDir Path dir;

  static List<LabelCodec> codecs() {
    return List.of(
        LabelCodec.gamma("w"),
        LabelCodec.fixedWidth("w", 11),
        LabelCodec.fixedWidthList("w", 11),
        LabelCodec.of("w", CodeDefinition.parse("zeta(2)")),
        LabelCodec.decimals("w", 2, CodeDefinition.parse("negativeFirst(delta)")),
        LabelCodec.doubles("w"));
  }

  private static long label(long source, long target) {
    return (source * 31 + target) % 2000;
  }

  private LabelledBvGraph store(LabelCodec codec) throws IOException {
    try (LabelledCompressor out =
        LabelledCompressor.create(dir.resolve("g"), LISTS.length, codec, BvOptions.DEFAULT)) {
      for (int node = 0; node < LISTS.length; node++) {
        long source = node;
        out.add(
            LISTS[node],
            LISTS[node].length,
            Arrays.stream(LISTS[node]).map(target -> label(source, target)).toArray());
      }
      out.finish();
    }
    return LabelledBvGraph.open(dir.resolve("g"));
  }

  private static void assertHolds(LabelledGraph graph, int from, int to) {
    Graphs.assertBatches(LISTS, graph.labelledBatches(from, to), from, to);
    for (LabelledBatchCursor batch = graph.labelledBatches(from, to); batch.next(); ) {
      for (int i = 0; i < batch.nodes(); i++) {
        for (int arc = batch.starts()[i]; arc < batch.starts()[i + 1]; arc++) {
          assertEquals(
              label(batch.firstNode() + i, batch.targets()[arc]),
              batch.labels()[batch.labelStart(arc)]);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("codecs")
  void batchesHoldTheLabelsWhateverFilesThereAre(LabelCodec codec) throws IOException {
    LabelledBvGraph graph = store(codec);
    LabelledGraph view =
        (LabelledGraph) Subgraph.of(graph, NodeSet.matching(LISTS.length, node -> true));
    assertHolds(view, 100, 900);
    for (LabelledGraph each :
        List.of(
            graph, view, (LabelledGraph) Merges.union(List.of(graph, view), LabelMerge.FIRST))) {
      LabelledCursor cursor = each.cursor();
      while (cursor.outdegree() < 2) {
        cursor.next();
      }
      assertEquals(codec.toWeight(label(cursor.node(), cursor.successors()[1])), cursor.weight(1));
    }
    for (String part : List.of("none", "labelindex", "labeloffsets")) {
      Files.deleteIfExists(dir.resolve("g." + part));
      graph = LabelledBvGraph.open(dir.resolve("g"));
      assertHolds(graph, 0, LISTS.length);
      assertHolds(graph, 700, 1300);
    }
  }

  @Test
  void damageIsWordedAsACursorWould() throws IOException {
    store(LabelCodec.gamma("w")).close();
    byte[] bytes = Files.readAllBytes(dir.resolve("g.labels"));
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 3, (byte) -1);
    Files.write(dir.resolve("g.labels"), bytes);
    LabelledBvGraph graph = LabelledBvGraph.open(dir.resolve("g"));
    LabelledCursor cursor = graph.cursor();
    LabelledBatchCursor batch = graph.labelledBatches();
    assertEquals(failureOf(cursor::next), failureOf(batch::next));
    assertEquals(0, batch.nodes());
  }

  private static String failureOf(BooleanSupplier next) {
    return assertThrows(
            MalformedDataException.class,
            () -> Stream.generate(next::getAsBoolean).allMatch(more -> more))
        .getMessage();
  }

  @Test
  void aSpliceGivesRangesTheSignOfTheGraph() throws IOException {
    LabelCodec signed = LabelCodec.decimals("w", 0, CodeDefinition.parse("negativeFirst(gamma)"));
    BvRange.Builder range =
        BvRange.builder(LISTS.length, 0, LabelCodec.gamma("w"), BvOptions.DEFAULT);
    for (int node = 0; node < LISTS.length; node++) {
      long source = node;
      range.add(
          LISTS[node],
          LISTS[node].length,
          Arrays.stream(LISTS[node]).map(target -> label(source, target)).toArray());
    }
    try (LabelledCompressor out =
        LabelledCompressor.create(dir.resolve("g"), LISTS.length, signed, BvOptions.DEFAULT)) {
      out.add(range.build());
      out.finish();
    }
    assertHolds(LabelledBvGraph.open(dir.resolve("g")), 0, LISTS.length);
  }
}
