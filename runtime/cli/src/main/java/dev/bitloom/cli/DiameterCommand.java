package dev.bitloom.cli;

import com.google.gson.JsonObject;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.distance.Diameter;
import dev.bitloom.graph.distance.SumSweep;
import dev.bitloom.graph.internal.files.TextOutput;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diameter",
    description = "Print the longest finite distance, exactly, and two nodes that have it.")
final class DiameterCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Option(
      names = "--transpose",
      paramLabel = "GRAPH",
      description =
          "The graph's transpose; an undirected graph is its own (default: make one in the heap).")
  private @Nullable Path transpose;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private NameOptions names;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.wholeGraph(path);
    if (names.wanted) {
      NameOptions.of(graph, path);
    }
    SumSweep job = SumSweep.of(graph).threads(options.threads).progress(progress);
    job = options.memory == null ? job : job.memory(options.memory);
    if (transpose != null) {
      job.transpose(files.wholeGraph(transpose));
    }
    Destination out = standardOutput();
    Diameter diameter = job.run();
    eraseProgress();
    if (json) {
      JsonObject object = new JsonObject();
      object.addProperty("diameter", diameter.length());
      add(object, "source", diameter.source(), graph);
      add(object, "target", diameter.target(), graph);
      object.addProperty("visits", diameter.visits());
      out.print(Json.text(object));
      return;
    }
    TextOutput text = new TextOutput(out.out());
    text.text("diameter\t").number(diameter.length()).character('\n');
    if (graph.numNodes() > 0) {
      names.print(text.text("source\t"), diameter.source(), graph, '\t').character('\n');
      names.print(text.text("target\t"), diameter.target(), graph, '\t').character('\n');
    }
    text.flush();
  }

  private void add(JsonObject object, String key, long node, Graph graph) {
    if (node >= 0 && names.wanted) {
      object.addProperty(key, NameOptions.of(graph, path).name(node));
    } else {
      object.addProperty(key, node < 0 ? null : Long.valueOf(node));
    }
  }
}
