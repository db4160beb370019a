package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a graph's arcs as source<TAB>target lines, or in another format.")
final class ExportCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      defaultValue = "-",
      description = "Where to write, gzipped if it ends with .gz (default: standard output).")
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "arcs|ascii|mtx|csr",
      description = "The format (default: arcs, unless FILE ends with .graph-txt, .mtx or .csr).")
  private @Nullable GraphFormat format;

  @Option(names = "--no-labels", description = "Leave out the labels of a labelled graph.")
  private boolean noLabels;

  @Mixin private NameOptions names;

  @Override
  void run(Progress progress) throws IOException {
    GraphFormat chosen =
        format != null ? format : GraphFormat.ofName(file.toString()).orElse(GraphFormat.ARCS);
    if (names.wanted && chosen != GraphFormat.ARCS) {
      throw badUsage("only the arcs format can hold names");
    }
    Graph graph = RunFiles.withLabels(files.graph(path), !noLabels);
    Destination destination = files.output(file);

    if (chosen == GraphFormat.ASCII && graph instanceof LabelledGraph) {
      note("the ascii format has no labels, so they are left out");
    }
    if (names.wanted) {
      GraphExport.writeNamed(
          graph, NameOptions.of(graph, path), destination.out(), options.threads, progress);
    } else {
      GraphExport.write(graph, chosen, destination.out(), options.threads, progress);
    }
    destination.commit();
  }
}
