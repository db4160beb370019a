package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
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
          "arcs, csv, npz, graphml, ascii, mtx, csr, pairs32 or pairs64 (default: arcs, unless FILE ends with .graph-txt or with the name of another, csv apart).")
  private @Nullable GraphFormat format;

  @Option(names = "--no-labels", description = "Leave out the labels of a labelled graph.")
  private boolean noLabels;

  @Mixin private NameOptions names;
  @Mixin private HeaderOption header;

  @Override
  void run(Progress progress) throws IOException {
    GraphFormat chosen =
        format != null ? format : GraphFormat.ofName(file.toString()).orElse(GraphFormat.ARCS);
    String word = chosen.name().toLowerCase(Locale.ROOT);
    if (!chosen.isWritable()) {
      throw badUsage(
          "the "
              + word
              + " format is only read; export writes arcs, csv, npz, graphml, ascii, mtx, csr, pairs32 and pairs64");
    } else if (names.wanted && !chosen.holdsNames()) {
      throw badUsage(
          "only the arcs, csv and graphml formats can hold names; `bitloom nodes` lists them by id");
    } else if (header.wanted && chosen != GraphFormat.ARCS && chosen != GraphFormat.CSV) {
      throw badUsage("--header is for the arcs format");
    } else if (format == null && chosen == GraphFormat.ARCS && Extensions.isForeign(file)) {
      throw badUsage(
          "export cannot write what the name "
              + file
              + " suggests; choose .graphml, .npz or .mtx, convert a table as docs/python.md shows, or give --format arcs for text under this name");
    }
    Graph graph = RunFiles.withLabels(files.graph(path), !noLabels);
    Optional<NodeNames> shown =
        names.wanted ? Optional.of(NameOptions.of(graph, path)) : Optional.empty();
    Destination destination = files.outputOfAnyName(file);

    if (!chosen.holdsLabels() && graph instanceof LabelledGraph) {
      note("the " + word + " format has no labels, so they are left out");
    } else if (format == null
        && file.toString()
            .matches("(?i).*\\.(adj|adjlist|metis|graph|gr|dimacs|net|paj)(\\.gz)?")) {
      // Edge lists go by these names too, and compress reads them back.
      note(
          file
              + " gets an edge list as text, whatever its name suggests; --format arcs reads it back");
    } else if (format == null && file.toString().matches("(?i).*\\.csv(\\.gz)?")) {
      note(file + " gets tabs between its columns, not commas; --format csv writes those");
    }
    if (chosen == GraphFormat.ARCS) {
      // An arc that is spelled like the header would be skipped as one.
      boolean taken = shown.filter(all -> all.node("source").isPresent()).isPresent();
      destination.print(
          graph instanceof LabelledGraph
              ? header.row("source", "target", "weight")
              : taken ? header.row("\"source\"", "\"target\"") : header.row("source", "target"));
    }
    if (shown.isPresent()) {
      GraphExport.writeNamed(
          graph, shown.get(), chosen, destination.out(), options.threads, progress);
    } else {
      GraphExport.write(graph, chosen, destination.out(), options.threads, progress);
    }
    destination.commit();
  }
}
