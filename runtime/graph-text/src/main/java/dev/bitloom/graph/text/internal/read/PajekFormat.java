package dev.bitloom.graph.text.internal.read;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.WeightColumn;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Pajek's networks: sections of vertices, arcs and edges, each under a line that starts with a
 * star.
 */
final class PajekFormat implements Format {
  private static final Pattern START =
      Pattern.compile("(?is)\\*(vertices[ \\t]++[0-9]++([ \\t].*)?|network([ \\t].*)?)");

  private static final Pattern NEXT =
      Pattern.compile("(?is)0*1([ \\t].*)?|\\*(vertices|arcs|edges|matrix).*");
  private static final int MAX_REMARKS = 10;

  @Override
  public String title() {
    return "a Pajek file";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.WEIGHTS, Trait.NAMES);
  }

  @Override
  public Evidence evidence(Input input) throws IOException {
    List<String> rows =
        input.preview().rows().stream()
            .map(row -> row.replace('\u00A0', ' ').strip())
            .filter(row -> !row.isEmpty())
            .toList();
    // Below a remark, the mark could be an arc between names, unless the network goes on.
    boolean marked =
        IntStream.range(0, Math.min(rows.size(), MAX_REMARKS))
            .anyMatch(
                row ->
                    START.matcher(rows.get(row)).matches()
                        && (row == 0
                            || (!rows.get(0).startsWith("\"")
                                && row + 1 < rows.size()
                                && NEXT.matcher(rows.get(row + 1)).matches())));
    return marked ? Evidence.CERTAIN : Evidence.NONE;
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    new Reader(input, intake).read();
  }

  private enum Section {
    NONE,
    VERTICES,
    ARCS,
    EDGES,
    ARCSLIST,
    EDGESLIST,
    MATRIX,
    /** What a project holds besides its network. */
    OTHER
  }

  private static final class Reader {
    private final Lines lines;
    private final Intake intake;
    private final Row row;
    private Section section = Section.NONE;
    private long nodes = -1;

    /** In a network of two modes, the nodes of the first; otherwise 0. */
    private long firstMode;

    private long cells;
    private String relation = "";
    private boolean merged;
    private int remarks;
    private String remark = "";
    private boolean linked;
    private boolean valued;

    Reader(Input input, Intake intake) throws IOException {
      this.lines = input.lines();
      this.intake = intake;
      this.row = input.settings.newRow();
    }

    void read() throws IOException {
      lines.longest = Lines.LONGEST_LIST;
      while (lines.nextFilled(row)) {
        if (row.startsWith(0, "*")) {
          endSection();
          startSection(row.text(0).substring(1).toUpperCase(Locale.ROOT));
          continue;
        }
        switch (section) {
          case NONE -> skipRemark();
          case VERTICES -> readVertex();
          case ARCS, EDGES -> link(id(0), id(1), weight(2));
          case ARCSLIST, EDGESLIST -> readList();
          case MATRIX -> readCells();
          case OTHER -> {}
        }
      }
      endSection();
      if (nodes < 0 && remarks > 0) {
        throw noStart();
      } else if (!linked) {
        throw lines.error(
            "there is no section of arcs or edges; the file is truncated, or holds a partition or a vector");
      } else if (valued && !intake.settings.weighted) {
        intake.noteWeightsLeftOut(lines.name);
      }
    }

    private void skipRemark() {
      remark = remarks == 0 ? lines.quoted() : remark;
      if (++remarks > MAX_REMARKS) {
        throw noStart();
      }
    }

    private MalformedDataException noStart() {
      return lines.errorAt(1, "a Pajek file starts with a line such as \"*Vertices 3\"");
    }

    /** A section may say which relation it belongs to, as in "*Arcs :2". */
    private void checkRelation() {
      String number =
          row.startsWith(1, ":")
              ? row.text(1) + (row.text(1).length() == 1 ? row.text(2) : "")
              : relation;
      if (!merged && !relation.isEmpty() && !relation.equals(number)) {
        merged = true;
        intake.notes.warn(
            lines.place(),
            lines.quoted(),
            " starts a second relation, and all are merged into one graph; to keep them apart, save each in a file of its own");
      }
      relation = number;
    }

    private void startSection(String word) {
      if (word.equals("NETWORK") || (word.equals("VERTICES") && section != Section.OTHER)) {
        if (nodes >= 0) {
          throw lines.error("a second network starts here; save each in a file of its own");
        } else if (word.equals("VERTICES")) {
          nodes = Numbers.parse(row, 1, Numbers.MAX_ID, "number of vertices", "", lines);
          firstMode =
              row.isDigits(2)
                  ? Numbers.parse(row, 2, nodes, "size of the first mode", "", lines)
                  : 0;
          intake.node(nodes - 1, lines);
          section = Section.VERTICES;
          if (remarks > 0) {
            intake.notes.warn(
                lines.place(),
                "skipped the text above the network, which starts with ",
                remark,
                "; a % before each line makes it a comment");
          }
        }
      } else if (word.matches("PARTITION|VECTOR|PERMUTATION|CLUSTER|HIERARCHY")) {
        intake.notes.add(lines.place(), "passed over the section " + lines.quoted());
        section = Section.OTHER;
      } else if (word.matches("(ARCS|EDGES)(LIST)?|MATRIX") && nodes >= 0) {
        section = Section.valueOf(word);
        checkRelation();
        cells = 0;
        linked = true;
      } else if (!word.equals("VERTICES")) {
        throw lines.error(
            lines.quoted() + " is not a section of a Pajek network, or comes before *Vertices");
      }
    }

    private void endSection() {
      if (section == Section.MATRIX && (width() == 0 ? cells > 0 : cells / width() != height())) {
        throw lines.error(
            "the matrix ends before its " + height() + " rows of " + width() + " values do");
      }
    }

    private long height() {
      return firstMode == 0 ? nodes : firstMode;
    }

    private long width() {
      return nodes - firstMode;
    }

    private void readVertex() throws IOException {
      long id = id(0);
      if (row.hasOpenQuote() || row.isIrregular()) {
        throw lines.error(
            "the quotes do not pair up in "
                + lines.quoted()
                + "; double any that are part of the name");
      } else if (!row.isEmpty(1)) {
        intake.label(id, row, 1, lines);
      }
    }

    private void readList() throws IOException {
      long source = id(0);
      for (int column = 1; column < row.count(); column++) {
        link(source, id(column), BigDecimal.ONE);
      }
    }

    /** A row of the matrix may run over several lines. */
    private void readCells() throws IOException {
      for (int column = 0; column < row.count(); column++, cells++) {
        if (width() == 0 || cells / width() >= height() || !Numbers.looksLikeOne(row, column)) {
          throw lines.error("the matrix must be " + height() + " rows of " + width() + " numbers");
        } else if (!Numbers.isZero(row, column)) {
          link(cells / width(), firstMode + cells % width(), weight(column));
        }
      }
    }

    private long id(int column) {
      return Numbers.fromOne(row, column, nodes, "vertex", "Pajek", lines);
    }

    /** A line may have no value, or go straight on to how it is drawn. It then weighs 1. */
    private BigDecimal weight(int column) {
      if (!row.isDigits(column)
          && !Numbers.looksLikeOne(row, column)
          && !WeightColumn.isNotFinite(row, column)) {
        return BigDecimal.ONE;
      }
      valued = valued || !row.text(column).matches("1(\\.0*)?");
      return intake.settings.weighted
          ? intake.weights.inFormat(row, column, lines)
          : BigDecimal.ONE;
    }

    private void link(long source, long target, BigDecimal weight) throws IOException {
      if (section == Section.EDGES
          || section == Section.EDGESLIST
          || (section == Section.MATRIX && firstMode > 0)) {
        intake.edge(source, target, weight, lines);
      } else {
        intake.arc(source, target, weight, lines);
      }
    }
  }
}
