package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.distance.Distances;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "distances",
    description = "Show how far apart the nodes are: estimated with HyperBall, or exactly.")
final class DistancesCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(names = "--plot", paramLabel = "FILE", description = "Save a plot as SVG.")
  private @Nullable Path plot;

  @Option(
      names = "--centralities",
      paramLabel = "FILE",
      description = "Save node<TAB>harmonic centrality lines, from the distances to each node.")
  private @Nullable Path centralities;

  @Option(
      names = "--decimals",
      paramLabel = "N|all",
      description = "The decimals of --centralities, up to 30 (default: 6).")
  private String decimals = "6";

  @Option(
      names = "--closeness",
      paramLabel = "FILE",
      description = "Save node<TAB>closeness lines: 1 over the sum of the distances to each node.")
  private @Nullable Path closeness;

  @Option(
      names = "--reachable",
      paramLabel = "FILE",
      description =
          "Save node<TAB>count lines: how many nodes have a path to each, itself included.")
  private @Nullable Path reachable;

  @Mixin private DistanceOptions method;
  @Mixin private ValueOptions values;

  private record Table(Destination file, String column, Function<Distances, NodeValues> values) {}

  @Override
  void run(Progress progress) throws IOException {
    if (!decimals.matches("all|[12]?[0-9]|30")) {
      throw badUsage("--decimals takes a number from 0 to 30, or all, not " + decimals);
    } else if (values.any() && centralities == null && closeness == null && reachable == null) {
      throw badUsage(
          "--header, --names, --top and --format are for --centralities, --closeness and --reachable");
    }
    // The files are begun first, so that a bad path does not show only after hours of work.
    BvGraph graph = files.wholeGraph(path);
    method.check(this, graph);
    values.check(this, graph, path);
    Destination summary = standardOutput();
    Destination plotFile = plot == null ? null : files.output(plot);
    List<Table> tables = new ArrayList<>();
    if (centralities != null) {
      tables.add(
          new Table(
              files.output(centralities),
              "harmonic",
              found ->
                  decimals.equals("all")
                      ? NodeValues.scores(found::harmonicCentrality)
                      : NodeValues.scores(found::harmonicCentrality, Integer.parseInt(decimals))));
    }
    if (closeness != null) {
      tables.add(
          new Table(
              files.output(closeness), "closeness", found -> NodeValues.scores(found::closeness)));
    }
    if (reachable != null) {
      tables.add(
          new Table(
              files.output(reachable),
              "reachable",
              found -> NodeValues.scores(found::reachable, 0)));
    }
    DistanceReport report =
        method.run(
            this, graph, centralities != null, closeness != null || reachable != null, progress);
    for (Table table : tables) {
      values.write(
          this,
          graph,
          table.column(),
          table.values().apply(report.distances()),
          table.file(),
          progress);
      table.file().commit();
    }
    if (plotFile != null) {
      plotFile.print(new DistancePlot(report).svg()).commit();
    }
    eraseProgress();
    summary.print(json ? report.json() : report.summary());
  }
}
