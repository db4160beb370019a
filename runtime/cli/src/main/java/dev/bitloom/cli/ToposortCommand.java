package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.ParallelRows;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.structure.CycleException;
import dev.bitloom.graph.structure.TopologicalSort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "toposort",
    description = "Write one node on each line, so that every arc leads to a later line.")
final class ToposortCommand extends BaseCommand {
  private static final int MOST_SHOWN = 100;

  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      defaultValue = "-",
      description = FILE_HELP)
  private Path file;

  @Mixin private NameOptions names;
  @Mixin private HeaderOption header;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.wholeGraph(path);
    LongFunction<String> word = names.wanted ? NameOptions.of(graph, path)::name : Long::toString;
    Destination destination = files.output(file);
    LongStream order;
    try {
      order = TopologicalSort.of(graph).progress(progress).run();
    } catch (CycleException e) {
      throw new IllegalArgumentException(describe(e.cycle(), word), e);
    }
    progress.start("writing", "nodes", graph.numNodes());
    ParallelRows.print(
        order,
        (node, text) -> names.print(text, node, graph, '\t').character('\n'),
        destination.print(header.row("node")).out(),
        options.threads,
        new Pace(progress::advance));
    destination.commit();
  }

  private String describe(long[] cycle, LongFunction<String> word) {
    return path
        + " has no topological order, as it has a cycle of length "
        + cycle.length
        + ": "
        + Arrays.stream(cycle).limit(MOST_SHOWN).mapToObj(word).collect(Collectors.joining(" -> "))
        + (cycle.length > MOST_SHOWN ? " -> ... -> " : " -> ")
        + word.apply(cycle[0]);
  }
}
