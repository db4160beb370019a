package dev.bitloom.graph.text.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.detect.Columns;
import dev.bitloom.graph.text.internal.detect.Layout;
import dev.bitloom.graph.text.internal.detect.Plan;
import dev.bitloom.graph.text.internal.detect.Table;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Nulls;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** What shows only as an edge list is read to its end, and the user should hear of. */
final class Remarks {
  private static final Pattern WORDS = Pattern.compile("\\p{L}[\\p{L} :]++");

  final SkippedComments comments = new SkippedComments();

  private final Intake intake;
  private final Notes notes;
  private final Settings settings;
  private final Table table;
  private final Layout layout;
  private final Columns columns;
  private final Lines lines;
  private final Nulls.Watch nulls;
  private final HeaderWatch headers;
  private Row first = new Row();
  private long firstLine;
  private boolean leftOut;
  private boolean quotes;

  /** Whether the user has heard that the separator may cut weights in two. */
  private boolean splitWeights;

  /** The first row's ends, while it could be a header: until one of them comes again. */
  private byte[][] suspects = {};

  /** Whether the first column is left out and holds numbers, apart from stray words. */
  private boolean numbered;

  private String lastWord = "";
  private String strayRow = "";
  private long strayLine;

  Remarks(Intake intake, Plan plan, Lines lines) {
    this.intake = intake;
    this.notes = intake.notes;
    this.settings = intake.settings;
    this.table = plan.table();
    this.layout = plan.layout();
    this.columns = layout.columns;
    this.lines = lines;
    boolean anyName = !table.vouched && !settings.listsVertices;
    this.nulls = new Nulls.Watch(lines, notes, anyName);
    this.headers = new HeaderWatch(layout.header, lines, notes, anyName);
    this.splitWeights =
        plan.kind() == Plan.Kind.DOUBTFUL
            && table.arcs.stream().anyMatch(row -> layout.splitWeight(row).isPresent());
    int kind = layout.find("type");
    if (!settings.undirected
        && (table.sample.says("(?i)\\s*+(%\\s*+sym|[#%]\\s*+undirected)\\b")
            || (kind >= 0
                && table.arcs.stream()
                    .anyMatch(row -> row.text(kind).equalsIgnoreCase("undirected"))))) {
      notes.add(
          lines.name,
          "the file says that its edges are undirected, but each is read in one direction; ",
          Remedy.UNDIRECTED,
          " gives both");
    }
  }

  /** Tells whether no arc has been read yet. */
  boolean isAtStart() {
    return firstLine == 0;
  }

  /** Tells whether further columns would be news. */
  boolean mindsMoreColumns() {
    return !leftOut;
  }

  /** Takes a row that has been read as an arc. */
  void arc(Row row) {
    int source = columns.source();
    int target = columns.target();
    if (firstLine == 0) {
      first = settings.newRow().split(lines, table.separator);
      firstLine = lines.number;
      numbered = source > 0 && target > 0 && row.isDigits(0);
      intake.largestOfLate();
      if (settings.names && mayStartWithHeader() && !table.vouched) {
        suspects =
            new byte[][] {row.text(source).getBytes(UTF_8), row.text(target).getBytes(UTF_8)};
      }
    } else {
      acquit(row.bytes, row.start(source), row.end(source));
      acquit(row.bytes, row.start(target), row.end(target));
    }
    if (numbered) {
      watchFirstColumn(row);
    }
    if (settings.weighted && !splitWeights) {
      Optional<Message> doubt = layout.splitWeight(row);
      splitWeights = doubt.isPresent();
      doubt.ifPresent(text -> notes.warn(lines.place(), text));
    }
    int used = settings.weighted ? 3 : 2;
    leftOut =
        leftOut
            || (row.filled() > used
                && !(columns.areUsual(settings.weighted)
                    && (row.startsWith(used, "#%")
                        || row.text(2).equals("{}")
                        || (settings.weighted && row.startsWith(2, "{")))));
    if (settings.names) {
      nulls.check(row, source);
      nulls.check(row, target);
      headers.check(row, source, target);
      if (!quotes
          && table.separator == '\t'
          && (row.isNeedlesslyQuoted(source) || row.isNeedlesslyQuoted(target))) {
        quotes = true;
        notes.add(
            lines.place(),
            "the double quotes in "
                + lines.quoted()
                + " are not taken as part of the name; if they are, give ",
            Remedy.NO_QUOTES);
      }
    }
  }

  /** A word among numbers marks a row of totals, unless it comes twice running, as data would. */
  private void watchFirstColumn(Row row) {
    boolean isWord =
        !row.isDigits(0) && !Nulls.isOne(row, 0) && WORDS.matcher(row.text(0)).matches();
    String word = isWord ? row.text(0) : "";
    numbered = !isWord || !word.equals(lastWord);
    lastWord = word;
    if (isWord && strayLine == 0) {
      strayRow = lines.quoted();
      strayLine = lines.number;
    }
  }

  private boolean mayStartWithHeader() {
    return settings.headerRows.isEmpty() && table.skipped.isEmpty();
  }

  /** Takes two names with no quotes and one byte between them, below the first row. */
  void names(byte[] bytes, int from, int middle, int to) {
    nulls.check(bytes, from, middle);
    nulls.check(bytes, middle + 1, to);
    headers.check(bytes, from, middle, middle + 1, to);
    acquit(bytes, from, middle);
    acquit(bytes, middle + 1, to);
  }

  private void acquit(byte[] bytes, int from, int to) {
    for (byte[] suspect : suspects) {
      if (Arrays.equals(bytes, from, to, suspect, 0, suspect.length)) {
        suspects = new byte[0][];
      }
    }
  }

  /** Says what had to wait for the end of the file, which had this many arcs. */
  void report(long arcs) {
    if (settings.names) {
      comments.report(notes);
    }
    if (numbered && strayLine > 0) {
      notes.warn(
          lines.place(strayLine),
          strayRow,
          " is read as an arc; if it is a row of totals, remove it");
    }
    if (arcs == 0) {
      return;
    } else if (leftOut || (layout.isHeaded() && !columns.areUsual(settings.weighted))) {
      notes.add(
          lines.name,
          layout.describe(),
          ", so the first arc is ",
          layout.asArc(first),
          leftOut ? "; other columns are left out" : "",
          Message.when(settings.columns.isEmpty(), "; ", Remedy.COLUMNS, " chooses others"));
    }
    String row = Lines.quoted(String.join(" ", first.fields()));
    long largest = intake.largestOfLate();
    intake.counts.add(
        first, mayStartWithHeader() && !table.vouched, lines.place(firstLine), arcs, largest);
    if (suspects.length > 0 && !first.isDigits(0)) {
      notes.add(
          lines.place(firstLine),
          "took as an arc " + row + "; if it is a header, give ",
          Remedy.HEADER_ROWS.with(1));
    }
  }
}
