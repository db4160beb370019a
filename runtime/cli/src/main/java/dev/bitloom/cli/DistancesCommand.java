package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.distance.Distances;
import dev.bitloom.graph.distance.ExactDistances;
import dev.bitloom.graph.distance.HyperBall;
import dev.bitloom.graph.rows.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "distances",
    description = "Show how far apart the nodes are: estimated with HyperBall, or exactly.")
final class DistancesCommand extends BaseCommand {
  /** Centralities are saved with six decimals. */
  private static final long MILLION = 1_000_000;

  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Option(names = "--exact", description = "Count every pair; the time grows as nodes times arcs.")
  private boolean exact;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--registers",
      paramLabel = "N",
      description =
          "HyperBall's registers for each node, a power of two; four times as many halve the"
              + " error (default: 64 to 1024, by the number of nodes).")
  private @Nullable Integer registers;

  @Option(names = "--seed", paramLabel = "N", description = "HyperBall's seed (default: 0).")
  private @Nullable Long seed;

  @Option(names = "--plot", paramLabel = "FILE", description = "Save a plot as SVG.")
  private @Nullable Path plot;

  @Option(
      names = "--centralities",
      paramLabel = "FILE",
      description = "Save node<TAB>harmonic centrality lines, from the distances to each node.")
  private @Nullable Path centralities;

  @Override
  void run(Progress progress) throws IOException {
    checkOptions();
    // The files are begun first, so that a bad path does not show only after hours of work.
    BvGraph graph = files.graph(path);
    Destination summary = standardOutput();
    Destination plotFile = plot == null ? null : files.output(plot);
    Destination centralitiesFile = centralities == null ? null : files.output(centralities);
    DistanceReport report = exact ? count(graph, progress) : estimate(graph, progress);
    if (centralitiesFile != null) {
      writeCentralities(report.distances(), centralitiesFile.out());
      centralitiesFile.commit();
    }
    if (plotFile != null) {
      plotFile.print(new DistancePlot(report).svg()).commit();
    }
    if (streams().interactive() && !options.quiet) {
      streams().err().append(ProgressBar.ERASE).flush();
    }
    summary.print(json ? report.json() : report.summary());
  }

  private void checkOptions() {
    if (exact && (registers != null || seed != null)) {
      throw badUsage("--registers and --seed are for estimates; leave them out with --exact");
    }
  }

  private DistanceReport count(BvGraph graph, Progress progress) {
    ExactDistances job =
        ExactDistances.of(graph)
            .threads(options.threads)
            .centralities(centralities != null)
            .progress(progress);
    if (!options.quiet && ExactForecast.isLarge(graph)) {
      note(ExactForecast.describe(graph, job.cost()));
    }
    return new DistanceReport(graph.givenBasename(), graph.numArcs(), job.run(), Optional.empty());
  }

  private DistanceReport estimate(BvGraph graph, Progress progress) {
    HyperBall job = hyperBall(graph).centralities(centralities != null).progress(progress);
    DistanceReport.Estimate how =
        new DistanceReport.Estimate(job.registers(), Objects.requireNonNullElse(seed, 0L));
    Distances distances = job.seed(how.seed()).run();
    return new DistanceReport(graph.givenBasename(), graph.numArcs(), distances, Optional.of(how));
  }

  private HyperBall hyperBall(Graph graph) {
    HyperBall job = HyperBall.of(graph).threads(options.threads);
    try {
      return registers == null ? job : job.registers(registers);
    } catch (IllegalArgumentException e) {
      throw badUsage("--registers: " + e.getMessage());
    }
  }

  private static void writeCentralities(Distances distances, OutputStream out) throws IOException {
    TextOutput text = new TextOutput(out);
    for (long node = 0; node < distances.function().numNodes(); node++) {
      long millionths = Math.round(distances.harmonicCentrality(node) * MILLION);
      text.number(node).character('\t').number(millionths / MILLION).character('.');
      for (long place = MILLION / 10; place > 0; place /= 10) {
        text.number(millionths / place % 10);
      }
      text.character('\n');
    }
    text.flush();
  }
}
