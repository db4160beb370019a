package dev.bitloom.cli;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.properties.BvProperties;
import dev.bitloom.graph.properties.FormatKeys;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.store.GraphStore;
import dev.bitloom.graph.store.Reservation;
import dev.bitloom.graph.store.Snapshot;
import java.io.IOException;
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
    Reservation reservation = files.graphOutput(out());
    Path basename = reservation.store().basename();
    CompressionStats stats = reservation.lend(() -> write(basename, build));
    String size =
        stats.arcs() == 0 ? "" : String.format(Locale.ROOT, " (%.3f per arc)", stats.bitsPerArc());
    note("wrote " + basename + ": " + stats + size);
    describe(reservation.store().open());
  }

  /** Tells what the user may not expect of the graph that was written. */
  private void describe(Snapshot written) throws IOException {
    BvProperties format = written.properties();
    List<String> changes =
        files.replacedInput().map(old -> output.unaskedChanges(old, format)).orElse(List.of());
    if (!changes.isEmpty()) {
      note(
          "options that were left out took their defaults, which changed "
              + String.join(", ", changes));
    }
    if (FormatKeys.definesCodes(format.endianness(), format.codes())) {
      note("only Bitloom reads these codes; `bitloom tune` on the graph prints their @CodecFamily");
    }
    written
        .labels()
        .flatMap(top -> top.layer().labelSpec())
        .filter(spec -> spec.startsWith("dev.bitloom."))
        .ifPresent(spec -> note("only Bitloom reads these labels: " + spec));
    String name = String.valueOf(written.basename().getFileName());
    if (name.lastIndexOf('.') > 0) {
      String other = name.substring(0, name.lastIndexOf('.'));
      String risk =
          "webgraph-rs takes the basename "
              + name
              + " for "
              + other
              + "; if you use it, choose a name with no dot";
      if (new GraphStore(written.basename().resolveSibling(other)).holdsGraph()) {
        warn(risk + ", or it will read that graph");
      } else {
        note(risk);
      }
    }
  }
}
