package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.store.GraphStore;
import dev.bitloom.graph.store.Parts;
import dev.bitloom.graph.text.GraphFormat;
import dev.bitloom.graph.text.TextImport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compress",
    description = "Make a graph of edge lists, or write a graph again with other options.")
final class CompressCommand extends WritingCommand {

  @Parameters(
      arity = "2..*",
      paramLabel = "INPUT... OUT",
      hideParamSyntax = true,
      description =
          "One graph, or any number of text files, gzipped or not, with - for standard input; and"
              + " then the basename to write.")
  private List<Path> paths;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "The number of nodes (default: the largest id plus one).")
  private @Nullable Long nodes;

  @Option(names = "--names", description = "Take nodes as names, not ids, and store the names.")
  private boolean names;

  @Option(
      names = "--weights",
      paramLabel = "column|count",
      description = "Label each arc with its third column, or with how often it comes.")
  private TextImport.@Nullable Weights weights;

  @Option(
      names = "--format",
      paramLabel = "arcs|ascii|mtx",
      description = "The text's format (default: told by its name and first lines).")
  private @Nullable GraphFormat format;

  @Option(
      names = "--header",
      paramLabel = "ROWS",
      description = "How many rows of an edge list come before its arcs (default: detected).")
  private @Nullable Integer headerRows;

  @Override
  Path out() {
    return paths.get(paths.size() - 1);
  }

  @Override
  CompressionStats write(Path basename, BuildOptions build) throws IOException {
    List<Path> inputs = paths.subList(0, paths.size() - 1);
    if (inputs.size() == 1 && isGraph(inputs.get(0))) {
      return recompress(inputs.get(0), basename, build.compression());
    }
    // `bitloom compress part-*`, with the output forgotten, would leave out the last shard.
    if (inputs.size() > 1 && Files.isRegularFile(basename) && !options.force) {
      throw badUsage(
          "the last argument is the output, but "
              + basename
              + " is a file; add the basename to"
              + " write, or --force if this is it");
    }
    TextImport text = configured();
    for (Path input : inputs) {
      if (input.equals(RunFiles.STANDARD_STREAM)) {
        text.stream(files.standardInput(), "standard input");
      } else if (isGraph(input)) {
        throw badUsage(input + " is a graph; only text files can be given several at a time");
      } else {
        text.file(input);
      }
    }
    TextImport.Report report = text.compress(basename, build);
    report.notes().forEach(guess -> note(Flags.into(guess)));
    if (report.repeats() > 0) {
      String arcs = report.repeats() + (report.repeats() == 1 ? " repeated arc" : " repeated arcs");
      note(weights == null ? "dropped " + arcs : "merged " + arcs + " into the weights");
    }
    return report.stats();
  }

  /** A file is text, unless it is one of a graph's. Any other path is a basename if it can be. */
  private static boolean isGraph(Path input) throws IOException {
    GraphStore store = GraphStore.locate(input);
    boolean exists = Files.exists(input) && !Files.isDirectory(input);
    boolean described = store.holdsGraph();
    if (input.equals(RunFiles.STANDARD_STREAM) || (exists && store.basename().equals(input))) {
      return false;
    } else if (exists && !described && input.equals(store.file(Parts.GRAPH))) {
      throw new NoSuchFileException(
          store.file(Parts.PROPERTIES).toString(),
          null,
          "no such file; put it beside " + input + ", or rename that if it is an edge list");
    }
    return described || (!exists && Files.exists(store.file(Parts.GRAPH)));
  }

  private TextImport configured() {
    if (names && nodes != null) {
      throw badUsage("--nodes cannot go with --names, where the nodes are those that arcs name");
    } else if (weights == null ? labels.hasCode() : labels.dropped) {
      throw badUsage("--label-code needs --weights, and --no-labels cannot go with it");
    }
    TextImport text = new TextImport();
    try {
      text = names ? text.names() : text;
      text = nodes == null ? text : text.nodes(nodes);
      text = format == null ? text : text.format(format);
      text = headerRows == null ? text : text.headerRows(headerRows);
    } catch (IllegalArgumentException e) {
      throw badUsage(String.valueOf(e.getMessage()));
    }
    return weights == null
        ? text
        : text.weights(weights, labels.codec(this, LabelCodec.gamma("weight")));
  }

  private CompressionStats recompress(Path input, Path basename, BvOptions given)
      throws IOException {
    if (nodes != null || weights != null || format != null || headerRows != null) {
      throw badUsage(
          "--nodes, --weights, --format and --header are for text, but " + input + " is a graph");
    }
    BvGraph arcs = files.graph(input);
    Graph graph = labels.applyTo(this, arcs);
    if (names) {
      NameOptions.of(graph, input);
    }
    return BvCompressor.compress(graph, basename, output.fitted(given, arcs));
  }
}
