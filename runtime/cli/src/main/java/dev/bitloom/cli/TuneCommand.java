package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CodeTuner;
import dev.bitloom.graph.properties.FormatKeys;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "tune",
    description = {
      "Show what each field costs under each code, and print the @CodecFamily to paste.",
      "The family is the one that `compress --fit-codes` uses with the same options. For a graph"
          + " that already defines its own codes, and with no options, it is that graph's."
    })
final class TuneCommand extends BaseCommand {
  private static final String HEADINGS =
      "outdeg ref blkCount block intCount intStart intLength firstRes residual total";

  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Mixin private RecordOptions records;

  /** The whole output is Java source, so the table is a comment. */
  private final StringBuilder text = new StringBuilder();

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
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
