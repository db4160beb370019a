package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

  /** What may be wrong with the columns. */
  public final Optional<Message> doubt;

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
    int widest = all.stream().mapToInt(Row::count).max().orElse(0);
    this.problem =
        IntStream.range(0, rows.isEmpty() ? 0 : stated.size())
            .filter(which -> found.get(which) < 0 || found.get(which) >= widest)
            .boxed()
            .findFirst()
            .map(
                which ->
                    found.get(which) < 0
                        ? Columns.notFound(
                            stated.get(which),
                            header.count() > 0 ? header : rows.get(0),
                            Remedy.VERTEX_COLUMNS)
                        : Message.of(
                            "the vertices have no column ",
                            stated.get(which),
                            "; give others to ",
                            Remedy.VERTEX_COLUMNS));
    this.doubt = data.isEmpty() || problem.isPresent() ? Optional.empty() : doubt(header, data);
  }

  private Optional<Message> doubt(Row names, List<Row> data) {
    if (names.count() == 0) {
      String first = data.get(0).text(name);
      return Detector.when(
          id == ABSENT
              && !data.get(0).isQuoted(name)
              && Heading.of(data.get(0), name).isColumnName(),
          Lines.quoted(first),
          " is read as a vertex; if it heads its column, give that word to ",
          Remedy.VERTEX_COLUMNS,
          ", and if not, put it in double quotes");
    }
    Header header = new Header(names);
    boolean otherIds =
        IntStream.range(0, names.count())
            .anyMatch(
                column ->
                    column != id
                        && isIds(data, column)
                        && new Column(data, column).isKey()
                        && (header.heading(column).is(ID)
                            || header.heading(column).words().contains("id")));
    boolean counts =
        name != ABSENT
            && isIds(data, name)
            && !header.heading(name).is(NAME)
            && !header.heading(name).isThing();
    return Detector.when(
        id != ABSENT && settings.vertexColumns.isEmpty() && (otherIds || counts),
        "the vertices' ids are taken from ",
        Lines.quoted(names.text(id)),
        name == ABSENT ? "" : ", and their names from " + Lines.quoted(names.text(name)),
        ", but the header leaves that open; choose the id's column, and any name's, with ",
        Remedy.VERTEX_COLUMNS);
  }

  /** Returns the columns as a user would state them. */
  private List<Integer> guess(Row names, List<Row> data) {
    Header header = new Header(names);
    int called = header.find(ID);
    int ids =
        called >= 0 && (isIds(data, called) || !settings.names)
            ? called
            : isIds(data, 0) || !isIds(data, 1) ? 0 : 1;
    // A label that several vertices share is their kind.
    int named =
        IntStream.range(0, names.count())
            .filter(column -> header.heading(column).is(NAME) && isUnique(data, column))
            .findFirst()
            .orElse(header.find(NAME));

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

  private static boolean isUnique(List<Row> rows, int column) {
    return new Column(rows, column).values.size()
        == rows.stream().filter(row -> !row.isEmpty(column)).map(Row::fields).distinct().count();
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
