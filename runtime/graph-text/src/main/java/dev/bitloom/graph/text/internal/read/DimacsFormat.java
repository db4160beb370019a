package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The graphs of the DIMACS and PACE challenges. A line {@code p PROBLEM NODES ARCS} comes first.
 * Then {@code a} starts an arc, {@code e} or a bare number an edge, and {@code c} a comment.
 */
final class DimacsFormat implements Format {
  private static final Pattern COMMENT =
      Pattern.compile("\\s*+(c(\\s.*|[^\\p{Alnum}].*)?)?", Pattern.DOTALL);
  private static final Pattern PROBLEM =
      Pattern.compile("\\s*+p((?:\\s++[a-zA-Z][\\w-]*+){1,4})((?:\\s++[0-9]++){1,5})\\s*+");
  private static final Pattern GRAPHS =
      Pattern.compile("sp|max|min|asn|mat|edges?|col|clq|tw|tww|td|tdp|cep|ds|vc|ocr");
  private static final Pattern OTHERS = Pattern.compile("w?cnf|sat.*|hs|htd|aux|res|geom");

  @Override
  public String title() {
    return "a DIMACS file";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.WEIGHTS);
  }

  @Override
  public Evidence evidence(Input input) throws IOException {
    Matcher problem =
        PROBLEM.matcher(
            input.preview().rows().stream()
                .filter(row -> !COMMENT.matcher(row).matches())
                .findFirst()
                .orElse(""));
    if (!problem.matches()) {
      return Evidence.NONE;
    }
    String kind = problem.group(1).strip().split("\\s+", -1)[0].toLowerCase(Locale.ROOT);
    boolean known = GRAPHS.matcher(kind).matches() || OTHERS.matcher(kind).matches();
    // Among names, "p q 1 2" is an arc from p to q.
    return known || !input.settings.names ? Evidence.CERTAIN : Evidence.NONE;
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    Lines lines = input.lines();
    Row row = new Row(false);
    if (!next(lines, row) || !row.text(0).equals("p")) {
      throw lines.error(
          "a DIMACS file starts with a line such as \"p sp 3 2\", for 3 nodes and 2 arcs");
    }
    String kind = row.text(1).toLowerCase(Locale.ROOT);
    if (OTHERS.matcher(kind).matches()) {
      throw lines.error(
          lines.quoted()
              + " starts a DIMACS file that holds no graph, but a formula, sets or coordinates");
    }
    // PACE's one-sided crossing problem states the nodes of two sides, and may list them in an
    // order.
    boolean sided = kind.equals("ocr");
    boolean ordered = sided && row.count() > 5;
    long nodes =
        count(row, 2, "number of nodes", lines)
            + (sided ? count(row, 3, "number of nodes", lines) : 0);
    long stated = count(row, sided ? 4 : 3, "number of arcs", lines);
    intake.node(nodes - 1, lines);
    try (Body body = new Body(kind, nodes, lines, intake)) {
      while (next(lines, row)) {
        body.read(row, ordered);
      }
      body.end(stated);
    }
  }

  /** The lines below the p line. */
  private static final class Body implements Closeable {
    private final String kind;
    private final long nodes;
    private final Lines lines;
    private final Intake intake;
    private @Nullable DimacsEdges edges;
    private long found;
    private boolean directed;
    private boolean valued;
    private String otherLine = "";

    Body(String kind, long nodes, Lines lines, Intake intake) {
      this.kind = kind;
      this.nodes = nodes;
      this.lines = lines;
      this.intake = intake;
    }

    void read(Row row, boolean ordered) throws IOException {
      String tag = row.isDigits(0) ? "" : row.text(0);
      if (tag.isEmpty()
          ? ordered && row.count() == 1
          : tag.length() == 1 && !"ae".contains(tag) && tag.matches("[a-z&&[^p]]")) {
        otherLine = otherLine.isEmpty() ? lines.quoted() : otherLine;
        return;
      } else if (tag.length() > 1 || !"ae".contains(tag)) {
        throw lines.error(
            "a line of a DIMACS graph starts with a small letter other than p, or with a number, and "
                + lines.quoted()
                + " does not");
      } else if (tag.isEmpty() && row.count() > 3 && !GRAPHS.matcher(kind).matches()) {
        throw lines.error(
            lines.quoted()
                + " has more than two ends and a weight, so this may be a hypergraph; save it as an edge list");
      }
      int first = tag.isEmpty() ? 0 : 1;
      long source = Numbers.fromOne(row, first, nodes, "source", "DIMACS", lines);
      long target = Numbers.fromOne(row, first + 1, nodes, "target", "DIMACS", lines);
      // An arc of a flow problem has a lower bound, a capacity and then its cost.
      int column = tag.equals("a") && row.count() == 6 ? 5 : first + 2;
      BigDecimal weight =
          intake.settings.weighted ? intake.weights.inFormat(row, column, lines) : BigDecimal.ONE;
      if (tag.equals("a")) {
        directed = true;
        intake.arc(source, target, weight, lines);
      } else if (!intake.settings.summed) {
        intake.edge(source, target, weight, lines);
      } else {
        edges = edges == null ? new DimacsEdges(intake.budget.directory()) : edges;
        edges.add(source, target, weight, lines);
      }
      valued |= row.count() > first + 2;
      found++;
    }

    void end(long stated) throws IOException {
      if (found != stated
          && !directed
          && kind.matches("edges?|col")
          && (found == 2 * stated || 2 * found == stated)) {
        String counts =
            "the p line states "
                + stated
                + " edges and there are "
                + found
                + ", as when each is counted or listed at both its ends";
        if (found > stated && edges != null && !edges.areListedTwice()) {
          intake.notes.warn(
              lines.name,
              counts,
              "; but they do not all have a reverse of the same weight, so the weights of repeated edges are added up");
        } else {
          intake.notes.add(lines.name, counts);
        }
      } else if (found != stated) {
        throw lines.error(
            "the p line states "
                + stated
                + " arcs or edges, but there are "
                + found
                + (found < stated ? "; the file may be truncated" : ""));
      }
      if (valued && !intake.settings.weighted) {
        intake.noteWeightsLeftOut(lines.name);
      } else if (valued && kind.equals("min")) {
        intake.notes.add(lines.name, "the weights are the arcs' costs; their bounds are left out");
      }
      if (!otherLine.isEmpty()) {
        intake.notes.add(
            lines.name,
            "the lines about single nodes, and others that are no arcs, are left out, such as "
                + otherLine);
      }
      if (edges != null) {
        edges.moveTo(intake, lines.name);
      }
    }

    @Override
    public void close() throws IOException {
      if (edges != null) {
        edges.close();
      }
    }
  }

  private static long count(Row row, int column, String what, Lines lines) {
    return Numbers.parse(row, column, Numbers.MAX_ID / 2, what, "", lines);
  }

  private static boolean next(Lines lines, Row row) throws IOException {
    while (lines.nextFilled(row)) {
      if (!row.startsWith(0, "c")) {
        return true;
      }
    }
    return false;
  }
}
