package dev.bitloom.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import dev.bitloom.graph.text.TextImport;
import dev.bitloom.tests.support.Graphs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** Text in any format and encoding, after one byte that chooses the options. */
final class TextTarget implements Target {
  private static final int MOST_NODES = 1 << 16;
  private static final int NAMES = 1;
  private static final int WEIGHTS = 2;
  private static final int COUNTS = 4;
  private static final String ID = "0|[1-9][0-9]{0,8}";

  /** One large id rightly makes a large graph, which is not worth the wait. */
  private static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final class Budget implements Progress {
    private long done;

    @Override
    public void advance(long amount) {
      done += amount;
      if (done > MOST_NODES) {
        throw new TooLarge();
      }
    }
  }

  @Override
  public List<byte[]> seeds(Path scratch) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    seeds.add(seed(0, "# Nodes: 9 Edges: 3\n0\t1\n2\t1\r\n0\t7\n".getBytes(UTF_8)));
    seeds.add(seed(WEIGHTS, "source,target,weight\n1,2,3\n1,2,4.0\n\"0\",5,1e2\n".getBytes(UTF_8)));
    seeds.add(seed(NAMES | COUNTS, "from;to\n\"a \"\"b\";é\nc;é\nc;é\n".getBytes(UTF_8)));
    seeds.add(seed(0, "31 4\n15 92\n6 53\n58 9\n31 4\n7 93\n".getBytes(UTF_8)));
    seeds.add(seed(COUNTS, "27\t18\n28\t18\n27\t18\n4\t59\n".getBytes(UTF_8)));
    seeds.add(seed(0, "3\n1 2\n\n0\n".getBytes(UTF_8)));
    seeds.add(seed(0, "1 2\n3 4\n".getBytes(UTF_16)));
    String matrix = "%%MatrixMarket matrix coordinate integer symmetric\n%\n3 3 2\n2 1 5\n3 3 1\n";
    seeds.add(seed(WEIGHTS, matrix.getBytes(UTF_8)));
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write("0 1\n1 2\n".getBytes(UTF_8));
    }
    seeds.add(seed(0, zipped.toByteArray()));
    return seeds;
  }

  private static byte[] seed(int options, byte[] text) {
    byte[] seed = new byte[text.length + 1];
    seed[0] = (byte) options;
    System.arraycopy(text, 0, seed, 1, text.length);
    return seed;
  }

  @Override
  public boolean run(byte[] input, Path scratch) throws IOException {
    ByteArrayInputStream text = new ByteArrayInputStream(input);
    int options = text.read();
    TextImport job = new TextImport().stream(text, "input");
    if ((options & NAMES) != 0) {
      job.names();
    }
    if ((options & (WEIGHTS | COUNTS)) != 0) {
      job.weights((options & WEIGHTS) != 0 ? TextImport.Weights.COLUMN : TextImport.Weights.COUNT);
    }
    int format = options >> 3 & 3;
    if (format != 0) {
      job.format(List.of(GraphFormat.ARCS, GraphFormat.ASCII, GraphFormat.MTX).get(format - 1));
    }
    Path basename = scratch.resolve("text");
    BuildOptions build =
        BuildOptions.DEFAULT
            .withCompression(BvOptions.DEFAULT.withOverwrite(true).withProgress(new Budget()))
            .withMemory(1 << 16)
            .withTempDir(scratch);
    TextImport.Report report;
    try {
      report = job.compress(basename, build);
    } catch (MalformedDataException e) {
      assertTrue(e.source().startsWith("input"), e.getMessage());
      return false;
    } catch (TooLarge e) {
      return false;
    }
    Mappings.note();
    try (BvGraph graph = BvGraph.open(basename)) {
      assertEquals(report.stats().arcs(), Graphs.arcs(Graphs.lists(graph)));
      List<String> arcs = arcs(graph);
      plainReading(
              new String(
                  input, Math.min(1, input.length), Math.max(0, input.length - 1), ISO_8859_1),
              options)
          .ifPresent(expected -> assertEquals(expected, arcs.stream().sorted().toList()));
      assertEquals(arcs, readBack(graph, arcs, scratch.resolve("again"), build));
    }
    return true;
  }

  /** Returns the lines that export writes, with any names and labels. */
  private static List<String> arcs(BvGraph stored) throws IOException {
    Graph graph = LabelledBvGraph.of(stored).<Graph>map(labelled -> labelled).orElse(stored);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (graph.names().isPresent()) {
      GraphExport.writeNamed(graph, graph.names().get(), out, Progress.NONE);
    } else {
      GraphExport.write(graph, GraphFormat.ARCS, out, Progress.NONE);
    }
    return out.toString(UTF_8).lines().toList();
  }

  private static List<String> readBack(
      BvGraph graph, List<String> arcs, Path basename, BuildOptions build) throws IOException {
    byte[] text = String.join("\n", arcs).getBytes(UTF_8);
    TextImport job =
        new TextImport()
            .stream(new ByteArrayInputStream(text), "export")
                .format(GraphFormat.ARCS)
                .headerRows(0);
    if (graph.names().isPresent()) {
      job.names();
    }
    if (LabelledBvGraph.of(graph).isPresent()) {
      job.weights(TextImport.Weights.COLUMN);
    }
    job.compress(basename, build.withCompression(BvOptions.DEFAULT.withOverwrite(true)));
    Mappings.note();
    try (BvGraph again = BvGraph.open(basename)) {
      return arcs(again);
    }
  }

  /** Reads by itself a text that holds only pairs of ids, where there is nothing to guess. */
  private static Optional<List<String>> plainReading(String text, int options) {
    List<String[]> rows = text.lines().map(line -> line.split("[ \t]", -1)).toList();
    boolean pairs =
        rows.stream().allMatch(row -> row.length == 2 && row[0].matches(ID) && row[1].matches(ID));
    if (!pairs || (options & (NAMES | WEIGHTS | 2 << 3)) != 0) {
      return Optional.empty();
    }
    Map<String, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(row -> row[0] + "\t" + row[1], Collectors.counting()));
    return Optional.of(
        counts.keySet().stream()
            .map(arc -> (options & COUNTS) == 0 ? arc : arc + "\t" + counts.get(arc))
            .sorted()
            .toList());
  }
}
