package dev.bitloom.graph.text.internal.read;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.write.ArcPrinter;
import dev.bitloom.graph.text.internal.write.ArcRows;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Matrix Market's coordinate format: entry (i, j) is the arc from i - 1 to j - 1. */
final class MatrixMarketFormat implements Format {
  private static final String EXTENSION = ".mtx";
  private static final String NAME = "Matrix Market";
  private static final List<String> FIELDS =
      List.of("pattern", "integer", "unsigned-integer", "real", "double", "complex");
  private static final List<String> MIRRORED = List.of("symmetric", "hermitian", "skew-symmetric");
  private static final Pattern BANNER =
      Pattern.compile("(?i)[\\s\\h]*+%++[\\s\\h]*+MatrixMarket[\\s\\h]++(matrix|vector)\\b");

  @Override
  public String title() {
    return "a Matrix Market file";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.WEIGHTS, Trait.SIDES);
  }

  @Override
  public Optional<String> extension() {
    return Optional.of(EXTENSION);
  }

  @Override
  public Evidence evidence(Input input) throws IOException {
    return input.isNamed(EXTENSION)
            || input.preview().comments().stream().anyMatch(MatrixMarketFormat::isBanner)
        ? Evidence.CERTAIN
        : Evidence.NONE;
  }

  private static boolean isBanner(String line) {
    return BANNER.matcher(line).lookingAt();
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    Lines lines = input.lines();
    Row row = new Row();
    String symmetry = readBanner(lines, intake);
    boolean mirrored = MIRRORED.contains(symmetry);
    boolean negated = input.settings.weighted && symmetry.startsWith("skew");
    if (!lines.nextFilled(row)) {
      throw lines.error("the file ends before the size line, with its rows, columns and entries");
    } else if (row.count() < 3 || !row.isDigits(2)) {
      throw lines.error(
          "the size line, with the numbers of rows, columns and entries, must come before "
              + lines.quoted()
              + "; add it, or take away the % that makes it a comment");
    }
    long rows = Numbers.parse(row, 0, Numbers.MAX_ID, "number of rows", "", lines);
    long columns = Numbers.parse(row, 1, Numbers.MAX_ID, "number of columns", "", lines);
    long entries = Numbers.parse(row, 2, Numbers.MAX_ID, "number of entries", "", lines);
    String stated = " that the size line, line " + lines.number + ", states";
    if (mirrored && rows != columns) {
      throw lines.error(
          "a symmetric matrix must be square, but the size line says " + rows + " by " + columns);
    } else if (rows != columns && !input.settings.bipartite) {
      intake.notes.add(
          lines.name,
          "the matrix is not square, yet row i and column i are one node; ",
          Remedy.BIPARTITE,
          " keeps them apart");
    }
    intake.reach(rows - 1, columns - 1, lines);
    for (long entry = 0; entry < entries; entry++) {
      if (!lines.nextFilled(row)) {
        throw lines.error(
            "the file ends after "
                + entry
                + " of its "
                + entries
                + " entries"
                + stated
                + "; it may be truncated");
      }
      long source =
          Numbers.fromOne(row, 0, rows, "row", "the size line sets that limit, and " + NAME, lines);
      long target =
          Numbers.fromOne(
              row, 1, columns, "column", "the size line sets that limit, and " + NAME, lines);
      BigDecimal weight =
          input.settings.weighted ? intake.weights.inFormat(row, 2, lines) : BigDecimal.ONE;
      if (negated && source != target) {
        intake.arc(source, target, weight, lines);
        intake.arc(target, source, weight.negate(), lines);
      } else if (mirrored) {
        intake.edge(source, target, weight, lines);
      } else {
        intake.arc(source, target, weight, lines);
      }
    }
    if (lines.nextFilled(row)) {
      throw lines.error("there are more than the " + entries + " entries" + stated);
    }
  }

  /** Reads the first line, and returns its word for the symmetry. */
  private static String readBanner(Lines lines, Intake intake) throws IOException {
    String banner = "";
    while (!isBanner(banner)
        && lines.next()
        && (lines.isComment() || lines.indent() == lines.end)) {
      banner = lines.text().replace('\u00A0', ' ');
    }
    String[] words =
        banner
            .toLowerCase(Locale.ROOT)
            .replaceFirst(".*?matrixmarket", "")
            .strip()
            .split("\\s+", -1);
    if (!isBanner(banner) || words.length < 4) {
      throw lines.error(
          "Matrix Market starts with a line such as \"%%MatrixMarket matrix coordinate pattern"
              + " general\"; for a plain edge list, give ",
          Remedy.FORMAT.with("ARCS"));
    } else if (!words[0].equals("matrix") || !words[1].equals("coordinate")) {
      throw lines.error(
          "only a matrix in the coordinate format is a graph, not a dense array or a vector");
    } else if (!FIELDS.contains(words[2])
        || !(words[3].equals("general") || MIRRORED.contains(words[3]))) {
      throw lines.error("unknown kind of matrix: " + Lines.quoted(words[2] + " " + words[3]));
    } else if (intake.settings.weighted && words[2].matches("pattern|complex")) {
      throw lines.error(
          "a "
              + words[2]
              + " "
              + words[3]
              + " matrix has no weights that are real numbers;"
              + " leave out ",
          Remedy.WEIGHTS.with("COLUMN"));
    } else if (!intake.settings.weighted && !words[2].equals("pattern")) {
      intake.notes.add(
          lines.name,
          "the entries' values are left out; ",
          Remedy.WEIGHTS.with("COLUMN"),
          " keeps them");
    }
    return words[3];
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of(
        (graph, out, threads, progress) -> {
          String field =
              graph instanceof LabelledGraph labelled
                  ? Weights.areWhole(labelled.codec()) ? "integer" : "real"
                  : "pattern";
          String size = graph.numNodes() + " " + graph.numNodes() + " " + graph.numArcs();
          out.write(
              ("%%MatrixMarket matrix coordinate " + field + " general\n" + size + "\n")
                  .getBytes(US_ASCII));
          ArcPrinter.print(
              graph,
              ArcRows.numbered(1, ' ', false),
              out,
              threads,
              ArcPrinter.start(graph, progress));
        });
  }
}
