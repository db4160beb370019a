package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.Best;
import dev.bitloom.graph.internal.files.ParallelRows;
import dev.bitloom.graph.internal.job.Pace;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How a command writes a value for each node. */
final class ValueOptions {
  @Mixin NameOptions names;
  @Mixin HeaderOption header;

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = Count.class,
      description = "Write only the best N nodes, best first.")
  @Nullable Long top;

  @Option(
      names = "--format",
      paramLabel = "text|csv|binary|float",
      description =
          "Lines of node<TAB>value; the same with commas and a header; big-endian doubles, or ints for components; or big-endian floats, as WebGraph's HyperBall writes. The table of ranks is only text or csv (default: text).")
  private Form form = Form.TEXT;

  enum Form {
    TEXT,
    CSV,
    BINARY,
    FLOAT
  }

  static final class Count implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      if (!text.matches("[0-9]{1,18}")) {
        throw new TypeConversionException(text + " is not a whole number from 0 up");
      }
      return Long.parseLong(text);
    }
  }

  /** Tells whether any of these options was given. */
  boolean any() {
    return names.wanted || top != null || header.wanted || form != Form.TEXT;
  }

  boolean isBinary() {
    return form == Form.BINARY || form == Form.FLOAT;
  }

  char separator() {
    return form == Form.CSV ? ',' : '\t';
  }

  /** Returns the row that names a table's columns, or nothing if it is to have none. */
  String headerRow(String... columns) {
    return form == Form.CSV ? String.join(",", columns) + "\n" : header.row(columns);
  }

  /** Finds what is wrong with the options before the work starts. */
  void check(BaseCommand command, Graph graph, Path path) {
    if (isBinary() && (names.wanted || top != null || header.wanted)) {
      throw command.badUsage(
          "--format "
              + form.name().toLowerCase(Locale.ROOT)
              + " holds every node's value by id, so it cannot go with --header, --names or --top");
    } else if (names.wanted) {
      NameOptions.of(graph, path);
    }
  }

  /** Writes the values, and leaves the commit to the caller. */
  void write(
      BaseCommand command,
      Graph graph,
      String column,
      NodeValues values,
      Destination to,
      Progress progress)
      throws IOException {
    long nodes = graph.numNodes();
    progress.start("writing", "nodes", top == null ? nodes : Math.min(nodes, top));
    Pace pace = new Pace(progress::advance);
    if (isBinary()) {
      DataOutputStream out = new DataOutputStream(new BufferedOutputStream(to.out(), 1 << 16));
      NodeValues.Binary binary = form == Form.FLOAT ? values.floats() : values.binary();
      for (long node = 0; node < nodes; node++, pace.step()) {
        binary.write(node, out);
      }
      out.flush();
      pace.flush();
    } else {
      to.print(headerRow("node", column));
      char separator = separator();
      LongStream chosen =
          top == null
              ? LongStream.range(0, nodes)
              : Arrays.stream(Best.of(nodes, values.merit(), top));
      ParallelRows.print(
          chosen,
          (node, text) -> {
            values
                .text()
                .write(node, names.print(text, node, graph, separator).character(separator));
            text.character('\n');
          },
          to.out(),
          command.options.threads,
          pace);
    }
    to.finish();
  }
}
