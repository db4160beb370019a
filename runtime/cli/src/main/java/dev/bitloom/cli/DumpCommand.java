package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.Signed;
import dev.bitloom.graph.BvGraph;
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

  private long node;
  private long blockCount;
  private long blocks;
  private long intervalEnd = -1;
  private long successor;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
    try (Writer out = new BufferedWriter(new OutputStreamWriter(standardOutput().out(), UTF_8))) {
      node = nodeId(id, graph, path);
      out.write(
          String.format(Locale.ROOT, ROW, "bit", "field", "code", "value", "bits", "meaning"));
      graph.trace(node, field -> print(out, field, graph));
    }
  }

  private void print(Writer out, StoredField stored, BvGraph graph) {
    String code = graph.codes().get(stored.field()).toString();
    boolean cut = stored.length() > stored.bits().length();
    try {
      out.write(
          String.format(
              Locale.ROOT,
              ROW,
              stored.position(),
              stored.field().key(),
              code.contains(",") ? "its own" : code,
              stored.value(),
              stored.bits() + (cut ? "... (" + stored.length() + " bits)" : ""),
              meaning(stored, graph.minIntervalLength())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String meaning(StoredField stored, int minInterval) {
    long value = stored.value();
    return switch (stored.field()) {
      case OUTDEGREES -> "node " + node + " has outdegree " + value;
      case REFERENCES -> value == 0 ? "no reference" : "refers to node " + (node - value);
      case BLOCK_COUNTS -> {
        blockCount = value;
        yield value == 0 ? "copy its whole list" : "blocks that follow";
      }
      case BLOCKS -> {
        String block = (blocks % 2 == 0 ? "copy " : "skip ") + (value + Math.min(blocks, 1));
        blocks++;
        yield blocks < blockCount
            ? block
            : block + (blocks % 2 == 0 ? ", copy" : ", skip") + " the rest";
      }
      case INTERVAL_COUNTS -> value == 0 ? "no intervals" : "intervals that follow";
      case INTERVAL_STARTS -> {
        successor = intervalEnd < 0 ? node + Signed.fromNatural(value) : intervalEnd + 2 + value;
        yield "from successor " + successor;
      }
      case INTERVAL_LENGTHS -> {
        intervalEnd = successor + value + minInterval - 1;
        yield "to successor " + intervalEnd;
      }
      case FIRST_RESIDUALS -> {
        successor = node + Signed.fromNatural(value);
        yield "successor " + successor;
      }
      case RESIDUALS -> {
        successor += value + 1;
        yield "successor " + successor;
      }
    };
  }
}
