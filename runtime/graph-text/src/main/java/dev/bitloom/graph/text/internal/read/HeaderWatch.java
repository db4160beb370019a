package dev.bitloom.graph.text.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.util.Set;
import java.util.TreeSet;

/**
 * Warns of an arc between two names of columns, below a header. Where files were joined, that is a
 * later one's header, in another spelling or order.
 */
final class HeaderWatch {
  private static final Set<String> USUAL = Set.of("source", "target", "src", "dst", "from", "to");

  private final Lines lines;
  private final Notes notes;
  private final Set<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** Has a bit for the length of each word, by its first letter, to rule most names out at once. */
  private final long[] lengths = new long[32];

  private boolean active;

  HeaderWatch(Row header, Lines lines, Notes notes, boolean wanted) {
    this.lines = lines;
    this.notes = notes;
    this.active = wanted && header.count() > 0;
    words.addAll(USUAL);
    words.addAll(header.fields());
    words.remove("");
    for (String word : words) {
      byte[] bytes = word.getBytes(UTF_8);
      lengths[bytes[0] & 31] |= 1L << bytes.length;
    }
  }

  /** Takes an arc's row. A number, or quotes around the source alone, say that it is no header. */
  void check(Row row, int source, int target) {
    if (active
        && isWord(row.bytes, row.start(source), row.end(source))
        && (!row.isQuoted(source) || row.isQuoted(target))
        && !Numbers.anyIn(row)) {
      check(row.bytes, row.start(source), row.end(source), row.start(target), row.end(target));
    }
  }

  /** Takes the places of an arc's two names. */
  void check(byte[] bytes, int source, int sourceEnd, int target, int targetEnd) {
    if (active && isWord(bytes, source, sourceEnd) && isWord(bytes, target, targetEnd)) {
      active = false;
      notes.warn(
          lines.place(),
          "the row ",
          Lines.quoted(new String(bytes, source, sourceEnd - source, UTF_8)),
          ", ",
          Lines.quoted(new String(bytes, target, targetEnd - target, UTF_8)),
          " is read as an arc, but it may be the header of a file that was joined to this one. If so, give the files one by one; if not, put just its source in double quotes, or list the names in ",
          Remedy.VERTICES);
    }
  }

  private boolean isWord(byte[] bytes, int from, int to) {
    return to > from
        && (lengths[bytes[from] & 31] >>> (to - from) & 1) != 0
        && words.contains(new String(bytes, from, to - from, UTF_8));
  }
}
