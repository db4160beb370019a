package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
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
      description = FILE_HELP)
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "arcs, ascii, mtx, csr, pairs32 or pairs64 (default: arcs, unless FILE ends with .graph-txt or with the name of another).")
  private @Nullable GraphFormat format;

  @Option(names = "--no-labels", description = "Leave out the labels of a labelled graph.")
  private boolean noLabels;

  @Mixin private NameOptions names;

  @Override
  void run(Progress progress) throws IOException {
    GraphFormat chosen =
        format != null ? format : GraphFormat.ofName(file.toString()).orElse(GraphFormat.ARCS);
    String word = chosen.name().toLowerCase(Locale.ROOT);
    if (!chosen.isWritable()) {
      throw badUsage(
          "the "
              + word
              + " format is only read; export writes arcs, ascii, mtx, csr, pairs32 and pairs64");
    } else if (names.wanted && chosen != GraphFormat.ARCS) {
      throw badUsage("only the arcs format can hold names");
    }
    Graph graph = RunFiles.withLabels(files.graph(path), !noLabels);
    Destination destination = files.output(file);

    if (!chosen.holdsLabels() && graph instanceof LabelledGraph) {
      note("the " + word + " format has no labels, so they are left out");
    } else if (format == null
        && file.toString()
            .matches(
                "(?i).*\\.(adj|adjlist|metis|graph|gr|dimacs|net|paj|zst|xz|bz2|zip|tar|parquet)(\\.gz)?")) {
      note(
          file
              + " gets an edge list as text, whatever its name suggests; --format arcs reads it back");
    } else if (format == null && file.toString().matches("(?i).*\\.csv(\\.gz)?")) {
      note(file + " gets tabs between its columns, not commas");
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
