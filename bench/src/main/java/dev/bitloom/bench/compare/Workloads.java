package dev.bitloom.bench.compare;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CodeTuner;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.Endianness;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.Transform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** The inputs of the comparison, made in a work directory and kept there for later runs. */
final class Workloads {
  /** A graph with more arcs is measured alone: it needs no copies to outgrow the cache. */
  private static final long LARGE = 30_000_000;

  private static final long SLICE_ARCS = 4_000_000;
  private static final int INFLATED_BYTES = 1 << 22;

  /**
   * A graph to measure on.
   *
   * @param slices into how many timed runs one scan is cut
   */
  record Input(String label, Path basename, long nodes, long arcs, int slices) {}

  private interface Maker {
    void make(Path basename) throws IOException;
  }

  private final Path work;
  private final List<Input> graphs = new ArrayList<>();

  Workloads(Path work, Path source, int copies) throws IOException {
    try (BvGraph graph = BvGraph.open(source)) {
      String name = String.valueOf(graph.basename().getFileName());
      // The crate takes what follows a dot for an extension.
      String key = name.replace('.', '_') + "-" + graph.numArcs() + "-" + graph.bitLength();
      this.work = Files.createDirectories(work.resolve(key));
      boolean large = graph.numArcs() > LARGE;
      int slices = large ? (int) (graph.numArcs() / SLICE_ARCS) : 1;
      String base =
          add(name, "base", slices, out -> BvCompressor.compress(graph, out, defaults()))
              .toString();
      if (!large) {
        add(
            "transposed",
            "transposed",
            1,
            out -> store(Transform.transpose(BVGraph.load(base)), out));
        int[] order = IntStream.range(0, (int) graph.numNodes()).toArray();
        IntArrays.shuffle(order, new Random(1));
        add("shuffled", "shuffled", 1, out -> store(Transform.map(BVGraph.load(base), order), out));
        add(copies + " copies", "copies" + copies, copies, out -> repeat(graph, copies, out));
      }
    }
  }

  void addAsItIs(Path source) throws IOException {
    try (BvGraph graph = BvGraph.open(source)) {
      String name = String.valueOf(graph.givenBasename().getFileName());
      add(
          name,
          name.replace('.', '_') + "-" + graph.bitLength(),
          (int) Math.max(1, graph.numArcs() / SLICE_ARCS),
          out -> BvCompressor.compress(graph, out, defaults()));
    }
  }

  Input largest() {
    return Collections.max(graphs, Comparator.comparingLong(Input::arcs));
  }

  List<Input> graphs() {
    return graphs;
  }

  /**
   * Returns the file of {@code short}, {@code wide}, {@code tagged} or {@code tiny} values for a
   * code, or of the fields of {@code event} or {@code ais} records.
   */
  Path values(String code, String data) {
    boolean own = data.equals("short");
    Path file = work.resolveSibling((own ? code.replaceAll("\\W", "") : data) + ".values");
    try {
      if (!Files.exists(file)) {
        Values.save(
            switch (data) {
              case "short" -> Values.implied(code);
              case "wide" -> Values.wide();
              case "tagged" -> Values.tagged();
              case "event" -> EventJobs.values();
              case "ais" -> AisJobs.values();
              default -> Values.tiny();
            },
            file);
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns a gzip file, as zlib writes it, of the first graph's {@code arcs}, or of the JDK's
   * {@code classes} or {@code machine code}.
   */
  Path gzip(String contents) {
    Path file = work.resolve(contents.replace(' ', '-') + ".gz");
    Path jdk = Path.of(System.getProperty("java.home"), "lib");
    try {
      if (!Files.exists(file)) {
        byte[] bytes =
            switch (contents) {
              case "arcs" -> firstArcs();
              case "classes" -> middle(jdk.resolve("modules"));
              default -> middle(jdk.resolve("server").resolve(System.mapLibraryName("jvm")));
            };
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
          out.write(bytes);
        }
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] middle(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) / 2 - INFLATED_BYTES / 2));
      return in.readNBytes(INFLATED_BYTES);
    }
  }

  private byte[] firstArcs() throws IOException {
    StringBuilder text = new StringBuilder();
    try (BvGraph graph = BvGraph.open(graphs.get(0).basename())) {
      for (NodeCursor cursor = graph.cursor(); text.length() < INFLATED_BYTES && cursor.next(); ) {
        for (int i = 0; i < cursor.outdegree(); i++) {
          text.append(cursor.node()).append('\t').append(cursor.successors()[i]).append('\n');
        }
      }
    }
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  private static BvOptions defaults() {
    return BvOptions.DEFAULT.withOverwrite(true);
  }

  private Path add(String label, String name, int slices, Maker maker) throws IOException {
    Path basename = work.resolve(name);
    Path last = Path.of(basename + Sides.LITTLE);
    if (!Files.exists(Path.of(last + ".index"))) {
      System.err.println("making the graph: " + label);
      maker.make(basename);
      try (BvGraph graph = BvGraph.open(basename)) {
        if (slices == 1 || graphs.isEmpty()) {
          Path own = Path.of(basename + Sides.OWN);
          BvCompressor.compress(graph, own, defaults().withFamily(BenchFamily.INSTANCE));
          BvCodeSet fitted = CodeTuner.measure(graph, defaults()).bestCodes();
          BvCompressor.compress(
              graph, Path.of(basename + Sides.FITTED), defaults().withCodes(fitted));
        }
        BvCompressor.compress(
            graph,
            Path.of(basename + Sides.COMPACT),
            defaults().withLayout(Layout.COMPACT).withThreads(slices == 1 ? 1 : 2));
        BvCompressor.compress(graph, last, defaults().withEndianness(Endianness.LITTLE));
      }
    }
    try (BvGraph graph = BvGraph.open(basename)) {
      graphs.add(new Input(label, basename, graph.numNodes(), graph.numArcs(), slices));
    }
    return basename;
  }

  private static void store(it.unimi.dsi.webgraph.ImmutableGraph graph, Path out)
      throws IOException {
    BVGraph.store(graph, out.toString(), 7, 3, 4, 3, 0, 1);
    // Again, for the padding that the crate needs.
    try (BvGraph written = BvGraph.open(out)) {
      BvCompressor.compress(written, out, defaults());
    }
  }

  private static void repeat(BvGraph graph, int copies, Path out) throws IOException {
    try (BvCompressor compressor = BvCompressor.create(out, defaults())) {
      for (int copy = 0; copy < copies; copy++) {
        for (NodeCursor cursor = graph.cursor(); cursor.next(); ) {
          long[] list = Arrays.copyOf(cursor.successors(), cursor.outdegree());
          for (int i = 0; i < list.length; i++) {
            list[i] += copy * graph.numNodes();
          }
          compressor.add(list, list.length);
        }
      }
      compressor.finish();
    }
  }
}
