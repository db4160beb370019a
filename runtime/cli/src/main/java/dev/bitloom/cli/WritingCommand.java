package dev.bitloom.cli;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.sort.BuildOptions;
import java.io.IOException;
import java.nio.file.Path;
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
  void run(Progress progress) throws IOException {
    written(new GraphDestination(this, out(), output, progress).write(this::write));
  }

  /** Says anything more about the graph that was written. */
  void written(Snapshot graph) {}
}
