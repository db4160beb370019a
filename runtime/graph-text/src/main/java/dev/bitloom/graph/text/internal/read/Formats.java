package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.detect.Marks;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds an input's format, checks that the options suit it, and reads it. */
public final class Formats {
  private static final Format ARCS = new EdgeListFormat();

  /** By the names of their constants. The binary ones come first, to see the bytes undecoded. */
  private static final List<Map.Entry<String, Format>> ALL =
      List.of(
          Map.entry("CSR", new CsrFormat()),
          Map.entry("PAIRS32", new PairsFormat(Integer.BYTES)),
          Map.entry("PAIRS64", new PairsFormat(Long.BYTES)),
          Map.entry("ARCS", ARCS),
          Map.entry("ASCII", new AsciiFormat()),
          Map.entry("MTX", new MatrixMarketFormat()),
          Map.entry("ADJLIST", new AdjacencyFormat()),
          Map.entry("METIS", new MetisFormat()),
          Map.entry("DIMACS", new DimacsFormat()),
          Map.entry("PAJEK", new PajekFormat()),
          Map.entry("CSV", new CsvFormat()),
          Map.entry("NPZ", WrittenFormat.NPZ),
          Map.entry("GRAPHML", WrittenFormat.GRAPHML));

  private Formats() {}

  /** A format, and why it was chosen. */
  record Choice(Format format, Format.Evidence evidence) {
    boolean isEdgeList() {
      return format instanceof EdgeListFormat;
    }
  }

  /** Returns the format of one of the public constants. */
  public static Format named(String name) {
    return ALL.stream()
        .filter(format -> format.getKey().equals(name))
        .findAny()
        .orElseThrow()
        .getValue();
  }

  /** Returns the name of the format that a file's extension stands for, before any {@code .gz}. */
  public static Optional<String> ofFile(String file) {
    String plain = file.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return ALL.stream()
        .filter(format -> format.getValue().extension().filter(plain::endsWith).isPresent())
        .map(Map.Entry::getKey)
        .findAny();
  }

  static Choice choose(Input input) throws IOException {
    if (input.settings.format.isPresent()) {
      return new Choice(named(input.settings.format.get()), Format.Evidence.CERTAIN);
    }
    Choice best = new Choice(ARCS, Format.Evidence.NONE);
    for (Map.Entry<String, Format> format : ALL) {
      Format.Evidence evidence = format.getValue().evidence(input);
      if (evidence == Format.Evidence.CERTAIN) {
        return new Choice(format.getValue(), evidence);
      } else if (evidence.compareTo(best.evidence()) > 0 && input.settings.columns.isEmpty()) {
        best = new Choice(format.getValue(), evidence);
      }
    }
    Optional<String> foreign =
        input.settings.insistsOnArcs() ? Optional.empty() : Marks.foreign(input.preview());
    if (foreign.isPresent()) {
      throw input
          .lines()
          .error(
              "this is " + foreign.get() + "; save its arcs as an edge list, or give ",
              Remedy.FORMAT.with("ARCS"),
              " if it is one");
    }
    return best;
  }

  private static boolean isBinary(Format format) {
    return format.traits().contains(Format.Trait.BINARY);
  }

  /** Tells whether a file of some name may start with any bytes, even those of a container. */
  static boolean mayStartAnyhow(String fileName, Settings settings) {
    return settings
        .format
        .or(() -> ofFile(fileName))
        .map(Formats::named)
        .filter(Formats::isBinary)
        .isPresent();
  }

  /** Reads one file's data, to its end. */
  public static void read(Input input, Intake intake) throws IOException {
    Choice choice = choose(input);
    Format format = choice.format();
    Message otherwise =
        Message.when(
            input.settings.format.isEmpty() && !isBinary(format),
            "; if it is an edge list, give ",
            Remedy.FORMAT.with("ARCS"));
    Message unsuited = unsuited(format.traits(), input.settings);
    if (!unsuited.isEmpty()) {
      throw Message.malformed(input.name, format.title(), " ", unsuited, otherwise);
    } else if (choice.evidence() == Format.Evidence.GUESS
        || choice.evidence() == Format.Evidence.NAME) {
      String reason = choice.evidence() == Format.Evidence.GUESS ? "first lines" : "name";
      intake.notes.add(
          input.name, "read as " + format.title() + ", going by its " + reason, otherwise);
    }
    intake.begin(input.name, format);
    long before = intake.arcs;
    format.read(input, intake);
    if (intake.arcs == before) {
      intake.notes.add(input.name, "holds no arcs");
    }
  }

  /** Returns why a format cannot go with the options, or nothing. */
  private static Message unsuited(Set<Format.Trait> traits, Settings settings) {
    if (settings.names && !traits.contains(Format.Trait.NAMES)) {
      return Message.of("numbers its nodes, so leave out ", Remedy.NAMES);
    } else if (!settings.columns.isEmpty() && !traits.contains(Format.Trait.COLUMNS)) {
      return Message.of("has no columns to choose, so leave out ", Remedy.COLUMNS);
    } else if (settings.weighted && !traits.contains(Format.Trait.WEIGHTS)) {
      return Message.of("has no weights, so leave out ", Remedy.WEIGHTS.with("COLUMN"));
    }
    return Message.when(
        settings.bipartite && !traits.contains(Format.Trait.SIDES),
        "numbers sources and targets alike, so leave out ",
        Remedy.BIPARTITE);
  }
}
