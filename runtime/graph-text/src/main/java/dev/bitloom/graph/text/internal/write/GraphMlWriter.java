package dev.bitloom.graph.text.internal.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.ParallelRows;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.stream.LongStream;

/** Writes GraphML. A node's name is its attribute "label", which is what Gephi shows. */
public final class GraphMlWriter {
  private final Graph graph;
  private final Optional<NodeNames> names;
  private final boolean byName;

  /** Takes the names that are also to be the nodes' ids, if any are. */
  public GraphMlWriter(Graph graph, Optional<NodeNames> ids) {
    this.graph = graph;
    this.names = ids.or(graph::names);
    this.byName = ids.isPresent();
  }

  public void write(OutputStream out, int threads, Progress progress) throws IOException {
    names.ifPresent(all -> Guard.of(all).require());
    String head =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
            + (names.isPresent() ? key("label", "node", "string") : "")
            + (graph instanceof LabelledGraph labelled
                ? key("weight", "edge", Weights.areWhole(labelled.codec()) ? "long" : "double")
                : "")
            + "<graph edgedefault=\"directed\">\n";
    out.write(head.getBytes(US_ASCII));
    ParallelRows.print(
        LongStream.range(0, graph.numNodes()),
        this::node,
        out,
        threads,
        ArcPrinter.start(graph, progress));
    ArcPrinter.print(graph, this::edges, out, threads, ArcPrinter.start(graph, progress));
    out.write("</graph>\n</graphml>\n".getBytes(US_ASCII));
  }

  private static String key(String name, String owner, String type) {
    return "<key id=\"%s\" for=\"%s\" attr.name=\"%1$s\" attr.type=\"%s\"/>\n"
        .formatted(name, owner, type);
  }

  private void node(long node, TextOutput text) throws IOException {
    id(node, text.text("<node id=\""));
    if (names.isPresent()) {
      text.text("\"><data key=\"label\">").text(name(node)).text("</data></node>\n");
    } else {
      text.text("\"/>\n");
    }
  }

  private void edges(ArcChunk arcs, int from, int to, TextOutput text) throws IOException {
    for (int i = from; i < to; i++) {
      id(arcs.sources[i], text.text("<edge source=\""));
      id(arcs.targets[i], text.text("\" target=\""));
      if (arcs.isLabelled()) {
        arcs.printLabel(i, text.text("\"><data key=\"weight\">")).text("</data></edge>\n");
      } else {
        text.text("\"/>\n");
      }
    }
  }

  private TextOutput id(long node, TextOutput text) throws IOException {
    return byName ? text.text(name(node)) : text.number(node);
  }

  /** A parser would turn a plain tab or line end into a space, so those are escaped too. */
  private String name(long node) {
    String name = names.orElseThrow().name(node);
    StringBuilder escaped = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char next = name.charAt(i);
      if (next >= 0xFFFE || (next < ' ' && "\t\n\r".indexOf(next) < 0)) {
        throw new IllegalArgumentException(
            "the name of node %d holds U+%04X, which XML cannot; export the graph as csv"
                .formatted(node, (int) next));
      } else if (Character.isISOControl(next) || "<>&\"".indexOf(next) >= 0) {
        escaped.append("&#").append((int) next).append(';');
      } else {
        escaped.append(next);
      }
    }
    return escaped.toString();
  }
}
