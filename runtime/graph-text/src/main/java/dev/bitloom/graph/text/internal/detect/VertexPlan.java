package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How to read a list of vertices, whose rows hold an id, an id and a name, or a name. */
public final class VertexPlan {
  /** The place of a column that the rows do not have. */
  public static final int ABSENT = Integer.MAX_VALUE;

  private static final String ID = "(node|vertex)?(id|index|idx)|node|vertex|id[a-z]*";
  private static final String NAME =
      "(node|vertex)?(name|label)|title|url|(rev|reversed?)?(host|domain)(name)?(rev)?";

  public final Table table;
  public final int id;
  public final int name;
  public final int width;

  /** Whether the first rows all have that width. */
  public final boolean even;

  /** Whether the user or a header has said where the name ends. */
  public final boolean told;

  /** Why the options cannot be followed. */
  public final Optional<Message> problem;

  /** What may be wrong with the columns. */
  public final Optional<Message> doubt;

  private final Settings settings;
  private final List<String> stated;
  private final List<Row> data;

  /** The header, or no fields. */
  private final Row names;

  private final Header header;

  public VertexPlan(Sample sample, Settings settings) {
    this.settings = settings;
    this.stated = settings.vertexColumns;
    byte separator =
        Stream.concat(settings.separator.stream(), Table.SEPARATORS.stream())
            .filter(candidate -> separates(candidate, sample))
            .findFirst()
            .orElse((byte) '\t');
    List<Row> rows = sample.split(Table.TOP_ROWS, separator, settings);
    this.table = new Table(sample, settings, separator, rows, headerRows(rows));
    this.data = table.arcs;
    this.names = !table.skipped.isEmpty() || isCaption(table.above()) ? table.above() : new Row();
    this.header = new Header(names);
    List<Integer> found =
        stated.isEmpty()
            ? guess()
            : stated.stream().map(column -> Columns.find(column, names, 0)).toList();
    boolean onlyNames = found.size() == 1 && settings.names;
    this.id = onlyNames ? ABSENT : found.get(0);
    this.name = onlyNames ? found.get(0) : found.size() > 1 ? found.get(1) : ABSENT;
    this.width = names.count() > 0 || data.isEmpty() ? names.count() : data.get(0).count();
    this.even = data.stream().allMatch(row -> row.count() == width);
    this.told = names.count() > 0 || !stated.isEmpty();
    this.problem = rows.isEmpty() ? Optional.empty() : problem(found, rows);
    this.doubt = data.isEmpty() || problem.isPresent() ? Optional.empty() : doubt();
  }

  private Optional<Message> problem(List<Integer> found, List<Row> rows) {
    for (int which = 0; which < stated.size(); which++) {
      int column = found.get(which);
      if (column < 0) {
        Row shown = names.count() > 0 ? names : rows.get(0);
        return Optional.of(Columns.notFound(stated.get(which), shown, Remedy.VERTEX_COLUMNS));
      } else if (rows.stream().allMatch(row -> row.count() <= column)) {
        return Detector.problem(
            "the vertices have no column ", column + 1, "; give others to ", Remedy.VERTEX_COLUMNS);
      }
    }
    return Optional.empty();
  }

