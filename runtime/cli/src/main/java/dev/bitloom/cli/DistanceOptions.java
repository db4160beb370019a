package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.distance.ExactDistances;
import dev.bitloom.graph.distance.HyperBall;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that find distances. */
final class DistanceOptions {
  @Option(names = "--exact", description = "Count every pair; the time grows as nodes times arcs.")
  private boolean exact;

  @Option(
      names = "--registers",
      paramLabel = "N",
      description =
          "HyperBall's registers for each node, a power of two; four times as many halve the error (default: 64 to 1024, by the number of nodes).")
  private @Nullable Integer registers;

  @Option(names = "--seed", paramLabel = "N", description = "HyperBall's seed (default: 0).")
  private @Nullable Long seed;

  /** Finds what is wrong with the options before the work starts. */
  void check(BaseCommand command, Graph graph) {
    if (exact && (registers != null || seed != null)) {
      throw command.badUsage(
          "--registers and --seed are for estimates; leave them out with --exact");
    }
    hyperBall(command, graph);
  }

  DistanceReport run(
      BaseCommand command,
      BvGraph graph,
      boolean centralities,
      boolean closeness,
      Progress progress) {
    if (exact) {
      ExactDistances job =
          ExactDistances.of(graph)
              .threads(command.options.threads)
              .centralities(centralities)
              .closeness(closeness)
              .progress(progress);
      job = command.options.memory == null ? job : job.memory(command.options.memory);
      if (!command.options.quiet && ExactForecast.isLarge(graph)) {
        command.note(ExactForecast.describe(graph, job.cost()));
      }
      return new DistanceReport(
          graph.givenBasename(), graph.numArcs(), job.run(), Optional.empty());
    }
    HyperBall job =
        hyperBall(command, graph)
            .centralities(centralities)
            .closeness(closeness)
            .progress(progress);
    DistanceReport.Estimate how =
        new DistanceReport.Estimate(job.registers(), Objects.requireNonNullElse(seed, 0L));
    return new DistanceReport(
        graph.givenBasename(), graph.numArcs(), job.seed(how.seed()).run(), Optional.of(how));
  }

  private HyperBall hyperBall(BaseCommand command, Graph graph) {
    HyperBall job = HyperBall.of(graph).threads(command.options.threads);
    job = command.options.memory == null ? job : job.memory(command.options.memory);
    try {
      return registers == null ? job : job.registers(registers);
    } catch (IllegalArgumentException e) {
      throw command.badUsage("--registers: " + e.getMessage());
    }
  }
}
