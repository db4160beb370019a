package dev.bitloom.webgraph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import it.unimi.dsi.webgraph.Transform;
import it.unimi.dsi.webgraph.labelling.ArcLabelledImmutableGraph;
import it.unimi.dsi.webgraph.labelling.ArcLabelledNodeIterator;
import it.unimi.dsi.webgraph.labelling.ArcLabelledNodeIterator.LabelledArcIterator;
import it.unimi.dsi.webgraph.labelling.BitStreamArcLabelledImmutableGraph;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LabelsTest {
  private static final long[][] LISTS = Graphs.random(new Random(4), 100);

  @TempDir Path folder;

  static Stream<LabelCodec> codecs() {
    return Stream.of(
        LabelCodec.gamma("w"), LabelCodec.fixedWidth("w", 9), LabelCodec.fixedWidthList("w", 9));
  }

  private String write(String name, LabelCodec codec, BvOptions options, long least)
      throws IOException {
    Random random = new Random(5);
    Path basename = folder.resolve(name);
    try (LabelledCompressor out =
        LabelledCompressor.create(basename, LISTS.length, codec, options)) {
      for (long[] list : LISTS) {
        long[] values = random.longs(2L * list.length, least, least + 512).toArray();
        out.add(list, list.length, values, arc -> codec.isList() ? arc * 3 / 4 + arc / 4 * 2 : arc);
      }
      out.finish();
    }
    return basename.toString();
  }

  private static List<String> arcs(LabelledArcIterator arcs) {
    List<String> found = new ArrayList<>();
    for (int target; (target = arcs.nextInt()) != -1; ) {
      found.add(target + " " + arcs.label());
    }
    return found;
  }

  @ParameterizedTest
  @MethodSource("codecs")
  void labelsAreThoseThatWebGraphReads(LabelCodec codec) throws IOException {
    ArcLabelledImmutableGraph theirs =
        BitStreamArcLabelledImmutableGraph.load(write("theirs", codec, BvOptions.DEFAULT, 0));
    String name = write("ours", codec, BvOptions.DEFAULT.withLayout(Layout.COMPACT), 0);
    ArcLabelledImmutableGraph ours = BitloomLabelledGraph.load(name);
    assertEquals(codec.spec(), ours.prototype().toSpec());
    assertEquals(name, ours.basename());
    List<LabelledArcIterator> scanned = new ArrayList<>();
    for (NodeIterator part : ours.splitNodeIterators(3)) {
      for (NodeIterator nodes = part.copy(LISTS.length); part.hasNext(); ) {
        assertEquals(scanned.size(), part.nextInt());
        assertEquals(scanned.size(), nodes.nextInt());
        assertArrayEquals(ours.successorArray(scanned.size()), nodes.successorArray());
        scanned.add(((ArcLabelledNodeIterator) part).successors());
      }
    }
    List<LabelledArcIterator> sought =
        IntStream.range(0, LISTS.length).mapToObj(ours::successors).toList();
    for (int node = LISTS.length - 1; node >= 0; node--) {
      assertEquals(arcs(theirs.successors(node)), arcs(scanned.get(node)));
      assertEquals(arcs(theirs.successors(node)), arcs(sought.get(node)));
      assertEquals(
          Arrays.toString(theirs.labelArray(node)), Arrays.toString(ours.labelArray(node)));
    }
    assertEquals(
        Transform.transposeOffline(theirs, 500, folder.toFile()).toString(),
        Transform.transposeOffline(ours, 500, folder.toFile()).toString());
    BVGraph.storeLabelled(ours, folder + "/back", folder + "/back-underlying", 2, null);
    assertEquals(theirs.toString(), BitloomLabelledGraph.loadOffline(folder + "/back").toString());
    assertEquals(WebGraphPeer.view(LISTS), BitloomGraph.load(name));
  }

  @Test
  void anyCodeGivesGammaLabelsUpToTheLargestInt() throws IOException {
    LabelCodec delta = LabelCodec.of("w", BuiltInCodes.DELTA);
    assertEquals(
        ArcLabelledImmutableGraph.load(write("gamma", LabelCodec.gamma("w"), BvOptions.DEFAULT, 0)),
        BitloomLabelledGraph.load(write("delta", delta, BvOptions.DEFAULT, 0)));
    int node =
        IntStream.range(0, LISTS.length).filter(i -> LISTS[i].length > 0).findFirst().orElseThrow();
    LabelledArcIterator arcs =
        BitloomLabelledGraph.load(write("wide", delta, BvOptions.DEFAULT, 1L << 32))
            .successors(node);
    assertThrows(IllegalStateException.class, arcs::label);
    assertEquals(LISTS[node][0], arcs.nextInt());
    String message = assertThrows(IllegalArgumentException.class, arcs::label).getMessage();
    assertTrue(
        message.matches("an arc of node " + node + " has the label 429496\\d+, but .*"), message);
  }

  @Test
  void anIteratorThatIsAskedAgainAfterAFailureSkipsNoList() throws IOException {
    LabelledGraph stored =
        LabelledBvGraph.open(Path.of(write("g", LabelCodec.gamma("w"), BvOptions.DEFAULT, 0)));
    NodeIterator nodes =
        BitloomLabelledGraph.of(failingOnce(LabelledGraph.class, stored)).nodeIterator();
    assertThrows(OutOfMemoryError.class, nodes::nextInt);
    for (int node = 0; node < LISTS.length; node++) {
      assertEquals(node, nodes.nextInt());
      assertArrayEquals(
          LISTS[node], Arrays.stream(nodes.successorArray()).asLongStream().toArray());
    }
  }

  /** Wraps a graph or a cursor, so that the heap seems full when labels are first asked for. */
  private static <T> T failingOnce(Class<T> type, Object real) {
    AtomicBoolean failed = new AtomicBoolean();
    InvocationHandler calls =
        (proxy, method, arguments) -> {
          if (method.getName().equals("labels") && !failed.getAndSet(true)) {
            throw new OutOfMemoryError();
          }
          Object result = method.invoke(real, arguments);
          return result instanceof LabelledCursor
              ? failingOnce(LabelledCursor.class, result)
              : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
  }

  @Test
  void anUnknownCodecIsRefused() throws IOException {
    LabelCodec own =
        new LabelCodec() {
          @Override
          public String spec() {
            return "example.FloatLabel(w)";
          }

          @Override
          public long read(StandardBigEndianReader in) {
            return in.readBits(32);
          }

          @Override
          public void write(StandardBigEndianWriter out, long value) {
            out.writeBits(value, 32);
          }
        };
    LabelledBvGraph graph =
        LabelledBvGraph.open(Path.of(write("own", own, BvOptions.DEFAULT, 0)), own);
    assertEquals(
        "WebGraph has no class for the labels example.FloatLabel(w); BitloomGraph gives the arcs without them",
        assertThrows(IllegalArgumentException.class, () -> BitloomLabelledGraph.of(graph))
            .getMessage());
    assertEquals(WebGraphPeer.view(LISTS), BitloomGraph.of(graph));
  }
}
