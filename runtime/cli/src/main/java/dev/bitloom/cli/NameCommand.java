package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.store.Naming;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.VertexNames;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "name",
    description = "Attach a list of vertices to a graph as its names. No arc is rewritten.")
final class NameCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Option(
      names = "--vertices",
      required = true,
      paramLabel = "FILE",
      description =
          "A file or a directory with a row of id and name, or only a name, for each node; may be repeated.")
  private List<Path> vertices;

  @Option(
      names = "--vertex-columns",
      paramLabel = "[ID,]NAME",
      description = "The vertices' columns, by numbers from 1 or by their names.")
  private @Nullable String columns;

  @Option(
      names = "--vertex-member",
      paramLabel = "PATH",
      description = "The file to read in an archive.")
  private @Nullable String member;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1252 (default: UTF-8, -16 or -32).")
  private @Nullable String encoding;

  @Option(names = "--no-quotes", description = "Take double quotes for data.")
  private boolean noQuotes;

  @Option(names = "--no-comments", description = "Take lines that start with # or %% for data.")
  private boolean noComments;

  @Option(
      names = "--rename-repeats",
      description = "Name a node name#id if a lower one has its name.")
  private boolean renames;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
    Naming.check(OpenGraphs.filesOf(graph), options.force);
    List<Path> lists = new ArrayList<>();
    for (Path list : vertices) {
      lists.add(list.equals(RunFiles.STANDARD_STREAM) ? Path.of("/dev/stdin") : list);
      if (OpenGraphs.filesOf(graph).mayHave(list)) {
        throw new FileSystemException(
            list.toString(), null, "this name belongs to the graph's own files; rename the list");
      }
    }
    VertexNames job = VertexNames.of(lists.toArray(Path[]::new));
    job = columns == null ? job : job.vertexColumns(columns.split(",", -1));
    job = member == null ? job : job.vertexMember(member);
    job = encoding == null ? job : job.encoding(TextOptions.charset(encoding));
    job = noQuotes ? job.noQuotes() : job;
    job = noComments ? job.noComments() : job;
    job = renames ? job.renameRepeats() : job;
    NodeNames names = job.read(graph.numNodes(), options.toBuildOptions(progress));
    graph.writeNames(names, options.force);
    note(
        "named the "
            + graph.numNodes()
            + " nodes of "
            + graph.givenBasename()
            + (names.size() == 0 ? "" : "; node 0 is " + Excerpt.of(names.name(0))));
  }
}
