package dev.bitloom.graph.text.internal.write;

import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.names.NodeNames;
import java.io.IOException;

/** How a text format spells arcs. Any thread may use it. */
public interface ArcRows {
  /** A line of successors for each node. */
  ArcRows LISTS =
      new ArcRows() {
        @Override
        public void write(ArcChunk arcs, int from, int to, TextOutput text) throws IOException {
          for (int i = from; i < to; i++) {
            if (arcs.targets[i] == ArcChunk.END_OF_LIST) {
              text.character('\n');
            } else {
              text.number(arcs.targets[i]).character(' ');
            }
          }
        }

        @Override
        public boolean marksEnds() {
          return true;
        }
      };

  void write(ArcChunk arcs, int from, int to, TextOutput text) throws IOException;

  /** Tells whether the arcs must come with {@link ArcChunk#END_OF_LIST}. */
  default boolean marksEnds() {
    return false;
  }

  /**
   * Returns a line for each arc, with ids that count from a base.
   *
   * @param padded whether a zero follows each fraction
   */
  static ArcRows numbered(int base, char separator, boolean padded) {
    return (arcs, from, to, text) -> {
      if (!arcs.isLabelled()) {
        text.pairs(arcs.sources, arcs.targets, from, to, base, separator);
        return;
      }
      for (int i = from; i < to; i++) {
        text.number(arcs.sources[i] + base).character(separator).number(arcs.targets[i] + base);
        endLine(arcs, i, separator, padded, text);
      }
    };
  }

  /**
   * Returns a line for each arc, with names. The source of one arc, if there is such a one, is
   * always in quotes.
   */
  static ArcRows named(
      NodeNames names, char separator, boolean padded, long quotedSource, long quotedTarget) {
    return (arcs, from, to, text) -> {
      String source = "";
      for (int i = from; i < to; i++) {
        source =
            i > from && arcs.sources[i] == arcs.sources[i - 1]
                ? source
                : names.name(arcs.sources[i]);
        boolean quoted = arcs.sources[i] == quotedSource && arcs.targets[i] == quotedTarget;
        (quoted ? text.quoted(source) : text.field(source, separator))
            .character(separator)
            .field(names.name(arcs.targets[i]), separator);
        endLine(arcs, i, separator, padded, text);
      }
    };
  }

  private static void endLine(
      ArcChunk arcs, int arc, char separator, boolean padded, TextOutput text) throws IOException {
    if (arcs.isLabelled()) {
      arcs.printLabel(arc, text.character(separator));
      if (padded && arcs.isFractional(arc)) {
        text.character('0');
      }
    }
    text.character('\n');
  }
}
