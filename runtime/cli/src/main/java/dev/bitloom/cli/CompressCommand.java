package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.files.FormatKeys;
import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.files.Replacement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "compress", description = "Write a graph again, with other options or endianness.")
final class CompressCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "INPUT", description = GRAPH_HELP)
  private Path input;

  @Parameters(index = "1", paramLabel = "OUT", description = "The basename to write.")
  private Path out;

  @Mixin private OutputOptions output;

  @Override
  void run(Progress progress) throws IOException {
    BvOptions given = output.toOptions(this, progress);
    GraphFiles files = GraphFiles.locate(out);
    Replacement.checkWritable(files, given.overwrite());
    try (BvGraph graph = BvGraph.open(input)) {
      BvOptions chosen = output.fitted(given, graph);
      CompressionStats stats = BvCompressor.compress(graph, files.basename(), chosen);
      String size =
          stats.arcs() == 0
              ? ""
              : String.format(Locale.ROOT, " (%.3f per arc)", stats.bitsPerArc());
      note("wrote " + files.basename() + ": " + stats + size);
      if (FormatKeys.definesCodes(chosen.endianness(), chosen.codes())) {
        note(
            "only Bitloom reads these codes; `bitloom tune` on the graph prints their @CodecFamily");
      }
    }
  }
}
