package dev.bitloom.cli;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.format.BvProperties;
import dev.bitloom.graph.internal.format.FormatKeys;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Parts;
import dev.bitloom.graph.internal.store.Reservation;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.sort.BuildOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/**
 * Where a command writes a graph. The name is locked from the start, and the user is told what came
 * of it.
 */
final class GraphDestination {
  private final BaseCommand command;
  private final OutputOptions output;
  private final BuildOptions build;
  private final Reservation reservation;

  /** Writes a graph. */
  @FunctionalInterface
  interface Job {
    CompressionStats write(Path basename, BuildOptions build) throws IOException;
  }

  GraphDestination(BaseCommand command, Path out, OutputOptions output, Progress progress)
      throws IOException {
    if (out.toString().equals("-") || out.toString().isEmpty()) {
      throw command.badUsage("OUT must be a basename, since a graph is several files");
    }
    this.command = command;
    this.output = output;
    this.build = output.toBuildOptions(command, progress);
    this.reservation = command.files.graphOutput(out);
  }

  /** Runs a job, and returns the graph's files. */
  Snapshot write(Job job) throws IOException {
    Path basename = reservation.store().basename();
    Set<String> lost = attachments();
    CompressionStats stats =
        job.write(basename, build.withCompression(reservation.lendTo(build.compression())));
    String size =
        stats.arcs() == 0 ? "" : String.format(Locale.ROOT, " (%.3f per arc)", stats.bitsPerArc());
    command.note("wrote " + basename + ": " + stats + size);
    Snapshot written = reservation.store().open();
    lost.removeAll(attachments());
    if (!lost.isEmpty()) {
      command.note(
          "the graph that this replaced had " + String.join(" and ", lost) + ", and this has none");
    }
    describe(written);
    return written;
  }

  /** Returns what the graph at the output has besides its arcs. */
  private Set<String> attachments() {
    Set<String> found = new TreeSet<>();
    for (String part : List.of(Parts.LABELS, Parts.NAMES)) {
      if (Files.exists(reservation.store().file(part))) {
        found.add(part.replace(".", ""));
      }
    }
    return found;
  }

  /** Tells what the user may not expect of the graph that was written. */
  private void describe(Snapshot written) throws IOException {
    BvProperties format = written.properties();
    List<String> changes =
        command
            .files
            .replacedInput()
            .map(old -> output.unaskedChanges(old, format))
            .orElse(List.of());
    if (!changes.isEmpty()) {
      command.note(
          "options that were left out took their defaults, which changed "
              + String.join(", ", changes));
    }
    if (format.compact().isEmpty()
        && FormatKeys.definesCodes(format.endianness(), format.codes())) {
      command.note(
          "only Bitloom reads these codes; `bitloom tune` on the graph prints their @CodecFamily");
    }
    written
        .labels()
        .flatMap(top -> top.layer().labelSpec())
        .filter(spec -> spec.startsWith("dev.bitloom."))
        .ifPresent(spec -> command.note("only Bitloom reads these labels: " + spec));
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
        command.warn(risk + ", or it will read that graph");
      } else {
        command.note(risk);
      }
    }
  }
}
