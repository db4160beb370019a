package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.message.Remedy;
import dev.bitloom.graph.names.NodeNames;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a graph for other programs, to a stream that needs no buffer and stays open. */
public final class GraphExport {
  private GraphExport() {}

  /**
   * Writes a graph, with its labels in every format but {@code ASCII}.
   *
   * @throws IllegalArgumentException if the labels are lists, which only {@code ARCS} can hold
   */
  public static void write(Graph graph, GraphFormat format, OutputStream out, Progress progress)
      throws IOException {
    write(graph, format, out, 1, progress);
  }

  /** Writes the same bytes, with this many threads turning arcs into text. */
  public static void write(
      Graph graph, GraphFormat format, OutputStream out, int threads, Progress progress)
      throws IOException {
    if ((format == GraphFormat.MTX || format == GraphFormat.CSR)
        && graph instanceof LabelledGraph labelled
        && labelled.codec().isList()) {
      throw new IllegalArgumentException(
          "labels that are lists fit only the arcs format; "
              + Remedy.NO_LABELS
              + " leaves them out");
    }
    switch (format) {
      case ARCS ->
          ArcPrinter.print(graph, ArcRows.numbered(0, '\t'), out, threads, start(graph, progress));
      case ASCII -> {
        out.write((graph.numNodes() + "\n").getBytes(US_ASCII));
        Graph arcs = graph instanceof LabelledGraph labelled ? labelled.underlying() : graph;
        ArcPrinter.print(arcs, ArcRows.LISTS, out, threads, start(graph, progress));
      }
      case MTX -> {
        String field = graph instanceof LabelledGraph ? "integer" : "pattern";
        String size = graph.numNodes() + " " + graph.numNodes() + " " + graph.numArcs();
        out.write(
            ("%%MatrixMarket matrix coordinate " + field + " general\n" + size + "\n")
                .getBytes(US_ASCII));
        ArcPrinter.print(graph, ArcRows.numbered(1, ' '), out, threads, start(graph, progress));
      }
      case CSR -> new CsrWriter(out).write(graph, progress);
    }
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
    ArcPrinter.print(graph, ArcRows.named(names), out, threads, start(graph, progress));
  }

  static Pace start(Graph graph, Progress progress) {
    progress.start("exporting", "nodes", graph.numNodes());
    return new Pace(progress::advance);
  }
}
