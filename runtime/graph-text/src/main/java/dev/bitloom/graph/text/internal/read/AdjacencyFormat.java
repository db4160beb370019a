package dev.bitloom.graph.text.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Nulls;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Preview;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** An adjacency list: in each row a node, and then its successors. */
final class AdjacencyFormat implements Format {
  private static final String ID_SEPARATORS = ",;:|[]";

  private static final Message IF_NAMES = Message.of("; if nodes are names, give ", Remedy.NAMES);
  private static final Message IF_HEADER =
      Message.of(
          "; if this row is a header, give ",
          Remedy.HEADER_ROWS.with(1),
          ", and if nodes are names, ",
          Remedy.NAMES);

  @Override
  public String title() {
    return "an adjacency list";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NAMES, Trait.IDENTIFIERS, Trait.SIDES);
  }

  /**
   * The name counts, unless rows of one length repeat a source, or have a third field that may be a
   * weight.
   */
  @Override
  public Evidence evidence(Input input) throws IOException {
    if (!input.isNamed(".adjlist", ".adj")) {
      return Evidence.NONE;
    }
    List<List<String>> rows =
        input.preview().rows().stream()
            .filter(row -> !row.isBlank())
            .map(
                row ->
                    List.of(
                        row.strip()
                            .split(
                                row.indexOf('\t') >= 0 && input.settings.names
                                    ? "\t"
                                    : "[\\s,;|]++",
                                -1)))
            .toList();
    boolean even = rows.stream().map(List::size).distinct().count() == 1;
    Set<String> sources = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
    boolean three = even && rows.get(0).size() == 3;
    boolean weighted =
        three
            && (input.preview().first().indexOf('\t') >= 0
                || (input.preview().whole() && !rows.stream().allMatch(sources::containsAll)));
    return even && (sources.size() < rows.size() || weighted || input.settings.weighted)
        ? Evidence.NONE
        : Evidence.NAME;
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    Settings settings = input.settings;
    byte separator =
        settings.separator.orElse(settings.names ? separatorOfNames(input.preview()) : Row.BLANKS);
    boolean networkX =
        input.preview().comments().stream().anyMatch(line -> line.startsWith("# GMT "));
    Lines lines = input.lines();
    lines.longest = Lines.LONGEST_LIST;
    Row row = settings.newRow();
    SkippedComments comments = new SkippedComments();
    Nulls.Watch nulls = new Nulls.Watch(lines, intake.notes, !settings.listsVertices);
    boolean backwards = settings.names;
    long before = intake.arcs;
    for (int header = settings.headerRows.orElse(0); lines.next(); ) {
      if (lines.isComment() || (!settings.names && lines.isQuotedComment())) {
        comments.add(lines);
      } else if (split(row, lines, separator, settings).filled() > 0) {
        if (header > 0) {
          header--;
        } else if (settings.names) {
          readNames(row, lines, intake);
          for (int column = 0; column < row.count(); column++) {
            nulls.check(row, column);
          }
        } else {
          backwards |= readIds(row, lines, intake);
        }
      }
    }
    if (settings.names) {
      comments.report(intake.notes);
    }
    if ((networkX || !backwards)
        && intake.arcs > before
        && !settings.undirected
        && !settings.bipartite) {
      intake.notes.add(
          lines.name,
          "each arc is read in one direction; NetworkX lists an undirected graph's edges once, and ",
          Remedy.UNDIRECTED,
          " gives both");
    }
  }

  /**
   * Takes a separator that no name is likely to hold, if every row with several fields has it. But
   * spaces are the separator if more successors then have rows of their own.
   */
  private static byte separatorOfNames(Preview preview) {
    List<String> rows = preview.rows().stream().map(String::strip).toList();
    if (rows.stream().anyMatch(row -> row.indexOf('\t') >= 0)) {
      return '\t';
    }
    for (char candidate : ";,|".toCharArray()) {
      if (rows.stream().anyMatch(row -> row.indexOf(candidate) >= 0)
          && rows.stream().noneMatch(row -> row.indexOf(candidate) < 0 && row.indexOf(' ') >= 0)) {
        return listedSuccessors(rows, Row.BLANKS) > listedSuccessors(rows, (byte) candidate)
            ? Row.BLANKS
            : (byte) candidate;
      }
    }
    return Row.BLANKS;
  }

  /** Returns the part of the successors that are also sources. */
  private static double listedSuccessors(List<String> texts, byte separator) {
    List<List<String>> rows =
        texts.stream()
            .map(text -> new Row().split(text.getBytes(UTF_8), separator).fields())
            .filter(row -> !row.isEmpty())
            .toList();
    Set<String> sources = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
    return rows.stream()
        .flatMap(row -> row.stream().skip(1))
        .filter(name -> !name.isEmpty())
        .mapToInt(name -> sources.contains(name) ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** Between ids, any punctuation separates: as in {@code 0: 1, 2}. */
  private static Row split(Row row, Lines lines, byte separator, Settings settings) {
    if (!settings.names && settings.separator.isEmpty()) {
      for (int at = lines.start; at < lines.end; at++) {
        if (ID_SEPARATORS.indexOf(lines.bytes[at]) >= 0) {
          lines.bytes[at] = ' ';
        }
      }
    }
    return row.split(lines, separator);
  }

  /** Tells whether any arc goes to a lower id. */
  private static boolean readIds(Row row, Lines lines, Intake intake) throws IOException {
    Message remedy = lines.number == 1 ? IF_HEADER : IF_NAMES;
    long source = Numbers.parse(row, 0, Numbers.MAX_ID, "source id", remedy, lines);
    intake.reach(source, -1, lines);
    boolean backwards = false;
    for (int column = row.nextFilled(1);
        column < row.count();
        column = row.nextFilled(column + 1)) {
      if (row.startsWith(column, "#%") && intake.settings.comments) {
        break;
      }
      long target = Numbers.parse(row, column, Numbers.MAX_ID, "successor", "", lines);
      intake.arc(source, target, BigDecimal.ONE, lines);
      backwards |= target < source;
    }
    return backwards;
  }

  private static void readNames(Row row, Lines lines, Intake intake) throws IOException {
    if (row.hasOpenQuote()) {
      throw lines.error(
          "a quote is not closed in " + lines.quoted() + "; if quotes are data, give ",
          Remedy.NO_QUOTES);
    } else if (row.text(0).endsWith(":") && !row.isQuoted(0)) {
      throw lines.error(
          "the colon after the source in "
              + lines.quoted()
              + " would become part of its name; remove it, or put the name in double quotes");
    }
    intake.namedNode(row, 0, lines);
    for (int column = row.nextFilled(1);
        column < row.count();
        column = row.nextFilled(column + 1)) {
      if (row.startsWith(column, "#") && intake.settings.comments) {
        throw lines.error(
            Lines.quoted(row.text(column))
                + " could be a name or start a comment; if it is a name, give ",
            Remedy.NO_COMMENTS);
      }
      intake.namedArc(row, 0, column, BigDecimal.ONE, lines);
    }
  }
}
