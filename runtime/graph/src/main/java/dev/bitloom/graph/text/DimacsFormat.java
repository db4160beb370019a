package dev.bitloom.graph.text;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
  private static final Pattern OTHERS = Pattern.compile("w?cnf|sat.*|hs|aux|res|geom");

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
    long found = 0;
    boolean directed = false;
    boolean valued = false;
    boolean described = false;
    while (next(lines, row)) {
      String tag = row.isDigits(0) ? "" : row.text(0);
      if (tag.equals("n") || tag.equals("v") || (ordered && row.count() == 1)) {
        described = true;
        continue;
      } else if (!tag.isEmpty() && !tag.equals("a") && !tag.equals("e")) {
        throw lines.error(
            "a line of a DIMACS graph starts with a, e, n, c or a number, and "
                + lines.quoted()
                + " does not");
      }
      valued |= readArc(row, tag, nodes, lines, intake);
      directed |= tag.equals("a");
      found++;
    }
    if (found != stated
        && !directed
        && kind.matches("edges?|col")
        && (found == 2 * stated || 2 * found == stated)) {
      intake.note(
          lines.name,
          "the p line states "
              + stated
              + " edges and there are "
              + found
              + ", as when each is counted or listed at both its ends");
    } else if (found != stated) {
      throw lines.error(
          "the p line states "
              + stated
              + " arcs or edges, but there are "
              + found
              + (found < stated ? "; the file may be truncated" : ""));
    }
    if (valued && !input.settings.weighted) {
      intake.noteWeightsLeftOut(lines.name);
    } else if (valued && kind.equals("min")) {
      intake.note(lines.name, "the weights are the arcs' costs; their bounds are left out");
    }
    if (described) {
      intake.note(lines.name, "the lines about single nodes are left out");
    }
  }

  /** Tells whether the arc has a value. */
  private static boolean readArc(Row row, String tag, long nodes, Lines lines, Intake intake)
      throws IOException {
    int first = tag.isEmpty() ? 0 : 1;
    long source = Numbers.fromOne(row, first, nodes, "source", "DIMACS", lines);
    long target = Numbers.fromOne(row, first + 1, nodes, "target", "DIMACS", lines);
    // An arc of a flow problem has a lower bound, a capacity and then its cost.
    int column = tag.equals("a") && row.count() == 6 ? 5 : first + 2;
    long weight = intake.settings.weighted ? Numbers.exactWeight(row, column, lines) : 1;
    if (tag.equals("a")) {
      intake.arc(source, target, weight, lines);
    } else {
      intake.edge(source, target, weight, lines);
    }
    return row.count() > first + 2;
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
