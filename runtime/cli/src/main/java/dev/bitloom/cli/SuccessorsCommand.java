package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.TextOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "successors", description = "Print each node's successors on a line.")
final class SuccessorsCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "NODE",
      description = "Node ids, or names.")
  private List<String> nodes;

  @Mixin private NameOptions names;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
    long[] ids = names.nodes(this, nodes, graph, path);
    TextOutput text = new TextOutput(standardOutput().out());
    NodeCursor cursor = graph.cursor();
    for (long id : ids) {
      cursor.seek(id);
      for (int i = 0; i < cursor.outdegree(); i++) {
        names.print(i == 0 ? text : text.character(' '), cursor.successors()[i], graph, ' ');
      }
      text.character('\n');
    }
    text.flush();
  }
}
