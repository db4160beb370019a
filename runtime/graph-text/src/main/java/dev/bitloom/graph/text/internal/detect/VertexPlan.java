package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How to read a list of vertices, whose rows hold an id, an id and a name, or a name. */
public final class VertexPlan {
  /** The place of a column that the rows do not have. */
  public static final int ABSENT = Integer.MAX_VALUE;

  private static final String ID = "(node|vertex)?(id|index|idx)|node|vertex|id[a-z]*";
  private static final String NAME =
      "(node|vertex)?(name|label)|title|url|(rev|reversed?)?(host|domain)(name)?(rev)?";
  private static final int MAX_HEADER_ROWS = 10;

  public final byte separator;
  public final int id;
  public final int name;
  public final int width;

  /** Whether the first rows all have that width. */
  public final boolean even;

  /** Whether the user or a header has said where the name ends. */
  public final boolean told;

  /** The rows above this line are titles. */
  public final long firstLine;

  public final byte[] headerText;

  /** Why the options cannot be followed. */
  public final Optional<Message> problem;

  private final Settings settings;

  public VertexPlan(Sample sample, Settings settings) {
    this.settings = settings;
    this.separator = separatorOf(sample);
    List<Row> all = sample.split(Table.TOP_ROWS, separator, settings);
    int titles = titles(all);
    List<Row> rows = all.subList(titles, all.size());
    List<Row> below = rows.subList(Math.min(1, rows.size()), rows.size());
    boolean headed = !rows.isEmpty() && isHeader(rows.get(0), below);
    List<Row> data = headed ? below : rows;
    Row caption = sample.caption(separator, settings);
    Row header = headed ? rows.get(0) : isCaption(caption, data) ? caption : new Row();
    List<String> stated = settings.vertexColumns;
    List<Integer> found =
        stated.isEmpty()
            ? guess(header, data)
            : stated.stream().map(column -> Columns.find(column, header, 0)).toList();
    boolean onlyNames = found.size() == 1 && settings.names;
    this.id = onlyNames ? ABSENT : found.get(0);
    this.name = onlyNames ? found.get(0) : found.size() > 1 ? found.get(1) : ABSENT;
    this.width = rows.isEmpty() ? 0 : rows.get(0).count();
    this.even = rows.stream().map(Row::count).distinct().count() == 1;
    this.told = header.count() > 0 || !stated.isEmpty();
    this.firstLine = titles == 0 ? 0 : sample.numbers().get(titles);
    this.headerText = headed ? sample.texts().get(titles) : new byte[0];
    this.problem =
        found.contains(-1) && !rows.isEmpty()
            ? Optional.of(
                Columns.notFound(
                    stated.get(found.indexOf(-1)),
                    header.count() > 0 ? header : rows.get(0),
                    Remedy.VERTEX_COLUMNS))
            : Optional.empty();
  }

  /** Returns the columns as a user would state them. */
  private List<Integer> guess(Row names, List<Row> data) {
    Header header = new Header(names);
    int called = header.find(ID);
    int ids =
        called >= 0 && (isIds(data, called) || !settings.names)
            ? called
            : isIds(data, 0) || !isIds(data, 1) ? 0 : 1;
    int named = header.find(NAME);
    if (settings.names
        && !(isIds(data, ids)
            && (ids == 0 || called == ids)
            && data.stream().allMatch(row -> row.filled() > 1))) {
      return List.of(Math.max(0, called >= 0 ? called : named));
    }
    int other = ids == 0 ? 1 : 0;
    boolean nameless =
        names.count() > 0
            && (header.heading(other).isAttribute() || header.heading(0).words().isEmpty());
    return List.of(ids, named >= 0 && named != ids ? named : nameless ? ABSENT : other);
  }

  /**
   * Returns how many rows of words are above the last one before the ids, which may be a header.
   */
  private int titles(List<Row> rows) {
    int words =
        (int) rows.stream().limit(MAX_HEADER_ROWS).takeWhile(row -> !Numbers.anyIn(row)).count();
    List<Row> rest = rows.subList(words, rows.size());
    return words > 1 && isIds(rest, 0) && (!settings.names || rest.get(0).count() > 1)
        ? words - 1
        : 0;
  }

  private static boolean isIds(List<Row> rows, int column) {
    return Column.most(rows, row -> Numbers.looksLikeOne(row, column));
  }

  private boolean isHeader(Row first, List<Row> below) {
    return Columns.areNamedIn(first, settings.vertexColumns)
        || (!Numbers.anyIn(first)
            && (new Header(first).find(ID + "|" + NAME) >= 0
                || (isIds(below, 0) && (!settings.names || first.count() > 1))
                || (!settings.names
                    && (isIds(below, 1)
                        || settings.vertexColumns.stream()
                            .limit(1)
                            .map(Columns::number)
                            .anyMatch(column -> column >= 0 && isIds(below, column))))));
  }

  private boolean isCaption(Row comment, List<Row> data) {
    int ids = new Header(comment).find(ID);
    return !data.isEmpty()
        && comment.count() == data.get(0).count()
        && (Columns.areNamedIn(comment, settings.vertexColumns)
            || (ids >= 0
                && isIds(data, ids)
                && (separator != Row.BLANKS || new Header(comment).find(NAME) >= 0)));
  }

  /**
   * Takes a separator that most rows have. Spaces count only beside an id: a name may hold them.
   */
  private byte separatorOf(Sample sample) {
    List<Byte> candidates =
        new ArrayList<>(List.of((byte) '\t', (byte) ';', (byte) ',', (byte) '|', Row.BLANKS));
    settings.separator.ifPresent(given -> candidates.add(0, given));
    boolean stated = !settings.vertexColumns.isEmpty();
    for (byte candidate : candidates) {
      List<Row> rows = sample.split(Table.TOP_ROWS, candidate, settings);
      List<Row> split = rows.stream().filter(row -> row.count() > 1).toList();
      boolean numbered =
          split.stream().anyMatch(row -> !row.all(0, column -> !row.isDigits(column)));
      boolean headed =
          !rows.isEmpty()
              && rows.get(0).count() > 1
              && new Header(rows.get(0)).find(ID + "|" + NAME) >= 0;
      // A field in quotes may hold line breaks, whose further lines have no separator.
      boolean broken = headed && rows.stream().anyMatch(Row::hasOpenQuote);
      boolean table =
          candidate == '\t'
              || (candidate != Row.BLANKS
                  && (broken || (split.size() == rows.size() && (headed || stated))));
      if ((broken || 2 * split.size() >= rows.size())
          && (table || (numbered && (isIds(split, 0) || !settings.names)))) {
        return candidate;
      }
    }
    return '\t';
  }
}
