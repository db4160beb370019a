package dev.bitloom.cli;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.files.BvProperties;
import dev.bitloom.graph.files.FormatKeys;
import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.files.Layer;
import dev.bitloom.graph.files.Replacement;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.sort.BuildOptions;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Mixin;

/** A command that writes a graph. */
abstract class WritingCommand extends BaseCommand {
  static final String OUT_HELP = "The basename to write.";

  @Mixin OutputOptions output;
  @Mixin LabelOptions labels;

  /** Returns the output as it was given. */
  abstract Path out();

  abstract CompressionStats write(Path basename, BuildOptions build) throws IOException;

  @Override
  final void run(Progress progress) throws IOException {
    if (out().toString().equals("-") || out().toString().isEmpty()) {
      throw badUsage("OUT must be a basename, since a graph is several files");
    }
    BuildOptions build = output.toBuildOptions(this, progress);
    GraphFiles files = GraphFiles.locate(out());
    Replacement.checkWritable(files, options.force);
    CompressionStats stats = write(files.basename(), build);
    String size =
        stats.arcs() == 0 ? "" : String.format(Locale.ROOT, " (%.3f per arc)", stats.bitsPerArc());
    note("wrote " + files.basename() + ": " + stats + size);
    List<Layer> layers = Layer.follow(files);
    BvProperties written = BvProperties.read(layers.get(layers.size() - 1).files());
    if (FormatKeys.definesCodes(written.endianness(), written.codes())) {
      note("only Bitloom reads these codes; `bitloom tune` on the graph prints their @CodecFamily");
    }
    LabelledBvGraph.specOf(files.basename())
        .filter(spec -> spec.startsWith("dev.bitloom."))
        .ifPresent(spec -> note("only Bitloom reads these labels: " + spec));
  }

  /** Opens the input, unless writing the output would leave its labels on other arcs. */
  final LabelOptions.Input open(Path input, Path basename) throws IOException {
    List<Layer> layers = Layer.follow(GraphFiles.locate(input));
    Path replaced = new GraphFiles(basename).file(GraphFiles.PROPERTIES);
    for (Layer under : layers.subList(1, layers.size())) {
      if (Files.exists(replaced)
          && Files.isSameFile(replaced, under.files().current(GraphFiles.PROPERTIES))) {
        throw new FileSystemException(
            basename.toString(),
            null,
            "the labels of " + input + " depend on this graph; choose another output");
      }
    }
    return labels.open(this, input);
  }
}
