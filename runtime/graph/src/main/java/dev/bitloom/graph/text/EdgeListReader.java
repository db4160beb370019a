package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Remedy;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads a file with one arc in each row. */
final class EdgeListReader {
  private static final String ID_REMEDY = "; if nodes are names, give " + Remedy.NAMES;

  private final Lines lines;
  private final Intake intake;
  private final @Nullable NamedArcs named;
  private final Layout layout;
  private final Row row = new Row();

  /** A first row of names that could be a header, until one of its names comes again. */
  private String suspect = "";

  private long suspectSource = -1;
  private long suspectTarget = -1;
  private boolean suspecting;

  EdgeListReader(Lines lines, Intake intake, @Nullable NamedArcs named, OptionalInt headerRows)
      throws IOException {
    this.lines = lines;
    this.intake = intake;
    this.named = named;
    this.layout = new Layout(new Sample(lines, named != null), named != null, headerRows);
    this.suspecting = headerRows.isEmpty() && layout.headerText.length == 0;
  }

  void read() throws IOException {
    boolean usual = layout.source == 0 && layout.target == 1;
    boolean plain = named == null && usual && (!intake.weighted || layout.weight == 2);
    while (lines.next()) {
      readLine();
      if (plain && lines.number >= layout.firstLine) {
        PlainLines.read(lines, layout.separator, intake);
      }
    }
    if (layout.headed && (!usual || (intake.weighted && layout.weight != 2))) {
      intake.note(
          lines.name,
          "going by the header, sources are in column "
              + (layout.source + 1)
              + (intake.weighted ? ", weights in column " + (layout.weight + 1) : "")
              + " and targets in column "
              + (layout.target + 1));
    }
    if (suspecting && !suspect.isEmpty()) {
      intake.note(
          lines.place(layout.firstLine),
          "read " + suspect + " as an arc; if it is a header, give " + Remedy.HEADER_ROWS.with(1));
    }
  }

  private void readLine() throws IOException {
    row.split(lines, layout.separator);
    if (lines.isComment()) {
      checkComment();
      return;
    } else if (row.filled() == 0 || (named == null && lines.isQuotedComment())) {
      return;
    } else if (lines.number < layout.firstLine || isHeaderAgain()) {
      intake.note(lines.place(lines.number), "skipped as a header: " + Lines.quoted(lines.text()));
      return;
    } else if (row.hasOpenQuote() && !hasRemark()) {
      throw lines.error(
          "a quote is not closed in "
              + Lines.quoted(lines.text())
              + "; a field cannot hold a line break, so close the quote or remove the break");
    }
    if (named != null) {
      checkPassedOver();
      readNames(named);
    } else {
      readIds();
    }
  }

  private boolean isHeaderAgain() {
    byte[] header = layout.headerText;
    return Arrays.equals(lines.bytes, lines.start, lines.end, header, 0, header.length);
  }

  /** Tells whether the two ends are followed by a comment, or by NetworkX's attributes. */
  private boolean hasRemark() {
    return !row.isEmpty(2) && "#%{".indexOf(row.bytes[row.start(2)]) >= 0;
  }

  private void checkComment() {
    boolean shaped =
        layout.separator == Row.BLANKS ? row.count() == layout.width : row.filled() >= 2;
    if (named != null && shaped && Sample.mayBeName(lines) && Header.of(row).isEmpty()) {
      throw lines.error(
          Lines.quoted(lines.text())
              + " could be a comment or an arc; put the name in double quotes, or a space after"
              + " the comment's mark");
    }
  }

  private void checkPassedOver() {
    int first = row.nextFilled(0);
    if (!layout.headed
        && (first < layout.source || row.nextFilled(layout.source + 1) < layout.target)) {
      throw lines.error(
          "this row fills a column that is empty in the rows above; either their ids are missing,"
              + " or this row's columns are shifted");
    }
  }

  private void readIds() throws IOException {
    int source = layout.source;
    int target = layout.target;
    if (layout.separator == '\t' && row.filled() == 1 && row.text(0).indexOf(' ') > 0) {
      row.split(lines, Row.BLANKS);
    }
    if (layout.separator == '\t' && layout.pairs && row.filled() == 2) {
      source = row.nextFilled(0);
      target = row.nextFilled(source + 1);
    } else {
      checkPassedOver();
    }
    intake.arc(
        Numbers.parse(row, source, Numbers.MAX_ID, "source id", ID_REMEDY, lines),
        Numbers.parse(row, target, Numbers.MAX_ID, "target id", ID_REMEDY, lines),
        weight(),
        lines);
  }

  private long weight() {
    return intake.weighted
        ? Numbers.parse(row, layout.weight, Numbers.MAX_WEIGHT, "weight", "", lines)
        : 1;
  }

  private void readNames(NamedArcs arcs) {
    long source = arcs.ticket(row, layout.source, "source", lines);
    long target = arcs.ticket(row, layout.target, "target", lines);
    boolean ragged =
        layout.separator == Row.BLANKS
            ? row.count() != layout.width
            : layout.separator != '\t' && row.nextFilled(layout.width) < row.count();
    if (ragged && !hasRemark()) {
      throw lines.error(
          "this row has "
              + row.count()
              + " fields and the first has "
              + layout.width
              + ", so a name may hold the separator; put such names in double quotes, or use tabs");
    }
    if (suspecting && suspect.isEmpty()) {
      suspect = Lines.quoted(lines.text());
      suspectSource = source;
      suspectTarget = target;
    } else if (suspecting) {
      suspecting =
          source != suspectSource
              && source != suspectTarget
              && target != suspectSource
              && target != suspectTarget;
    }
    arcs.add(source, target, weight());
  }
}
