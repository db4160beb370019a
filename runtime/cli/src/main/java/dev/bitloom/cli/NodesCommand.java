package dev.bitloom.cli;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.GraphExport;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "nodes",
    description = "Print id<TAB>name for each node, as compress --vertices reads them.")
final class NodesCommand extends BaseCommand {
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
      names = "--prefix",
      paramLabel = "TEXT",
      description = "Print only the nodes whose names start with this.")
  private String prefix = "";

  @Mixin private HeaderOption header;

  @Override
  void run(Progress progress) throws IOException {
    NodeNames names = NameOptions.of(files.graph(path), path);
    Destination destination = files.output(file).print(header.row("id", "name"));
    GraphExport.writeNames(names, prefix, destination.out(), options.threads, progress);
    destination.commit();
  }
}
