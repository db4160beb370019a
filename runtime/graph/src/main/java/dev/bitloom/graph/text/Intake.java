package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.message.Remedy;
import dev.bitloom.graph.sort.GraphBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Takes the arcs of all shards, and remembers where the largest id was. */
final class Intake {
  /** More nodes than this, beyond two for each arc, are taken for a mistake. */
  private static final long MAX_EMPTY_NODES = 1 << 28;

  private static final int MAX_NOTES = 100;

  final List<String> notes = new ArrayList<>();

  /** Whether each arc has a weight in its row. If not, it weighs 1. */
  final boolean weighted;

  private final GraphBuilder builder;
  private final OptionalLong nodes;
  private long largest = -1;
  private String fileOfLargest = "";
  private long lineOfLargest;

  Intake(GraphBuilder builder, OptionalLong nodes, boolean weighted) {
    this.builder = builder;
    this.nodes = nodes;
    this.weighted = weighted;
  }

  void arc(long source, long target, long weight, Lines lines) throws IOException {
    node(Math.max(source, target), lines);
    builder.add(source, target, weight);
  }

  /** Notes that the current line calls for a node. */
  void node(long id, Lines lines) {
    if (id > largest) {
      if (nodes.isPresent() && id >= nodes.getAsLong()) {
        throw lines.error(
            "this calls for the node "
                + id
                + ", but "
                + Remedy.NODES
                + " allows only ids below "
                + nodes.getAsLong());
      }
      largest = id;
      fileOfLargest = lines.name;
      lineOfLargest = lines.number;
    }
  }

  void note(String place, String text) {
    if (notes.size() <= MAX_NOTES) {
      notes.add(notes.size() < MAX_NOTES ? place + ": " + text : "further notes are left out");
    }
  }

  /** Returns the number of nodes, once all arcs are in. */
  long nodes() {
    if (nodes.isEmpty() && largest - 2 * builder.added() > MAX_EMPTY_NODES) {
      throw new MalformedDataException(
          fileOfLargest + ", line " + lineOfLargest,
          "the id "
              + largest
              + " would make "
              + (largest + 1)
              + " nodes for "
              + builder.added()
              + " arcs, nearly all of them empty; if that is meant, give "
              + Remedy.NODES.with(largest + 1)
              + ", and if ids are only identifiers, give "
              + Remedy.NAMES);
    }
    return nodes.orElse(largest + 1);
  }
}
