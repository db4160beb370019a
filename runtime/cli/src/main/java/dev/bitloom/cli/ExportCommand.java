package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.files.StagedFile;
import dev.bitloom.graph.files.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write a graph's arcs as source<TAB>target lines.")
final class ExportCommand extends BaseCommand {
  private static final int REPORT_EVERY = 1 << 14;

  enum Format {
    ARCS
  }

  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      defaultValue = "-",
      description = "Where to write (default: standard output).")
  private Path file;

  @Option(names = "--format", defaultValue = "arcs", description = "The format: arcs.")
  Format format;

  @Override
  void run(Progress progress) throws IOException {
    try (BvGraph graph = BvGraph.open(path)) {
      if (file.toString().equals("-")) {
        write(graph, streams().out(), progress);
        return;
      }
      checkWritable(file);
      try (StagedFile staged = StagedFile.of(file)) {
        write(graph, staged.out(), progress);
        staged.commit();
      }
    }
  }

  private static void write(Graph graph, OutputStream out, Progress progress) throws IOException {
    progress.start("exporting", "nodes", graph.numNodes());
    TextOutput text = new TextOutput(out);
    NodeCursor cursor = graph.cursor();
    while (cursor.next()) {
      long[] successors = cursor.successors();
      for (int i = 0; i < cursor.outdegree(); i++) {
        text.number(cursor.node()).character('\t').number(successors[i]).character('\n');
      }
      if (cursor.node() % REPORT_EVERY == REPORT_EVERY - 1) {
        progress.advance(REPORT_EVERY);
      }
    }
    text.flush();
  }
}
