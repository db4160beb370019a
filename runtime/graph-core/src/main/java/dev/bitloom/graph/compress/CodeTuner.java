package dev.bitloom.graph.compress;

import dev.bitloom.bits.CodeStats;
import dev.bitloom.bv.FieldVisitor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.OrderedTasks;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The numbers that compressing a graph would store, and what they cost in other codes. */
@SuppressWarnings("EnumOrdinal") // The statistics are made in the order of the fields.
public final class CodeTuner {
  private static final List<CodeDefinition> BUILT_IN =
      Stream.of(
              "gamma",
              "unary",
              "delta",
              "omega",
              "shiftedGamma",
              "nibble",
              "vbyteLe",
              "zeta(2)",
              "zeta(3)",
              "zeta(4)",
              "zeta(5)",
              "zeta(6)",
              "zeta(7)",
              "pi(1)",
              "pi(2)",
              "pi(3)",
              "pi(4)",
              "rice(1)",
              "rice(2)",
              "rice(3)",
              "rice(4)",
              "golomb(3)",
              "skewedGolomb(3)",
              "expGolomb(1)",
              "expGolomb(2)",
              "expGolomb(3)",
              "expGolomb(4)")
          .map(CodeDefinition::parse)
          .toList();

  private final CodeStats[] stats = new CodeStats[BvField.values().length];
  private long nodes;

  private CodeTuner() {
    Arrays.setAll(stats, field -> new CodeStats());
  }

  /**
   * Chooses references as compression with these options would, and counts the fields' values. The
   * result does not depend on the number of threads, or on the endianness. It is for the standard
   * layout.
   */
  public static CodeTuner measure(Graph graph, BvOptions given) {
    BvOptions options = given.withLayout(Layout.STANDARD);
    CodeTuner total = new CodeTuner();
    options.progress().start("measuring", "nodes", graph.numNodes());
    Consumer<CodeTuner> adder =
        part -> {
          total.add(part);
          options.progress().advance(part.nodes);
        };
    try (OrderedTasks<CodeTuner> tasks = NodeRanges.tasks(options.threads(), adder)) {
      NodeRanges.run(
          tasks,
          0,
          graph.numNodes(),
          graph.numArcs(),
          (from, to) -> measure(graph, from, to, options),
          (from, to) -> adder.accept(measure(graph, from, to, options)));
    }
    return total;
  }

  private static CodeTuner measure(Graph graph, long from, long to, BvOptions options) {
    CodeTuner part = new CodeTuner();
    part.nodes = to - from;
    FieldVisitor counter = (field, value) -> part.statsOf(field).add(value);
    ReferenceChooser chooser =
        ReferenceChooser.of(
            options,
            options.newEncoder(OutputStream.nullOutputStream()),
            from,
            (node, list, fields, chain) -> fields.visit(counter));
    ListScan.run(graph, from, to, new Pace(), chooser::add);
    chooser.finish();
    return part;
  }

  private void add(CodeTuner part) {
    for (BvField field : BvField.values()) {
      statsOf(field).add(part.statsOf(field));
    }
  }

  private CodeStats statsOf(BvField field) {
    return stats[field.ordinal()];
  }

  /** Returns the built-in codes that {@link #bestCodes} considers. */
  public static List<CodeDefinition> builtInCodes() {
    return BUILT_IN;
  }

  /** Returns how many numbers a field stores. */
  public long count(BvField field) {
    return statsOf(field).count();
  }

  /**
   * Returns the bits that a field takes in a code, or {@link Long#MAX_VALUE} if the code cannot
   * hold it. It is as exact as {@link CodeStats#bits}.
   */
  public long bits(BvField field, CodeDefinition code) {
    return statsOf(field).bits(code);
  }

  /** Returns Huffman-coded buckets made for a field. They also hold values that it never took. */
  public CodeDefinition fitted(BvField field) {
    return statsOf(field).fitted();
  }

  /** Returns, for each field, the cheapest of the fitted code and the built-in ones. */
  public BvCodeSet bestCodes() {
    BvCodeSet codes = BvCodeSet.DEFAULT;
    for (BvField field : BvField.values()) {
      for (CodeDefinition code :
          Stream.concat(BUILT_IN.stream(), Stream.of(fitted(field))).toList()) {
        if (bits(field, code) < bits(field, codes.get(field))) {
          codes = codes.with(field, code);
        }
      }
    }
    return codes;
  }
}
