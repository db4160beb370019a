package dev.bitloom.graph.text;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.array.NodeBits;
import dev.bitloom.graph.job.Heap;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.message.Remedy;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.rows.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.PrimitiveIterator;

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
    Graph written = graph;
    if (graph instanceof LabelledGraph labelled) {
      if (!format.holdsLabels()) {
        written = labelled.underlying();
      } else if (labelled.codec().isList()
          && !format.format().traits().contains(Format.Trait.LISTS)) {
        throw new IllegalArgumentException(
            "labels that are lists fit only the arcs format; "
                + Remedy.NO_LABELS
                + " leaves them out");
      }
    }
    writer.write(written, out, threads, progress);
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
    ArcPrinter.print(
        graph, EdgeListFormat.namedRows(graph, names), out, threads, start(graph, progress));
  }

  /**
   * Writes a line of {@code id<TAB>name} for each node whose name starts with a text, by id. {@link
   * TextImport#vertices} reads them.
   */
  public static void writeNames(NodeNames names, String prefix, OutputStream out, Progress progress)
      throws IOException {
    NodeBits chosen = null;
    if (!prefix.isEmpty()) {
      Heap.require(NodeBits.bytes(names.size()), "choosing among " + names.size() + " names");
      chosen = new NodeBits(names.size());
      Pace finding = new Pace();
      for (PrimitiveIterator.OfLong nodes = names.withPrefix(prefix).iterator();
          nodes.hasNext();
          finding.step()) {
        chosen.add(nodes.nextLong());
      }
    }
    progress.start("listing", "nodes", names.size());
    Pace pace = new Pace(progress::advance);
    TextOutput text = new TextOutput(out);
    for (long from = 0; from < names.size(); ) {
      long node = chosen == null ? from : chosen.next(from, names.size());
      if (node < names.size()) {
        text.number(node).character('\t').field(names.name(node), '\t').character('\n');
      }
      pace.step(Math.min(node + 1, names.size()) - from);
      from = node + 1;
    }
    pace.flush();
    text.flush();
  }

  static Pace start(Graph graph, Progress progress) {
    progress.start("exporting", "nodes", graph.numNodes());
    return new Pace(progress::advance);
  }
}
