package dev.bitloom.graph.text.internal.read;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelledBatchCursor;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.internal.detect.Detector;
import dev.bitloom.graph.text.internal.detect.Plan;
import dev.bitloom.graph.text.internal.detect.Sample;
import dev.bitloom.graph.text.internal.detect.Table;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.lines.WeightColumn;
import dev.bitloom.graph.text.internal.unpack.Payload;
import dev.bitloom.graph.text.internal.unpack.Unpacker;
import dev.bitloom.graph.text.internal.write.ArcChunk;
import dev.bitloom.graph.text.internal.write.ArcPrinter;
import dev.bitloom.graph.text.internal.write.ArcRows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * An edge list: a source, a target and any label in each row. It is what no other format claims.
 */
sealed class EdgeListFormat implements Format permits CsvFormat {
  /** More than any guess looks at. */
  private static final int TRIED_ARCS = 1 << 11;

  private static final int TRIED_BYTES = 2 << 20;

  @Override
  public String title() {
    return "an edge list";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(
        Trait.NAMES, Trait.IDENTIFIERS, Trait.WEIGHTS, Trait.LISTS, Trait.COLUMNS, Trait.SIDES);
  }

  @Override
  public Evidence evidence(Input input) {
    return Evidence.NONE;
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    new EdgeListReader(input, intake).read();
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of(
        (graph, out, threads, progress) ->
            ArcPrinter.print(
                graph,
                ArcRows.numbered(0, '\t', needsPadding(graph)),
                out,
                threads,
                ArcPrinter.start(graph, progress)));
  }

  @Override
  public Optional<Function<NodeNames, Writer>> namedWriter() {
    return Optional.of(
        names ->
            (graph, out, threads, progress) ->
                ArcPrinter.print(
                    graph,
                    namedRows(graph, names),
                    out,
                    threads,
                    ArcPrinter.start(graph, progress)));
  }

  /**
   * Tells whether every fractional weight could be taken for thousands, as 1.125 could. A zero
   * after each then lets the rows be read back.
   */
  static boolean needsPadding(Graph graph) {
    if (!(graph instanceof LabelledGraph labelled)
        || labelled.codec().fractionDigits().orElse(Integer.MAX_VALUE) < 3) {
      return false;
    }
    for (LabelledBatchCursor batch = labelled.labelledBatches(); batch.next(); Interrupts.check()) {
      for (int i = batch.starts()[0]; i < batch.starts()[batch.nodes()]; i++) {
        BigDecimal weight =
            Weights.number(labelled.codec(), batch.labels()[i]).stripTrailingZeros();
        if (weight.scale() > 0 && !WeightColumn.isAmbiguous(weight.toString())) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns the rows of a graph's names. If the first ones could be taken for a header or another
   * kind of file, the very first name is put in quotes, which tells the reader that they are arcs.
   */
  private static ArcRows namedRows(Graph graph, NodeNames names) throws IOException {
    ArcChunk first = firstArcs(graph);
    boolean padded = needsPadding(graph);
    ArcRows plain = ArcRows.named(names, '\t', padded, -1, -1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TextOutput text = new TextOutput(bytes);
    for (int arc = 0; arc < first.size && bytes.size() < TRIED_BYTES; arc++) {
      plain.write(first, arc, arc + 1, text);
    }
    text.flush();
    return first.size == 0 || readsBack(bytes.toByteArray())
        ? plain
        : ArcRows.named(names, '\t', padded, first.sources[0], first.targets[0]);
  }

  private static ArcChunk firstArcs(Graph graph) {
    ArcChunk first = new ArcChunk(graph);
    Pace pace = new Pace();
    for (NodeCursor cursor = graph.cursor();
        first.size < TRIED_ARCS && !first.isFull() && cursor.next();
        pace.step()) {
      for (int arc = 0;
          arc < cursor.outdegree() && first.size < TRIED_ARCS && !first.isFull();
          arc++) {
        if (first.isLabelled() && cursor instanceof LabelledCursor labelled) {
          first.add(labelled, arc);
        } else {
          first.add(cursor.node(), cursor.successors(), arc, arc + 1);
        }
      }
    }
    return first;
  }

  private static boolean readsBack(byte[] text) throws IOException {
    Settings settings = new Settings();
    settings.names = true;
    boolean[] plain = {false};
    Payload.Reader trial =
        payload -> {
          Input input = new Input(payload, settings);
          if (Formats.choose(input).isEdgeList()) {
            Table table = Table.ofArcs(Sample.read(input.lines(), settings), settings);
            Plan plan = Detector.plan(table, settings);
            plain[0] =
                table.skipped.isEmpty()
                    && table.separator == '\t'
                    && plan.layout().columns.areUsual(false)
                    && plan.kind() != Plan.Kind.WRONG;
          }
        };
    try {
      new Unpacker(trial, (place, note) -> {}, name -> false)
          .unpack(new ByteArrayInputStream(text), "", bytes -> {});
      return plain[0];
    } catch (MalformedDataException e) {
      return false;
    }
  }
}
