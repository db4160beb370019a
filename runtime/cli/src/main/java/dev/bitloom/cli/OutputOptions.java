package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CodeTuner;
import dev.bitloom.graph.internal.format.BvProperties;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.write.CodeText;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.Endianness;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that writes a graph. */
final class OutputOptions {
  @Mixin private RecordOptions records;

  @Option(
      names = "--layout",
      paramLabel = "standard|compact",
      description = "A compact graph is smaller, and only Bitloom reads it (default: standard).")
  private @Nullable Layout layout;

  @Option(
      names = "--endianness",
      paramLabel = "big|little",
      description = "The order of the bits; WebGraph reads only big (default: big).")
  private @Nullable Endianness endianness;

  @Option(
      names = "--code",
      paramLabel = "FIELD=CODE",
      description = {
        "A field's code, as in residuals=zeta(2); may be repeated. The fields are outdegrees,"
            + " references, blocks, intervals and residuals, and the finer blockCounts,"
            + " intervalCounts, intervalStarts, intervalLengths and firstResiduals."
      })
  private List<String> codes = new ArrayList<>();

  @Option(
      names = "--fit-codes",
      description = "Fit a code to each field that --code does not name. Only Bitloom reads these.")
  private boolean fitCodes;

  @Option(
      names = "--no-offsets",
      description = "Leave out the .offsets files, which only the peers need.")
  private boolean noOffsets;

  /** Returns the options for sorting and writing, which fit the codes if that was asked for. */
  BuildOptions toBuildOptions(BaseCommand command, Progress progress) {
    BuildOptions build =
        command.options.toBuildOptions(progress).withCompression(toOptions(command, progress));
    return fitCodes ? build.withTuning(this::fitted) : build;
  }

  /** Returns how a graph's format differs from an old one's where no option asked for that. */
  List<String> unaskedChanges(BvGraph old, BvProperties written) {
    List<String> changes = new ArrayList<>();
    if (layout == null && old.layout() == Layout.COMPACT) {
      changes.add("--layout from compact to standard");
    }
    if (!noOffsets
        && !old.hasOffsets()
        && old.layout() == Layout.STANDARD
        && written.compact().isEmpty()) {
      changes.add("--no-offsets from on to off");
    }
    if (endianness == null && old.endianness() != written.endianness()) {
      changes.add(
          "--endianness from " + old.endianness().name().toLowerCase(Locale.ROOT) + " to big");
    }
    changes.addAll(records.unaskedChanges(old, written));
    BvCodeSet asked = withNamedCodes(old.codes());
    for (BvField field : BvField.values()) {
      if (!fitCodes
          && layout != Layout.COMPACT
          && !asked.get(field).equals(written.codes().get(field))) {
        changes.add(
            "--code "
                + field.key()
                + " from "
                + Excerpt.of(old.codes().get(field).toString())
                + " to "
                + written.codes().get(field));
      }
    }
    return changes;
  }

  /** Returns the options, with the codes that were named and not yet any fitted ones. */
  private BvOptions toOptions(BaseCommand command, Progress progress) {
    if (layout == Layout.COMPACT && (fitCodes || !codes.isEmpty())) {
      throw command.badUsage(
          "--layout compact fits its own codes; leave out --code and --fit-codes");
    }
    try {
      return records
          .toOptions(command)
          .withCodes(withNamedCodes(BvCodeSet.DEFAULT))
          .withEndianness(Objects.requireNonNullElse(endianness, Endianness.BIG))
          .withLayout(Objects.requireNonNullElse(layout, Layout.STANDARD))
          .withOffsets(!noOffsets)
          .withOverwrite(command.options.force)
          .withProgress(progress);
    } catch (IllegalArgumentException e) {
      throw command.badUsage("--code: " + e.getMessage());
    }
  }

  /** Returns the options with codes fitted to a graph, if that was asked for. */
  BvOptions fitted(BvOptions options, Graph graph) {
    return fitCodes
        ? options.withCodes(withNamedCodes(CodeTuner.measure(graph, options).bestCodes()))
        : options;
  }

  private BvCodeSet withNamedCodes(BvCodeSet base) {
    return CodeText.assigned(base, codes);
  }
}
