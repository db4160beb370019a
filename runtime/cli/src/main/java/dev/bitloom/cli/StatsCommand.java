package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.ParallelRows;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.structure.DegreeCount;
import dev.bitloom.graph.structure.Degrees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "stats",
    description = "Show a graph's degrees, loops, dangling and isolated nodes.")
final class StatsCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Option(names = "--json", description = "Print one JSON object, with the whole distributions.")
  private boolean json;

  @Option(names = "--plot", paramLabel = "FILE", description = "Save a log-log plot as SVG.")
  private @Nullable Path plot;

  @Option(
      names = "--degrees",
      paramLabel = "FILE",
      description = "Save node<TAB>outdegree<TAB>indegree lines.")
  private @Nullable Path table;

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = ValueOptions.Count.class,
      description = "How many nodes of the highest degrees to show (default: 5).")
  private long top = 5;

  @Mixin private NameOptions names;
  @Mixin private HeaderOption header;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.wholeGraph(path);
    Optional<NodeNames> shown =
        names.wanted ? Optional.of(NameOptions.of(graph, path)) : Optional.empty();
    Destination summary = standardOutput();
    Destination plotFile = plot == null ? null : files.output(plot);
    Destination tableFile = table == null ? null : files.output(table);
    Degrees degrees = DegreeCount.of(graph).threads(options.threads).progress(progress).run();
    if (tableFile != null) {
      progress.start("writing", "nodes", graph.numNodes());
      ParallelRows.print(
          LongStream.range(0, graph.numNodes()),
          (node, text) -> {
            names.print(text, node, graph, '\t').character('\t').number(degrees.outdegree(node));
            text.character('\t').number(degrees.indegree(node)).character('\n');
          },
          tableFile.print(header.row("node", "outdegree", "indegree")).out(),
          options.threads,
          new Pace(progress::advance));
      tableFile.commit();
    }
    if (plotFile != null) {
      plotFile.print(new DegreePlot(graph, degrees).svg()).commit();
    }
    DegreeReport report = new DegreeReport(graph, degrees, top, shown);
    eraseProgress();
    summary.print(json ? report.json() : report.summary());
  }
}
