package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.visit.ParallelBreadthFirstVisit;
import dev.bitloom.graph.visit.WeightedPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "bfs",
    description = "Print node<TAB>distance for all that the roots lead to, nearest first.")
final class BfsCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "ROOT",
      description = "Node ids, or names. A distance is from the nearest of them.")
  private List<String> roots = new ArrayList<>();

  @Option(
      names = "--max-distance",
      paramLabel = "N",
      converter = Distance.class,
      description = "Go no further than this many arcs, or with --weighted this sum of weights.")
  private @Nullable BigDecimal maxDistance;

  @Mixin private NodeOptions nodes;
  @Mixin private WeightOption weights;
  @Mixin private HeaderOption header;

  @Override
  void run(Progress progress) throws IOException {
    if (maxDistance != null && maxDistance.signum() < 0) {
      throw badUsage("--max-distance must be 0 or more, not " + maxDistance);
    } else if (maxDistance != null
        && !weights.wanted
        && maxDistance.stripTrailingZeros().scale() > 0) {
      throw badUsage("--max-distance counts arcs unless --weighted is given, so it must be whole");
    }
    BvGraph graph = files.graph(path);
    long[] ids = nodes.readKnown(this, roots, graph, path, progress);
    Optional<BigDecimal> limit = Optional.ofNullable(maxDistance);
    LabelledGraph weighted = weights.wanted ? WeightOption.of(graph, false) : null;
    TextOutput text = new TextOutput(standardOutput().out());
    text.text(header.row("node", "distance"));
    if (weighted != null) {
      WeightedPaths.of(weighted)
          .progress(progress)
          .visit(
              ids,
              step ->
                  limit.filter(most -> step.distance().compareTo(most) > 0).isEmpty()
                      && print(text, weighted, step));
    } else {
      WeightOption.noteUnused(this, graph);
      BigDecimal endless = BigDecimal.valueOf(Long.MAX_VALUE);
      ParallelBreadthFirstVisit.of(graph)
          .threads(options.threads)
          .progress(progress)
          .visit(
              ids,
              limit.orElse(endless).min(endless).longValue(),
              (node, distance) -> print(text, graph, node, distance));
    }
    text.flush();
  }

  private boolean print(TextOutput text, LabelledGraph graph, WeightedPaths.Step step) {
    try {
      WeightOption.print(text, step, graph, nodes.names);
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void print(TextOutput text, Graph graph, long node, long distance) {
    try {
      nodes.names.print(text, node, graph, '\t').character('\t').number(distance).character('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static final class Distance implements ITypeConverter<BigDecimal> {
    @Override
    public BigDecimal convert(String text) {
      try {
        return new BigDecimal(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException("'" + text + "' is not a number such as 3 or 2.5");
      }
    }
  }
}
