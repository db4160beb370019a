package dev.bitloom.graph.internal.spill;

import java.util.List;

/**
 * Merges streams through a binary heap. Among equal arcs, those of an earlier stream come first.
 */
final class MergedArcs extends ArcStream {
  private final ArcStream[] streams;

  /** The heap: each entry's arc is copied beside the number of its stream. */
  private final long[] sources;

  private final long[] targets;
  private final int[] owners;
  private int size;

  private MergedArcs(List<ArcStream> parts) {
    streams = parts.toArray(ArcStream[]::new);
    sources = new long[streams.length];
    targets = new long[streams.length];
    owners = new int[streams.length];
    for (int owner = 0; owner < streams.length; owner++) {
      if (streams[owner].next()) {
        owners[size++] = owner;
      }
    }
    for (int at = size - 1; at >= 0; at--) {
      sink(at, owners[at]);
    }
  }

  static ArcStream of(List<ArcStream> parts) {
    return parts.size() == 1 ? parts.get(0) : new MergedArcs(parts);
  }

  @Override
  public boolean next() {
    if (size == 0) {
      return false;
    }
    ArcStream first = streams[owners[0]];
    source = first.source;
    target = first.target;
    label = first.label;
    sink(0, first.next() ? owners[0] : owners[--size]);
    return true;
  }

  private void sink(int from, int owner) {
    long sinkingSource = streams[owner].source;
    long sinkingTarget = streams[owner].target;
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size) {
        child += precedes(child + 1, sources[child], targets[child], owners[child]);
      }
      if (precedes(child, sinkingSource, sinkingTarget, owner) == 0) {
        break;
      }
      sources[at] = sources[child];
      targets[at] = targets[child];
      owners[at] = owners[child];
      at = child;
    }
    sources[at] = sinkingSource;
    targets[at] = sinkingTarget;
    owners[at] = owner;
  }

  /** Returns 1 or 0, with no branch: it is the borrow of a subtraction of three words. */
  private int precedes(int at, long otherSource, long otherTarget, int otherOwner) {
    long borrow = ((long) owners[at] - otherOwner) >> 63;
    borrow = (targets[at] - otherTarget + borrow) >> 63;
    return (int) ((sources[at] - otherSource + borrow) >>> 63);
  }
}
