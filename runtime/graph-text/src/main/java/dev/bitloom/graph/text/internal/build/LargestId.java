package dev.bitloom.graph.text.internal.build;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Position;
import java.util.OptionalLong;

/** The largest id so far and where it was, which settle the number of nodes. */
public final class LargestId {
  /** More nodes than this, beyond two for each arc, are taken for a mistake. */
  private static final long MAX_EMPTY_NODES = 1 << 28;

  /** Whether the ids could be read as names, so that messages may advise that. */
  public boolean mayBeIdentifiers = true;

  /** Whether the ids come from an import, whose options messages may advise. */
  public boolean advisesOptions = true;

  private OptionalLong nodes;
  private long largest = -1;
  private long recent = -1;
  private Position position = new Position("", "");
  private long number;

  public LargestId(OptionalLong nodes) {
    this.nodes = nodes;
  }

  public void offer(long id, Position at) {
    if (id > recent) {
      recent = id;
      if (id > largest) {
        raise(id, at);
      }
    }
  }

  private void raise(long id, Position at) {
    if (nodes.isPresent() && id >= nodes.getAsLong()) {
      throw at.error(
          "this calls for the node " + id + ", but ",
          Remedy.NODES,
          " allows only ids below " + nodes.getAsLong());
    } else if (id > Numbers.MAX_ID) {
      throw at.error("this calls for the node " + id + ", which is past the limit of 2^62 nodes");
    }
    largest = id;
    position = at;
    number = at.number;
  }

  /** Returns the largest id since this was last asked, or -1. */
  public long ofLate() {
    long id = recent;
    recent = -1;
    return id;
  }

  /** Fixes the number of nodes. */
  public void settle(long count) {
    nodes = OptionalLong.of(count);
  }

  /** Returns the number of nodes, given how many rows the ids came from. */
  public long nodes(long rows) {
    if (nodes.isEmpty() && largest - 2 * rows > MAX_EMPTY_NODES) {
      Message advice =
          Message.of(
              "if that is meant, give ",
              Remedy.NODES.with(largest + 1),
              Message.when(
                  mayBeIdentifiers, ", and if ids are only identifiers, give ", Remedy.NAMES));
      throw position.errorAt(
          number,
          "the id "
              + largest
              + " would make "
              + (largest + 1)
              + " nodes for "
              + rows
              + " rows, nearly all of them empty; ",
          advisesOptions ? advice : "number the nodes from 0 up");
    }
    return nodes.orElse(largest + 1);
  }
}
