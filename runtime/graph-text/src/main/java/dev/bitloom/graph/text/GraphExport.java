package dev.bitloom.graph.text;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.files.ParallelRows;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.internal.read.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.LongStream;

/** Writes a graph for other programs, to a stream that needs no buffer and stays open. */
public final class GraphExport {
  private GraphExport() {}

  /**
   * Writes a graph, with its labels if the format {@linkplain GraphFormat#holdsLabels holds} any.
   *
   * @throws IllegalArgumentException if the format is only read, or if the labels are lists, which
   *     only {@code ARCS} can hold
   */
  public static void write(Graph graph, GraphFormat format, OutputStream out, Progress progress)
      throws IOException {
    write(graph, format, out, 1, progress);
  }

  /** Writes the same bytes, with this many threads turning arcs into text. */
  public static void write(
      Graph graph, GraphFormat format, OutputStream out, int threads, Progress progress)
      throws IOException {
    Format.Writer writer =
        format
            .format()
            .writer()
            .orElseThrow(() -> new IllegalArgumentException(format + " is only read"));
    run(writer, graph, format, out, threads, progress);
  }

  private static void run(
      Format.Writer writer,
      Graph graph,
      GraphFormat format,
      OutputStream out,
      int threads,
      Progress progress)
      throws IOException {
    boolean whole = format.holdsLabels();
    if (whole
        && graph instanceof LabelledGraph labelled
        && labelled.codec().isList()
        && !format.format().traits().contains(Format.Trait.LISTS)) {
      throw Message.of(
              "labels that are lists fit only the arcs format; ",
              Remedy.NO_LABELS,
              " leaves them out")
          .as(IllegalArgumentException::new);
    }
    Guard.copying(() -> writer.write(whole ? graph : Sweep.arcsOf(graph), out, threads, progress));
  }

  /** Writes an edge list of names, with any labels. A name is quoted where it needs to be. */
  public static void writeNamed(Graph graph, NodeNames names, OutputStream out, Progress progress)
      throws IOException {
    writeNamed(graph, names, out, 1, progress);
  }

  /** Writes the same bytes, with this many threads looking names up. */
  public static void writeNamed(
      Graph graph, NodeNames names, OutputStream out, int threads, Progress progress)
      throws IOException {
    writeNamed(graph, names, GraphFormat.ARCS, out, threads, progress);
  }

  /**
   * Writes a graph with names in place of ids.
   *
   * @throws IllegalArgumentException unless the format {@linkplain GraphFormat#holdsNames holds}
   *     names
   */
  public static void writeNamed(
      Graph graph,
      NodeNames names,
      GraphFormat format,
      OutputStream out,
      int threads,
      Progress progress)
      throws IOException {
    Format.Writer writer =
        format
            .format()
            .namedWriter()
            .orElseThrow(() -> new IllegalArgumentException(format + " cannot hold names"))
            .apply(names);
    Guard.of(names).require();
    run(writer, graph, format, out, threads, progress);
  }

  /**
   * Writes a line of {@code id<TAB>name} for each node whose name starts with a text, by id. {@link
   * TextImport#vertices} reads them.
   */
  public static void writeNames(
      NodeNames names, String prefix, OutputStream out, int threads, Progress progress)
      throws IOException {
    Guard.of(names).require();
    long count = names.size();
    LongStream nodes = LongStream.range(0, count);
    if (!prefix.isEmpty()) {
      Heap.require(NodeBits.bytes(count), "choosing among " + count + " names");
      NodeBits chosen = new NodeBits(count);
      Pace pace = new Pace();
      names
          .withPrefix(prefix)
          .forEach(
              node -> {
                chosen.add(node);
                pace.step();
              });
      nodes =
          LongStream.iterate(
              chosen.next(0, count), node -> node < count, node -> chosen.next(node + 1, count));
    }
    progress.start("listing", "nodes", prefix.isEmpty() ? count : Progress.UNKNOWN);
    ParallelRows.print(
        nodes,
        (node, text) ->
            text.number(node).character('\t').field(names.name(node), '\t').character('\n'),
        out,
        threads,
        new Pace(progress::advance));
  }
}
