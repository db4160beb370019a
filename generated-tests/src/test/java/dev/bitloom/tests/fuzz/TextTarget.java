package dev.bitloom.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdOutputStream;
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
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Text in any format and encoding, after one byte that chooses the options. */
final class TextTarget implements Target {
  private static final int MOST_NODES = 1 << 16;
  private static final int NAMES = 1;
  private static final int WEIGHTS = 2;
  private static final int COUNTS = 4;
  private static final int FORMAT_SHIFT = 3;

  /** What follows the first form feed is a list of vertices. */
  private static final int VERTICES = 128;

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
    for (String text :
        List.of(
            "c x\np sp 3 2\na 1 2 7\ne 2 3 9\n",
            "3 2 11\n4 2 7\n4 1 7 3 9\n4 2 9\n",
            "*Vertices 3\n1 \"a b\"\n2 c\n*Arcs\n1 2 4\n*Edgeslist\n3 1 2\n*Matrix\n0 1 0\n0 0 2\n1 0 0\n",
            ",weight,from_user,to_user\n0,4,5,7\n1,9,6,7\n")) {
      seeds.add(seed(WEIGHTS, text.getBytes(UTF_8)));
    }
    seeds.add(seed(stated(GraphFormat.ADJLIST), "0: 1, 2\n1 2\n2\n".getBytes(UTF_8)));
    seeds.add(seed(stated(GraphFormat.ADJLIST) | NAMES, "a b c\nb \"c d\"\n".getBytes(UTF_8)));
    seeds.add(seed(VERTICES, "1 0\n\fid,name\n0,b\n1,a\n3,c\n".getBytes(UTF_8)));
    seeds.add(seed(VERTICES | NAMES, "a b\n\fa\nb\nc\n".getBytes(UTF_8)));
    for (GraphFormat format : List.of(GraphFormat.CSR, GraphFormat.PAIRS32, GraphFormat.PAIRS64)) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      GraphExport.write(Graphs.of(new long[][] {{1, 2}, {}, {0}}), format, out, Progress.NONE);
      seeds.add(seed(stated(format), out.toByteArray()));
    }
    for (byte[] container : containers("0 1\n1 2\n".getBytes(UTF_8))) {
      seeds.add(seed(0, container));
    }
    return seeds;
  }

  private static List<byte[]> containers(byte[] text) throws IOException {
    List<ByteArrayOutputStream> all = Stream.generate(ByteArrayOutputStream::new).limit(5).toList();
    try (OutputStream bzip2 = new BZip2CompressorOutputStream(all.get(0), 1);
        OutputStream xz = new XZOutputStream(all.get(1), new LZMA2Options(0));
        OutputStream zstd = new ZstdOutputStream(all.get(2));
        ZipOutputStream zip = new ZipOutputStream(all.get(3));
        TarArchiveOutputStream tar = new TarArchiveOutputStream(all.get(4), 512)) {
      ZipEntry zipped = new ZipEntry("edges");
      zipped.setTime(0);
      zip.putNextEntry(zipped);
      TarArchiveEntry entry = new TarArchiveEntry("edges");
      entry.setModTime(0);
      entry.setSize(text.length);
      tar.putArchiveEntry(entry);
      for (OutputStream out : List.of(bzip2, xz, zstd, zip, tar)) {
        out.write(text);
      }
      tar.closeArchiveEntry();
    }
    return all.stream().map(ByteArrayOutputStream::toByteArray).toList();
  }

  private static int stated(GraphFormat format) {
    return (format.ordinal() + 1) << FORMAT_SHIFT;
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
    TextImport job = new TextImport();
    int feed = new String(input, ISO_8859_1).indexOf('\f', 1);
    if ((options & VERTICES) != 0 && feed > 0) {
      job.vertices(new ByteArrayInputStream(input, feed + 1, input.length), "input's vertices");
      text = new ByteArrayInputStream(input, 1, feed - 1);
    }
    job.stream(text, "input");
    if ((options & NAMES) != 0) {
      job.names();
    }
    if ((options & (WEIGHTS | COUNTS)) != 0) {
      job.weights((options & WEIGHTS) != 0 ? TextImport.Weights.COLUMN : TextImport.Weights.COUNT);
    }
    int format = options >> FORMAT_SHIFT & 15;
    if (format > 0 && format <= GraphFormat.values().length) {
      job.format(GraphFormat.values()[format - 1]);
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
    try (BvGraph graph = BvGraph.open(basename)) {
      if (graph.numNodes() > MOST_NODES) {
        assertEquals(report.stats().arcs(), graph.numArcs());
        return true;
      }
      assertEquals(report.stats().arcs(), Graphs.arcs(Graphs.lists(graph)));
      List<String> arcs = arcs(graph);
      plainReading(
              new String(
                  input, Math.min(1, input.length), Math.max(0, input.length - 1), ISO_8859_1),
              options)
          .ifPresent(expected -> assertEquals(expected, arcs.stream().sorted().toList()));
      assertEquals(
          described(arcs), described(readBack(graph, arcs, scratch.resolve("again"), build)));
    }
    return true;
  }

  /**
   * Returns lines in an order that the ids do not affect, and without the quotes of a first name.
   */
  private static List<String> described(List<String> arcs) {
    return arcs.stream().map(arc -> arc.replaceFirst("^\"([^\"\t]*)\"", "$1")).sorted().toList();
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
    TextImport job = new TextImport().stream(new ByteArrayInputStream(text), "export");
    if (graph.names().isPresent()) {
      job.names();
    }
    if (LabelledBvGraph.of(graph).isPresent()) {
      job.weights(TextImport.Weights.COLUMN);
    }
    job.compress(basename, build.withCompression(BvOptions.DEFAULT.withOverwrite(true)));
    try (BvGraph again = BvGraph.open(basename)) {
      return arcs(again);
    }
  }

  /** Reads by itself a text that holds only pairs of ids, where there is nothing to guess. */
  private static Optional<List<String>> plainReading(String text, int options) {
    List<String[]> rows = text.lines().map(line -> line.split("[ \t]", -1)).toList();
    boolean pairs =
        rows.stream().allMatch(row -> row.length == 2 && row[0].matches(ID) && row[1].matches(ID));
    if (!pairs || (options & ~(COUNTS | stated(GraphFormat.ARCS))) != 0) {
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
