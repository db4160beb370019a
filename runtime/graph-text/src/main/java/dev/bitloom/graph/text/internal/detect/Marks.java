package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.text.internal.lines.Preview;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The first words of the formats that are not read, and that could pass for edge lists. */
public final class Marks {
  /** How the first comment of a KONECT file starts. */
  public static final String KONECT = "% (a?sym|bip)\\b";

  private static final int ROWS = 8;
  private static final int ROW_LENGTH = 200;

  /** At most one of these matches the first rows. */
  private static final Map<Pattern, String> FORMATS =
      Map.of(
          Pattern.compile(
                  "(strict )?(di)?graph *+([^\\s]+ *+)?[{\\[]|(di)?graph( \\w++)?\\n[{\\[]|Creator \"|[{\\[] *+([{\\[] *+)?(\"\\w+\" *+:|\\n)"),
              "DOT, GML or JSON",
          Pattern.compile("(?is)dl[\\s,](.*\\b)?(n[rc]?\\s*+=\\s*+[0-9]|data:)"),
              "UCINET's DL format",
          Pattern.compile("(Weighted)?Adjacency(Hyperg|G)raph\\n"), "Ligra's format",
          Pattern.compile("LEDA\\.GRAPH\\n|\\(tlp \"|nodedef>|(?i)\\*node data\\n"),
              "the format of LEDA, Tulip, GUESS or NetDraw");

  private Marks() {}

  /** Returns the name of the format that a text says it is in. */
  public static Optional<String> foreign(Preview preview) {
    String start =
        preview.rows().stream()
            .limit(ROWS)
            .map(
                row ->
                    row.substring(0, Math.min(row.length(), ROW_LENGTH))
                            .replaceAll("[\\s\\h]++", " ")
                            .strip()
                        + "\n")
            .collect(Collectors.joining());
    return FORMATS.entrySet().stream()
        .filter(format -> format.getKey().matcher(start).lookingAt())
        .map(Map.Entry::getValue)
        .findAny();
  }
}
