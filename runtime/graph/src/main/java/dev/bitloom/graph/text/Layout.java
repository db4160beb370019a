package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Where an edge list's arcs start, and which columns hold them, going by its first rows. */
final class Layout {
  private static final int MAX_HEADER_ROWS = 10;

  final byte separator;

  /** The number of the first line that may be an arc. */
  final long firstLine;

  /** The header's line, to know it again where files were joined; empty if there is none. */
  final byte[] headerText;

  final int source;
  final int target;
  final int weight;

  /** Whether a header chose the columns. If not, those that are passed over must be empty. */
  final boolean headed;

  /** The fields of the header or of the first arc, whichever has more. */
  final int width;

  /** Whether no row has more than the two ends, so that extra tabs can only be for alignment. */
  final boolean pairs;

  private final List<Row> rows;

  Layout(Sample sample, boolean names, OptionalInt headerRows) {
    this.rows = sample.rows;
    this.separator = sample.separator;
    int first =
        Math.min(rows.size(), headerRows.orElseGet(() -> names ? firstNamed() : firstNumbered()));
    this.firstLine =
        first < rows.size()
            ? sample.numbers.get(first)
            : first == 0 ? 0 : sample.numbers.get(first - 1) + 1;
    this.headerText = first == 0 ? new byte[0] : sample.text(first - 1);
    Row header = first == 0 ? new Row() : rows.get(first - 1);
    Row arc = first < rows.size() ? rows.get(first) : header;
    List<Row> arcs = rows.subList(first, rows.size());
    // R's write.table numbers the rows, in quotes, in a column that the header leaves out.
    boolean numbered =
        first > 0
            && first < rows.size()
            && header.filled() >= 2
            && arc.count() == header.count() + 1
            && new String(sample.text(first), UTF_8).startsWith("\"1\"");
    int shift = numbered ? 1 : 0;
    Optional<Header> words =
        Header.of(header)
            .filter(found -> separator != Row.BLANKS || numbered || header.count() == arc.count());
    this.headed =
        words.isPresent() || numbered || (header.filled() >= 2 && header.count() == arc.count());
    List<Row> guide = headed ? List.of(header) : arcs;
    int left = nextUsed(guide, 0);
    this.source = shift + words.map(Header::source).orElse(left);
    this.target = shift + words.map(Header::target).orElse(nextUsed(guide, left + 1));
    this.weight =
        words
            .filter(found -> found.weight() >= 0)
            .map(found -> found.weight() + shift)
            .orElse(Math.max(source, target) + 1);
    this.width = Math.max(headed ? header.count() : 0, arc.count());
    this.pairs =
        source < target
            && (!headed || header.filled() == 2)
            && arcs.stream().allMatch(row -> row.filled() <= 2);
  }

  private static int nextUsed(List<Row> rows, int from) {
    return rows.stream()
        .filter(row -> row.nextFilled(from) < row.count())
        .mapToInt(row -> row.nextFilled(from))
        .min()
        .orElse(from);
  }

  /** Passes over rows of words, but never over one that looks like a damaged arc. */
  private int firstNumbered() {
    int most = Math.min(rows.size(), MAX_HEADER_ROWS + 1);
    int first = 0;
    for (; first < most && !Sample.isArc(rows.get(first)); first++) {
      if (Header.of(rows.get(first)).isPresent() && !isHeader(first + 1)) {
        return first + 1;
      }
    }
    boolean found = first < most;
    int damaged = first;
    for (int row = first - 1; row >= 0; row--) {
      Row text = rows.get(row);
      if (!hasNumberedEnd(text)) {
        if (found) {
          break;
        }
      } else if (!found || text.filled() == 1 || text.count() == rows.get(first).count()) {
        damaged = row;
      }
    }
    // With no arc in sight, the row after a likely header makes the most telling error.
    return found || damaged < first ? damaged : Math.max(0, Math.min(1, rows.size() - 1));
  }

  private boolean isHeader(int row) {
    return row < rows.size() && Header.of(rows.get(row)).isPresent();
  }

  private static boolean hasNumberedEnd(Row row) {
    int first = row.nextFilled(0);
    return Numbers.looksLikeOne(row, first) || Numbers.looksLikeOne(row, row.nextFilled(first + 1));
  }

  /** Any words could be names, so a header must show what it is, and a title must be above one. */
  private int firstNamed() {
    for (int at = 0; at < Math.min(rows.size(), MAX_HEADER_ROWS); at++) {
      Row row = rows.get(at);
      boolean titled =
          rows.subList(0, at).stream()
              .allMatch(above -> above.filled() < 2 || above.filled() != row.filled());
      if (titled && row.filled() >= 2 && (isHeader(at) || headsNumbers(at)) && !isTitle(at)) {
        return at + 1;
      }
    }
    return 0;
  }

  private boolean isTitle(int at) {
    return isHeader(at + 1) && rows.get(at + 1).filled() != rows.get(at).filled();
  }

  private boolean headsNumbers(int at) {
    Row row = rows.get(at);
    List<Row> below = rows.subList(at + 1, rows.size());
    return below.size() >= 2
        && !hasNumberedEnd(row)
        && IntStream.range(0, row.count())
            .filter(column -> !row.isEmpty(column) && !Numbers.looksLikeOne(row, column))
            .anyMatch(
                column -> below.stream().allMatch(other -> Numbers.looksLikeOne(other, column)));
  }
}
