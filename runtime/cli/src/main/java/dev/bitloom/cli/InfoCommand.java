package dev.bitloom.cli;

import com.google.gson.JsonObject;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.store.MappedLayer;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.model.BvField;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Show a graph's size and codes, and which decoder reads it.")
final class InfoCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
    Snapshot stored = OpenGraphs.filesOf(graph);
    Optional<String> labels = stored.labels().flatMap(top -> top.layer().labelSpec());
    boolean names = stored.named().isPresent();
    if (json) {
      JsonObject info = object(graph);
      info.addProperty("labels", labels.orElse(null));
      info.addProperty("names", names);
      standardOutput().print(Json.text(info));
    } else {
      StringBuilder text = table(graph);
      labels.ifPresent(spec -> row(text, "labels", spec.replaceAll("\\p{Cc}", "?")));
      if (names) {
        row(text, "names", "yes");
      }
      standardOutput().print(text);
    }
  }

  private static JsonObject object(BvGraph graph) throws IOException {
    JsonObject info = new JsonObject();
    info.addProperty("graph", graph.givenBasename().toString());
    info.addProperty("nodes", graph.numNodes());
    info.addProperty("arcs", graph.numArcs());
    info.addProperty("bits", graph.bitLength());
    info.add("bitsPerArc", Json.number(bitsPerArc(graph)));
    long bytes = bytes(graph);
    info.addProperty("bytesInAllFiles", bytes);
    info.add("bitsPerArcInAllFiles", Json.number(8.0 * bytes / graph.numArcs()));
    info.addProperty("layout", name(graph.layout()));
    info.addProperty("endianness", name(graph.endianness()));
    info.addProperty("window", graph.windowSize());
    info.addProperty("maxRef", graph.maxRefCount());
    info.addProperty("minInterval", graph.minIntervalLength());
    JsonObject codes = new JsonObject();
    for (BvField field : fieldsWithOneCode(graph)) {
      codes.addProperty(field.key(), graph.codes().get(field).toString());
    }
    info.add("codes", codes);
    info.addProperty("offsets", graph.hasOffsets());
    info.addProperty("index", hasIndex(graph));
    info.addProperty("specialised", graph.isSpecialised());
    info.addProperty("decoder", graph.decoderName());
    return info;
  }

  private static StringBuilder table(BvGraph graph) throws IOException {
    StringBuilder text = new StringBuilder();
    row(text, "graph", graph.givenBasename());
    row(text, "nodes", graph.numNodes());
    row(text, "arcs", graph.numArcs());
    row(text, "bits", graph.bitLength());
    if (graph.numArcs() > 0) {
      row(text, "bits per arc", String.format(Locale.ROOT, "%.3f", bitsPerArc(graph)));
    }
    long bytes = bytes(graph);
    String perArc =
        String.format(Locale.ROOT, ", %.3f bits per arc", 8.0 * bytes / graph.numArcs());
    row(text, "all files", bytes + " bytes" + (graph.numArcs() == 0 ? "" : perArc));
    row(text, "layout", name(graph.layout()));
    row(text, "endianness", name(graph.endianness()));
    row(text, "window", graph.windowSize());
    row(text, "max ref", graph.maxRefCount() == Integer.MAX_VALUE ? "none" : graph.maxRefCount());
    row(text, "min interval", graph.minIntervalLength() == 0 ? "none" : graph.minIntervalLength());
    for (BvField field : fieldsWithOneCode(graph)) {
      row(text, field.key(), graph.codes().get(field));
    }
    row(
        text,
        "offsets",
        graph.hasOffsets()
            ? "yes"
            : graph.layout() == Layout.COMPACT
                ? "no (a compact graph needs none)"
                : "no ("
                    + (hasIndex(graph) ? "only the peers need them; " : "")
                    + "`bitloom index` writes them)");
    row(
        text,
        "index",
        hasIndex(graph)
            ? "yes"
            : (OpenGraphs.filesOf(graph).arcs().hasIndexFile() ? "stale or damaged" : "no")
                + " (`bitloom index` writes it)");
    row(
        text,
        "decoder",
        graph.decoderName() + (graph.isSpecialised() ? " (generated)" : " (general)"));
    return text;
  }

  /** Returns the size of the graph's files, with those of its labels and names. */
  private static long bytes(BvGraph graph) throws IOException {
    long bytes = 0;
    for (MappedLayer layer : OpenGraphs.filesOf(graph).layers()) {
      bytes += layer.bytes();
    }
    return bytes;
  }

  private static boolean hasIndex(BvGraph graph) {
    return OpenGraphs.filesOf(graph).arcs().usableIndex().isPresent();
  }

  private static void row(StringBuilder text, String label, Object value) {
    text.append(String.format(Locale.ROOT, "%-17s%s", label, value)).append('\n');
  }

  private static double bitsPerArc(BvGraph graph) {
    return (double) graph.bitLength() / graph.numArcs();
  }

  private static List<BvField> fieldsWithOneCode(BvGraph graph) {
    return graph.layout() == Layout.COMPACT ? List.of() : List.of(BvField.values());
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
