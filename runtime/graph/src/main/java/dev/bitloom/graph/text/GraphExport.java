package dev.bitloom.graph.text;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.message.Remedy;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.rows.TextOutput;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a graph for other programs, to a stream that needs no buffer and stays open. */
public final class GraphExport {

  interface NodeAction {
    void accept(NodeCursor cursor) throws IOException;
  }

  private GraphExport() {}

  /**
   * Writes a graph, with its labels in every format but {@code ASCII}.
   *
   * @throws IllegalArgumentException if the labels are lists, which only {@code ARCS} can hold
   */
  public static void write(Graph graph, GraphFormat format, OutputStream out, Progress progress)
      throws IOException {
    if ((format == GraphFormat.MTX || format == GraphFormat.CSR)
        && graph instanceof LabelledGraph labelled
        && labelled.codec().isList()) {
      throw new IllegalArgumentException(
          "labels that are lists fit only the arcs format; "
              + Remedy.NO_LABELS
              + " leaves them out");
    }
    TextOutput text = new TextOutput(out);
    switch (format) {
      case ARCS -> writeArcs(graph, 0, '\t', text, progress);
      case ASCII -> writeAscii(graph, text, progress);
      case MTX -> {
        String field = graph instanceof LabelledGraph ? "integer" : "pattern";
        text.text("%%MatrixMarket matrix coordinate " + field + " general\n");
        text.number(graph.numNodes()).character(' ').number(graph.numNodes()).character(' ');
        text.number(graph.numArcs()).character('\n');
        writeArcs(graph, 1, ' ', text, progress);
      }
      case CSR -> new CsrWriter(out).write(graph, progress);
    }
    text.flush();
  }

  /** Writes an edge list of names, with any labels. A name is quoted where it needs to be. */
  public static void writeNamed(Graph graph, NodeNames names, OutputStream out, Progress progress)
      throws IOException {
    TextOutput text = new TextOutput(out);
    scan(
        graph,
        progress,
        cursor -> {
          String source = cursor.outdegree() == 0 ? "" : names.name(cursor.node());
          for (int i = 0; i < cursor.outdegree(); i++) {
            text.field(source, '\t')
                .character('\t')
                .field(names.name(cursor.successors()[i]), '\t');
            endArc(cursor, i, '\t', text);
          }
        });
    text.flush();
  }

  private static void writeArcs(
      Graph graph, int base, char separator, TextOutput text, Progress progress)
      throws IOException {
    scan(
        graph,
        progress,
        cursor -> {
          long[] successors = cursor.successors();
          for (int i = 0; i < cursor.outdegree(); i++) {
            text.number(cursor.node() + base).character(separator).number(successors[i] + base);
            endArc(cursor, i, separator, text);
          }
        });
  }

  private static void endArc(NodeCursor cursor, int arc, char separator, TextOutput text)
      throws IOException {
    if (cursor instanceof LabelledCursor labelled) {
      text.character(separator);
      for (int first = labelled.labelStart(arc), i = first; i < labelled.labelStart(arc + 1); i++) {
        if (i > first) {
          text.character(',');
        }
        long value = labelled.labels()[i];
        if (value < 0) {
          text.text(Long.toString(value));
        } else {
          text.number(value);
        }
      }
    }
    text.character('\n');
  }

  private static void writeAscii(Graph graph, TextOutput text, Progress progress)
      throws IOException {
    text.number(graph.numNodes()).character('\n');
    scan(
        graph instanceof LabelledGraph labelled ? labelled.underlying() : graph,
        progress,
        cursor -> {
          for (int i = 0; i < cursor.outdegree(); i++) {
            text.number(cursor.successors()[i]).character(' ');
          }
          text.character('\n');
        });
  }

  static void scan(Graph graph, Progress progress, NodeAction action) throws IOException {
    progress.start("exporting", "nodes", graph.numNodes());
    Pace pace = new Pace(progress::advance);
    for (NodeCursor cursor = graph.cursor(); cursor.next(); pace.step()) {
      action.accept(cursor);
    }
    pace.flush();
  }
}
