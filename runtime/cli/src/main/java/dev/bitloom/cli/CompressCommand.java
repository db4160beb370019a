package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Parts;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.TextImport;
import dev.bitloom.graph.text.internal.unpack.Unpacker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compress",
    description =
        "Make a graph of edge lists or other files, or write a graph again with other options.")
final class CompressCommand extends WritingCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT... OUT",
      hideParamSyntax = true,
      description =
          "One graph, or any number of files, archives and directories, with - for standard input; and then the basename to write.")
  private List<Path> paths;

  @Option(names = "--names", description = "Take nodes as names, not ids, and store the names.")
  private boolean names;

  @Option(
      names = "--dry-run",
      description =
          "Print how each input would be read, and its first arcs. Nothing is written, and OUT may be left out.")
  private boolean dryRun;

  @Mixin private TextOptions text;

  @Override
  void run(Progress progress) throws IOException {
    if (!dryRun) {
      super.run(progress);
      return;
    }
    Path last = paths.get(paths.size() - 1);
    boolean hasOut =
        paths.size() > 1 && !Files.exists(last) && !last.equals(RunFiles.STANDARD_STREAM);
    List<Path> inputs = paths.subList(0, paths.size() - (hasOut ? 1 : 0));
    if (isGraph(inputs.get(0))) {
      throw badUsage("--dry-run is for text, but " + inputs.get(0) + " is a graph");
    }
    if (hasOut) {
      note(last + " is taken for OUT, and is not written");
    }
    List<String> lines = importOf(inputs).dryRun(output.toBuildOptions(this, progress));
    eraseProgress();
    Destination out = standardOutput();
    for (Message line : Message.allIn(lines)) {
      out.print(Flags.into(line) + "\n");
    }
  }

  @Override
  Path out() {
    if (paths.size() < 2) {
      throw badUsage("give at least one INPUT, and then OUT, the basename to write");
    }
    return paths.get(paths.size() - 1);
  }

  @Override
  CompressionStats write(Path basename, BuildOptions build) throws IOException {
    List<Path> inputs = paths.subList(0, paths.size() - 1);
    if (inputs.size() == 1 && isGraph(inputs.get(0))) {
      return recompress(inputs.get(0), basename, build.compression());
    }
    // `bitloom compress part-*`, with the output forgotten, would leave out the last shard.
    if (inputs.size() > 1 && Files.exists(basename) && !options.force) {
      throw badUsage(
          "the last argument is the output, but "
              + basename
              + " is a "
              + (Files.isDirectory(basename) ? "directory" : "file")
              + "; add the basename to write, or --force if this is it");
    }
    TextImport.Report report = importOf(inputs).compress(basename, build);
    Message.allIn(report.notes()).forEach(guess -> note(Flags.into(guess)));
    if (report.repeats() > 0) {
      String arcs = report.repeats() + (report.repeats() == 1 ? " repeated arc" : " repeated arcs");
      note(text.hasWeights() ? "merged " + arcs + " into the weights" : "dropped " + arcs);
    }
    return report.stats();
  }

  private TextImport importOf(List<Path> inputs) throws IOException {
    if (text.readsStandardInput() && inputs.contains(RunFiles.STANDARD_STREAM)) {
      throw badUsage("standard input cannot hold both the vertices and the arcs");
    }
    TextImport job = text.toImport(this, names, labels);
    for (Path input : inputs) {
      if (input.equals(RunFiles.STANDARD_STREAM)) {
        job.stream(files.standardInput(), "standard input");
      } else if (isGraph(input)) {
        throw badUsage(input + " is a graph; only text files can be given several at a time");
      } else {
        job.file(input);
      }
    }
    return job;
  }

  /**
   * A file is text, unless it is one of a graph's; METIS too calls its files {@code .graph}. Any
   * other path is a basename if it can be.
   */
  private boolean isGraph(Path input) throws IOException {
    GraphStore store = GraphStore.locate(input);
    boolean exists = Files.exists(input) && !Files.isDirectory(input);
    boolean described = store.holdsGraph();
    if (input.equals(RunFiles.STANDARD_STREAM) || (exists && store.basename().equals(input))) {
      return false;
    } else if (Files.isDirectory(input)) {
      return described && !text.any();
    } else if (exists && !described && input.equals(store.file(Parts.GRAPH))) {
      if (text.hasFormat() || !Files.isRegularFile(input) || Unpacker.mayHoldText(input)) {
        return false;
      }
      throw new NoSuchFileException(
          store.file(Parts.PROPERTIES).toString(),
          null,
          "no such file; put it beside " + input + ", or give --format if that is no BV graph");
    }
    return described || (!exists && Files.exists(store.file(Parts.GRAPH)));
  }

  private CompressionStats recompress(Path input, Path basename, BvOptions given)
      throws IOException {
    if (text.any()) {
      List<String> refused = givenAmong(text);
      throw badUsage(
          String.join(", ", refused)
              + (refused.size() == 1 ? " is" : " are")
              + " for text, but "
              + input
              + " is a graph"
              + (refused.contains("--vertices")
                  ? "; `bitloom name` attaches its vertices in place"
                  : ""));
    } else if (Files.isDirectory(input)) {
      warn(
          input
              + " is both a graph and a directory, and the graph is read; for the directory's files, write "
              + input.resolve("."));
    }
    BvGraph arcs = files.graph(input);
    Graph graph = labels.applyTo(this, arcs);
    if (names) {
      NameOptions.of(graph, input);
    }
    return BvCompressor.compress(graph, basename, output.fitted(given, arcs));
  }
}
