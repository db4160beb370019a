package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.message.Remedy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Finds an input's format, checks that the options suit it, and reads it. */
final class Formats {
  private Formats() {}

  /** A format, and why it was chosen. */
  record Choice(GraphFormat kind, Format.Evidence evidence) {}

  static Choice choose(Input input) throws IOException {
    if (input.settings.format.isPresent()) {
      return new Choice(input.settings.format.get(), Format.Evidence.CERTAIN);
    }
    List<GraphFormat> kinds = new ArrayList<>(List.of(GraphFormat.values()));
    kinds.sort(Comparator.comparing(kind -> !isBinary(kind)));
    Choice best = new Choice(GraphFormat.ARCS, Format.Evidence.NONE);
    for (GraphFormat kind : kinds) {
      Format.Evidence evidence = kind.format().evidence(input);
      if (evidence == Format.Evidence.CERTAIN) {
        return new Choice(kind, evidence);
      } else if (evidence.compareTo(best.evidence()) > 0 && input.settings.columns.isEmpty()) {
        best = new Choice(kind, evidence);
      }
    }
    return best;
  }

  private static boolean isBinary(GraphFormat kind) {
    return kind.format().traits().contains(Format.Trait.BINARY);
  }

  /** Tells whether a file of some name may start with any bytes, even those of a container. */
  static boolean mayStartAnyhow(String fileName, Settings settings) {
    return settings
        .format
        .or(() -> GraphFormat.ofName(fileName))
        .filter(Formats::isBinary)
        .isPresent();
  }

  static void read(Input input, Intake intake) throws IOException {
    Choice choice = choose(input);
    Format format = choice.kind().format();
    Settings settings = input.settings;
    String otherwise =
        settings.format.isPresent() || isBinary(choice.kind())
            ? ""
            : "; if it is an edge list, give " + Remedy.FORMAT.with(GraphFormat.ARCS);
    String unsuited = unsuited(format.traits(), settings);
    if (!unsuited.isEmpty()) {
      throw new MalformedDataException(input.name, format.title() + " " + unsuited + otherwise);
    } else if (choice.evidence() == Format.Evidence.GUESS
        || choice.evidence() == Format.Evidence.NAME) {
      String reason = choice.evidence() == Format.Evidence.GUESS ? "first lines" : "name";
      intake.note(input.name, "read as " + format.title() + ", going by its " + reason + otherwise);
    }
    intake.begin(choice.kind() == GraphFormat.ARCS || choice.kind() == GraphFormat.ADJLIST);
    long before = intake.arcs();
    format.read(input, intake);
    if (intake.arcs() == before) {
      intake.note(input.name, "holds no arcs");
    }
  }

  /** Returns why a format cannot go with the options, or nothing. */
  private static String unsuited(Set<Format.Trait> traits, Settings settings) {
    if (settings.names && !traits.contains(Format.Trait.NAMES)) {
      return "numbers its nodes, so leave out " + Remedy.NAMES;
    } else if (!settings.columns.isEmpty() && !traits.contains(Format.Trait.COLUMNS)) {
      return "has no columns to choose, so leave out " + Remedy.COLUMNS;
    } else if (settings.weighted && !traits.contains(Format.Trait.WEIGHTS)) {
      return "has no weights, so leave out " + Remedy.WEIGHTS.with("COLUMN");
    }
    return settings.bipartite && !traits.contains(Format.Trait.SIDES)
        ? "numbers sources and targets alike, so leave out " + Remedy.BIPARTITE
        : "";
  }
}
