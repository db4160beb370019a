package dev.bitloom.graph.internal.store;

import static java.io.OutputStream.nullOutputStream;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.BvRange;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import dev.bitloom.graph.transform.NodeMap;
import dev.bitloom.graph.transform.Transforms;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One file of a graph is swapped for a well-formed one, so only its checksum shows the damage. */
class DamagedCopiesTest {
  private static final int NODES = 40;
  private static final BvOptions ONE = BvOptions.DEFAULT.withOverwrite(true);
  private static final BvOptions TWO = ONE.withThreads(2);
  private static final BuildOptions BUILD = BuildOptions.DEFAULT.withCompression(ONE);

  @TempDir Path dir;

  private interface Writer {
    void write(Graph graph) throws IOException;
  }

  /** A view of a user's own, of which the library knows nothing. */
  private static class Own implements Graph {
    private final Graph whole;

    Own(Graph whole) {
      this.whole = whole;
    }

    @Override
    public long numNodes() {
      return whole.numNodes();
    }

    @Override
    public long numArcs() {
      return whole.numArcs();
    }

    @Override
    public NodeCursor cursor(long from, long to) {
      return whole.cursor(from, to);
    }

    @Override
    public Optional<NodeNames> names() {
      return whole
          .names()
          .map(all -> NodeNames.of(LongStream.range(0, all.size()).mapToObj(all::name).toList()));
    }
  }

  private static final class OwnLabelled extends Own implements LabelledGraph {
    private final LabelledGraph whole;

    OwnLabelled(LabelledGraph whole) {
      super(whole);
      this.whole = whole;
    }

    @Override
    public LabelCodec codec() {
      return whole.codec();
    }

    @Override
    public Graph underlying() {
      return new Own(whole.underlying());
    }

    @Override
    public LabelledCursor cursor(long from, long to) {
      return whole.cursor(from, to);
    }
  }

  private static Graph most(Graph graph) {
    return Subgraph.of(
        graph, NodeSet.of(graph.numNodes(), LongStream.range(1, graph.numNodes()).toArray()));
  }

  private static final List<UnaryOperator<Graph>> VIEWS =
      List.of(
          graph -> graph,
          DamagedCopiesTest::most,
          graph -> most(most(graph)),
          graph -> new OwnLabelled((LabelledGraph) graph),
          graph -> most(new OwnLabelled((LabelledGraph) graph)));

  /** The versions have records, labels and names of the same lengths. */
  private void write(String name, int version) throws IOException {
    try (LabelledCompressor out =
        LabelledCompressor.create(dir.resolve(name), NODES, LabelCodec.gamma("w"), ONE)) {
      for (int node = 0; node < NODES; node++) {
        out.add(new long[] {node == 3 ? 20 + version : node}, 1, new long[] {8 + version});
      }
      out.name(
          NodeNames.of(IntStream.range(0, NODES).mapToObj(node -> version + "n" + node).toList()));
      out.finish();
    }
  }

  /** Returns the ways to write a graph out, each under the files that it copies. */
  private Map<String, Writer> writers() {
    Path out = dir.resolve("out");
    Map<String, Writer> all = new LinkedHashMap<>();
    all.put("compress: graph labels names", graph -> BvCompressor.compress(graph, out, ONE));
    all.put("in parallel: graph labels names", graph -> BvCompressor.compress(graph, out, TWO));
    all.put(
        "bare: graph names",
        graph -> BvCompressor.compress(((LabelledGraph) graph).underlying(), out, ONE));
    all.put(
        "add: graph",
        graph -> {
          try (BvCompressor compressor = BvCompressor.create(out, TWO)) {
            compressor.add(((LabelledGraph) graph).underlying());
            compressor.finish();
          }
        });
    all.put(
        "range: graph", graph -> BvRange.compress(((LabelledGraph) graph).underlying(), 1, 9, ONE));
    all.put("transpose: graph labels names", graph -> Transforms.transpose(graph, out, BUILD));
    all.put(
        "symmetrize: graph labels names",
        graph -> Transforms.symmetrize(graph, Transforms.Loops.KEEP, LabelMerge.SUM, out, BUILD));
    all.put(
        "permute: graph labels names",
        graph -> Transforms.permute(graph, node -> graph.numNodes() - 1 - node, out, BUILD));
    all.put(
        "map: graph labels names",
        graph -> NodeMap.of(graph, node -> node - 1, graph.numNodes() - 1).write(out, BUILD));
    for (GraphFormat format : GraphFormat.values()) {
      if (format.isWritable()) {
        all.put(
            format
                + ": graph"
                + (format.holdsLabels() ? " labels" : "")
                + (format == GraphFormat.GRAPHML ? " names" : ""),
            graph -> GraphExport.write(graph, format, nullOutputStream(), 2, Progress.NONE));
      }
    }
    all.put(
        "by name: graph labels names",
        graph ->
            GraphExport.writeNamed(
                graph, graph.names().orElseThrow(), nullOutputStream(), Progress.NONE));
    all.put(
        "list: names",
        graph ->
            GraphExport.writeNames(
                graph.names().orElseThrow(), "", nullOutputStream(), 2, Progress.NONE));
    all.put("file: names", graph -> graph.names().orElseThrow().writeTo(nullOutputStream()));
    return all;
  }

  @ParameterizedTest
  @ValueSource(strings = {"-underlying.graph", ".labels", ".names"})
  @Exhaustive(except = 1)
  void noViewCopiesADamagedFileAndEachCopiesTheSoundOnes(String part) throws IOException {
    write("g", 1);
    write("other", 2);
    Files.write(dir.resolve("g" + part), Files.readAllBytes(dir.resolve("other" + part)));
    String kind = part.substring(part.indexOf('.') + 1);
    for (UnaryOperator<Graph> view : VIEWS) {
      for (Map.Entry<String, Writer> writer : writers().entrySet()) {
        Files.deleteIfExists(dir.resolve("out.properties"));
        Graph graph = view.apply(LabelledBvGraph.open(dir.resolve("g")));
        if (writer.getKey().contains(" " + kind)) {
          String message =
              assertThrows(
                      MalformedDataException.class,
                      () -> writer.getValue().write(graph),
                      writer.getKey() + " of view " + VIEWS.indexOf(view))
                  .getMessage();
          assertTrue(message.contains("g" + part) && message.contains("checksum"), message);
          assertFalse(Files.exists(dir.resolve("out.properties")));
        } else {
          writer.getValue().write(graph);
        }
      }
    }
  }

  @Test
  void aLargeFileOfNamesIsSummedOnlyForACopyOrAfterManyLookUps() throws IOException {
    Random random = new Random(1);
    List<String> names =
        IntStream.range(0, 2000).mapToObj(node -> random.nextLong() + "x".repeat(1000)).toList();
    try (BvCompressor out = BvCompressor.create(dir.resolve("g"), ONE)) {
      out.addEmpty(names.size());
      out.name(NodeNames.of(names));
      out.finish();
    }
    byte[] bytes = Files.readAllBytes(dir.resolve("g.names"));
    bytes[500] ^= 1;
    Files.write(dir.resolve("g.names"), bytes);
    BvGraph graph = BvGraph.open(dir.resolve("g"));
    NodeNames stored = graph.names().orElseThrow();
    assertEquals(names.get(7), stored.name(7));
    Graph few = Subgraph.of(graph, NodeSet.of(names.size(), 1, 2));
    assertThrows(MalformedDataException.class, few::names);
    assertThrows(
        MalformedDataException.class,
        () -> LongStream.range(0, names.size()).forEach(stored::name));
  }
}
