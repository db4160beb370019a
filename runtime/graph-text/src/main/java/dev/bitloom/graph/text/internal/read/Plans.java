package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.detect.Detector;
import dev.bitloom.graph.text.internal.detect.Header;
import dev.bitloom.graph.text.internal.detect.Plan;
import dev.bitloom.graph.text.internal.detect.Sample;
import dev.bitloom.graph.text.internal.detect.ShardKinds;
import dev.bitloom.graph.text.internal.detect.Table;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The plans of an import. Shards of one shape share one, which is made from the first rows of them
 * all, so that a table reads the same however it was split.
 */
final class Plans {
  /** Looking ahead ends once the samples hold this much. */
  private static final int MAX_BYTES = 4 << 20;

  private final Shards shards;
  private final Settings settings;
  private final Notes notes;
  private final ShardKinds kinds = new ShardKinds();
  private final Map<Object, Plan> made = new HashMap<>();

  /** The files that were sampled ahead of their turn, as a shard was too short to go by. */
  private final Map<String, Table> ahead = new LinkedHashMap<>();

  private boolean lookedAhead;
  private long bytes;

  /** The headers so far, and the first row of the last shard that had none. */
  private final Set<ByteBuffer> headers = new HashSet<>();

  private @Nullable Row firstSkipped;
  private ByteBuffer lastStart = ByteBuffer.allocate(0);

  Plans(Shards shards, Settings settings, Notes notes) {
    this.shards = shards;
    this.settings = settings;
    this.notes = notes;
  }

  /** Returns a shard's plan, once the user has been warned of any doubt. */
  Plan of(Lines lines) throws IOException {
    Table peeked = ahead.remove(lines.name);
    Table sampled = peeked != null ? peeked : Table.ofArcs(Sample.read(lines, settings), settings);
    if (sampled.sample.whole() && !lookedAhead) {
      lookedAhead = true;
      shards.peek(settings, input -> keep(input, lines.name));
    }
    Table table = withKnownHeader(sampled, lines);
    checkSkipped(table, lines);
    Object shape = table.shape();
    Plan plan;
    if (made.containsKey(shape)) {
      plan = Detector.follow(made.get(shape), table);
    } else {
      plan =
          Detector.plan(
              table.joinedWith(
                  ahead.values().stream().filter(other -> other.shape().equals(shape)).toList()),
              settings);
      // A plan holds its sample, and every shard might have a header of its own.
      if (made.size() < Shards.MAX_PEEKED) {
        made.put(shape, plan);
      }
    }
    if (plan.kind() == Plan.Kind.WRONG) {
      throw lines.errorAt(plan.line(), plan.problems().get(0));
    } else if (!settings.insistsOnArcs()) {
      kinds.add(lines.name, table, plan.layout());
    }
    plan.problems().forEach(doubt -> notes.warn(lines.place(plan.line()), doubt));
    return new Plan(plan.kind(), table, plan.layout(), plan.problems());
  }

  /**
   * Stated rows are skipped in every shard, but a file that was split has them in the first alone.
   */
  private void checkSkipped(Table table, Lines lines) {
    if (settings.headerRows.isEmpty() || table.skipped.isEmpty()) {
      return;
    }
    Row last = table.skipped.get(table.skipped.size() - 1);
    Row arc = table.arcs.isEmpty() ? last : table.arcs.get(0);
    if (firstSkipped == null) {
      firstSkipped = last;
    } else if (!last.fields().equals(firstSkipped.fields())
        && !Header.isEvident(last)
        && last.count() == arc.count()
        && (settings.names || Numbers.anyIn(last))
        && last.all(
            0, column -> Numbers.looksLikeOne(last, column) == Numbers.looksLikeOne(arc, column))
        && !(table.arcs.size() > 2
            && last.text(last.count() - 1).equals(Integer.toString(table.arcs.size())))) {
      notes.warn(
          lines.place(table.lastSkippedLine()),
          Remedy.HEADER_ROWS,
          " skips rows in every shard, and here that is ",
          Lines.quoted(String.join(" ", last.fields())),
          ", which looks like an arc; if only the first shard has a header, join the shards into one input");
    }
  }

  private void keep(Input input, String current) throws IOException {
    if (bytes < MAX_BYTES && !input.name.equals(current) && Formats.choose(input).isEdgeList()) {
      Table table = Table.ofArcs(Sample.read(input.lines(), settings), settings);
      bytes += table.sample.texts().stream().mapToLong(text -> text.length).sum();
      ahead.put(input.name, table);
      headers.add(ByteBuffer.wrap(table.headerText));
    }
  }

  /** Among names, a shard may be too short to show that its first row is the others' header. */
  private Table withKnownHeader(Table table, Lines lines) {
    Sample sample = table.sample;
    if (!settings.names
        || settings.headerRows.isPresent()
        || table.vouched
        || sample.texts().isEmpty()) {
      return table;
    } else if (!table.skipped.isEmpty()) {
      headers.add(ByteBuffer.wrap(table.headerText));
      return table;
    }
    ByteBuffer start = ByteBuffer.wrap(sample.texts().get(0));
    if (headers.contains(start)) {
      return table.skipping(1);
    } else if (start.equals(lastStart) && !Numbers.anyIn(table.arcs.get(0))) {
      notes.warn(
          lines.place(sample.numbers().get(0)),
          "the shard before starts with the same row, ",
          Lines.quoted(String.join(" ", table.arcs.get(0).fields())),
          ", which is read as an arc; give ",
          Remedy.HEADER_ROWS.with(1),
          " if it is a header, or else ",
          Remedy.HEADER_ROWS.with(0));
    }
    lastStart = start;
    return table;
  }
}
