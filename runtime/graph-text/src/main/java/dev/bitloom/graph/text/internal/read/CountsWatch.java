package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Notices a first row that counts the nodes and arcs of its shard, or of all shards together. */
final class CountsWatch {
  /** Fewer arcs often match the first row's numbers by chance. */
  private static final int MANY_ARCS = 16;

  private final Notes notes;

  /** The first shard's first row, if it may yet turn out to count all shards. */
  private @Nullable Start pending;

  private long shards;
  private long allArcs;
  private long allLargest = -1;

  private record Start(String place, List<Long> numbers) {}

  CountsWatch(Notes notes) {
    this.notes = notes;
  }

  /**
   * Takes a shard that has been read.
   *
   * @param open whether its first row could be a header
   * @param largest its largest id below that row
   */
  void add(Row first, boolean open, String place, long arcs, long largest) {
    boolean numbers =
        open
            && first.count() <= 3
            && first.all(
                0,
                column ->
                    first.isDigits(column) && first.text(column).length() <= Numbers.SAFE_DIGITS);
    Start start =
        numbers ? new Start(place, first.fields().stream().map(Long::valueOf).toList()) : null;
    boolean warned = start != null && check(start, arcs - 1, largest);
    pending = shards++ == 0 && !warned ? start : pending;
    allArcs += arcs;
    allLargest = Math.max(allLargest, largest);
  }

  /** Hears that all shards are in. */
  void end() {
    if (pending != null && shards > 1) {
      check(pending, allArcs - 1, allLargest);
    }
  }

  /** Says any doubt, and tells whether that was a warning. */
  private boolean check(Start start, long arcs, long largest) {
    List<Long> counts = start.numbers;
    List<Long> later = counts.subList(1, counts.size());
    long nodes = Math.max(counts.get(0), counts.size() == 3 ? counts.get(1) : 0);
    boolean lists = counts.get(0) == arcs;
    if (arcs == 0
        || largest > nodes
        || !(later.contains(arcs)
            || (lists && arcs > 2)
            || later.stream().anyMatch(stated -> 2 * stated == arcs || stated == 2 * arcs))) {
      return false;
    }
    Message doubt =
        Message.of(
            "took ",
            Lines.quoted(counts.stream().map(String::valueOf).collect(Collectors.joining(" "))),
            " for an arc, but it could be the numbers of nodes and arcs; if so, give ",
            Remedy.HEADER_ROWS.with(1),
            Message.when(
                lists,
                ", or ",
                Remedy.FORMAT.with("METIS"),
                " if each row lists a node's neighbours"),
            ", and if not, ",
            Remedy.HEADER_ROWS.with(0));
    boolean likely =
        arcs >= MANY_ARCS || (later.contains(arcs) && arcs > 1 && largest >= 0 && largest < nodes);
    if (likely) {
      notes.warn(start.place, doubt);
    } else {
      notes.add(start.place, doubt);
    }
    return likely;
  }
}