  private Optional<Message> doubt() {
    if (settings.numbersRows
        && id == ABSENT
        && stated.isEmpty()
        && data.stream()
            .allMatch(row -> !row.isQuoted(name) && row.text(name).matches(".*[,;].*"))) {
      return Optional.of(
          Message.of(
              "each line, such as ",
              Lines.quoted(data.get(0).text(name)),
              ", is read as one name; if it has columns, choose among them with ",
              Remedy.VERTEX_COLUMNS));
    } else if (names.count() == 0) {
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
    boolean otherIds =
        header.where(heading -> heading.is(ID) || heading.words().contains("id")).stream()
            .anyMatch(
                column -> column != id && isIds(data, column) && new Column(data, column).isKey());
    boolean counts =
        name != ABSENT
            && isIds(data, name)
            && !header.heading(name).is(NAME)
            && !header.heading(name).isThing();
    return Detector.when(
        id != ABSENT && stated.isEmpty() && (otherIds || counts),
        "the vertices' ids are taken from ",
        Lines.quoted(names.text(id)),
        name == ABSENT ? "" : ", and their names from " + Lines.quoted(names.text(name)),
        ", but the header leaves that open; choose the id's column, and any name's, with ",
        Remedy.VERTEX_COLUMNS);
  }

  /** Returns the columns as a user would state them. */
  private List<Integer> guess() {
    int called = header.find(ID);
    int ids =
        called >= 0 && (isIds(data, called) || !settings.names)
            ? called
            : isIds(data, 0) || !isIds(data, 1) ? 0 : 1;
    // A label that several vertices share is their kind.
    int named =
        header.where(heading -> heading.is(NAME)).stream()
            .filter(this::isUnique)
            .findFirst()
            .orElse(header.find(NAME));

    if (settings.names
        && !(isIds(data, ids)
            && (ids == 0 || called == ids)
            && (settings.numbersRows
                ? data.stream().anyMatch(row -> row.filled() > 1)
                : data.stream().allMatch(row -> row.filled() > 1)))) {
      return List.of(Math.max(0, called >= 0 ? called : named));
    }
    int other = ids == 0 ? 1 : 0;
    boolean nameless =
        names.count() > 0
            && (header.heading(other).isAttribute() || header.heading(0).words().isEmpty());
    return List.of(ids, named >= 0 && named != ids ? named : nameless ? ABSENT : other);
  }

  private boolean isUnique(int column) {
    return new Column(data, column).values.size()
        == data.stream().filter(row -> !row.isEmpty(column)).map(Row::fields).distinct().count();
  }

  private static boolean isIds(List<Row> rows, int column) {
    return Column.most(rows, row -> Numbers.looksLikeOne(row, column));
  }

  private static boolean callsIdOrName(Row row) {
    return new Header(row).find(ID + "|" + NAME) >= 0;
  }

  /** Several rows of words above a first column of ids are titles and a header. */
  private int headerRows(List<Row> rows) {
    int words =
        (int)
            rows.stream()
                .limit(Table.MAX_HEADER_ROWS)
                .takeWhile(row -> !Numbers.anyIn(row))
                .count();
    List<Row> rest = rows.subList(words, rows.size());
    if (words > 1 && isIds(rest, 0) && (!settings.names || rest.get(0).count() > 1)) {
      return words;
    }
    return !rows.isEmpty() && isHeader(rows.get(0), rows.subList(1, rows.size())) ? 1 : 0;
  }

  private boolean isHeader(Row first, List<Row> below) {
    int ids = stated.isEmpty() ? 1 : Columns.number(stated.get(0));
    boolean aboveIds =
        settings.names
            ? first.count() > 1 && isIds(below, 0)
            : isIds(below, 0) || (ids >= 0 && isIds(below, ids));
    return Columns.areNamedIn(first, stated)
        || (!Numbers.anyIn(first) && (aboveIds || callsIdOrName(first)));
  }

  private boolean isCaption(Row comment) {
    int ids = new Header(comment).find(ID);
    return !data.isEmpty()
        && comment.count() == data.get(0).count()
        && (Columns.areNamedIn(comment, stated)
            || (ids >= 0
                && isIds(data, ids)
                && (table.separator != Row.BLANKS || new Header(comment).find(NAME) >= 0)));
  }

  /** A row may be one name, so most rows must be split, and spaces count only beside an id. */
  private boolean separates(byte candidate, Sample sample) {
    List<Row> rows = sample.split(Table.TOP_ROWS, candidate, settings);
    List<Row> split = rows.stream().filter(row -> row.count() > 1).toList();
    boolean numbered = split.stream().anyMatch(row -> row.any(0, row::isDigits));
    boolean headed = !rows.isEmpty() && rows.get(0).count() > 1 && callsIdOrName(rows.get(0));
    // A field in quotes may hold line breaks, whose further lines have no separator.
    boolean broken = headed && rows.stream().anyMatch(Row::hasOpenQuote);
    boolean columns = broken || (split.size() == rows.size() && (headed || !stated.isEmpty()));
    return (broken || 2 * split.size() >= rows.size())
        && (candidate == '\t'
            || (candidate != Row.BLANKS && columns)
            || (numbered && (isIds(split, 0) || !settings.names)));
  }
}
