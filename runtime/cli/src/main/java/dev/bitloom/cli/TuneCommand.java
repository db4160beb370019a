package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CodeTuner;
import dev.bitloom.graph.internal.format.FormatKeys;
import dev.bitloom.graph.text.ValuesFile;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tune",
    description = {
      "Show what each field costs under each code, and print the @CodecFamily to paste.",
      "The family is the one that `compress --fit-codes` uses with the same options. For a graph"
          + " that already defines its own codes, and with no options, it is that graph's.",
      "With --values, do the same for a file of integers."
    })
final class TuneCommand extends BaseCommand {
  private static final String HEADINGS =
      "outdeg ref blkCount block intCount intStart intLength firstRes residual total";

  @Parameters(paramLabel = "GRAPH", arity = "0..1", description = GRAPH_HELP)
  private @Nullable Path path;

  @Option(
      names = "--values",
      paramLabel = "FILE",
      description =
          "In place of a graph: a text with one integer on each line, or - for standard input.")
  private @Nullable Path values;

  @Mixin private RecordOptions records;

  /** The whole output is Java source, so the table is a comment. */
  private final StringBuilder text = new StringBuilder();

  @Override
  void run(Progress progress) throws IOException {
    if (path != null && values == null) {
      tune(files.graph(path), progress);
    } else if (path != null || values == null) {
      throw badUsage("give either a GRAPH or --values FILE");
    } else if (records.anyGiven()) {
      throw badUsage(
          "--window, --max-ref, --min-interval and --effort are for graphs, not for --values");
    } else {
      tune(values, progress);
    }
  }

  private void tune(Path file, Progress progress) throws IOException {
    ValuesReport report = new ValuesReport();
    if (file.equals(RunFiles.STANDARD_STREAM)) {
      progress.start("measuring", "bytes", Progress.UNKNOWN);
      ValuesFile.read(files.standardInput(), "standard input", report::add, progress);
    } else if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory");
    } else {
      try (InputStream in = Files.newInputStream(files.input(file))) {
        progress.start(
            "measuring", "bytes", Files.isRegularFile(file) ? Files.size(file) : Progress.UNKNOWN);
        ValuesFile.read(in, file.toString(), report::add, progress);
      }
    }
    standardOutput().print(report.text());
  }

  private void tune(BvGraph graph, Progress progress) throws IOException {
    CodeTuner tuner = CodeTuner.measure(graph, records.toOptions(this).withProgress(progress));
    double arcs = (double) Math.max(1, graph.numArcs());
    text.append("// Bits per arc that each field takes in each code:\n//\n");
    row("code", (Object[]) HEADINGS.split(" ", -1));
    for (CodeDefinition code : CodeTuner.builtInCodes()) {
      costs(code.toString(), tuner, field -> code, arcs);
    }
    costs("fitted", tuner, tuner::fitted, arcs);
    text.append("//\n");
    costs("default mix", tuner, BvCodeSet.DEFAULT::get, arcs);
    BvCodeSet codes = tuner.bestCodes();
    costs("best mix", tuner, codes::get, arcs);
    if (!records.anyGiven() && FormatKeys.definesCodes(graph.endianness(), graph.codes())) {
      codes = graph.codes();
      text.append("//\n// This graph defines its own codes. The family below reads it.\n");
    }
    standardOutput().print(text.append('\n').append(FamilySource.of("Tuned", codes)));
  }

  private void costs(
      String label, CodeTuner tuner, Function<BvField, CodeDefinition> codes, double arcs) {
    BvField[] fields = BvField.values();
    Object[] cells = new Object[fields.length + 1];
    double total = 0;
    for (int i = 0; i < fields.length; i++) {
      long bits = tuner.bits(fields[i], codes.apply(fields[i]));
      double perArc = bits == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : bits / arcs;
      cells[i] = cell(perArc);
      total += perArc;
    }
    cells[fields.length] = cell(total);
    row(label, cells);
  }

  private static String cell(double bits) {
    return bits >= 1000 ? ">999" : String.format(Locale.ROOT, "%.3f", bits);
  }

  private void row(String label, Object... cells) {
    text.append(String.format(Locale.ROOT, "// %-15s", label));
    text.append(String.format(Locale.ROOT, "%10s".repeat(cells.length), cells)).append('\n');
  }
}
