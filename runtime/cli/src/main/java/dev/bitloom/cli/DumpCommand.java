package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.StoredField;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "dump", description = "Show a node's record field by field, with its bits.")
final class DumpCommand extends BaseCommand {
  private static final String ROW = "%12s  %-15s  %-12s  %10s  %-24s  %s\n";

  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(index = "1", paramLabel = "NODE", description = "A node's id.")
  private String id;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
    try (Writer out = new BufferedWriter(new OutputStreamWriter(standardOutput().out(), UTF_8))) {
      long node = nodeId(id, graph, path);
      out.write(
          String.format(Locale.ROOT, ROW, "bit", "field", "code", "value", "bits", "meaning"));
      Meanings meanings =
          graph.layout() == Layout.COMPACT
              ? new CompactMeanings(node, graph.minIntervalLength())
              : new Meanings(node, graph.minIntervalLength());
      graph.trace(node, field -> print(out, field, meanings, graph));
    }
  }

  private static void print(Writer out, StoredField stored, Meanings meanings, BvGraph graph) {
    String code =
        graph.layout() == Layout.COMPACT ? "fitted" : graph.codes().get(stored.field()).toString();
    boolean cut = stored.length() > stored.bits().length();
    try {
      out.write(
          String.format(
              Locale.ROOT,
              ROW,
              stored.position(),
              meanings.name(stored.field()),
              code.contains(",") ? "its own" : code,
              stored.value(),
              stored.bits() + (cut ? "... (" + stored.length() + " bits)" : ""),
              meanings.of(stored)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
