package dev.bitloom.graph.view;

import dev.bitloom.graph.NodeCursor;
import java.util.Objects;

/** A view's cursor, which gets to each node as a seek would. */
abstract class SeekingCursor implements NodeCursor {
  private static final long NONE = -1;

  private final long nodes;
  private final long end;
  private long following;
  private long node = NONE;
  private int outdegree;

  SeekingCursor(long nodes, long from, long to) {
    Objects.checkFromToIndex(from, to, nodes);
    this.nodes = nodes;
    this.following = from;
    this.end = to;
  }

  /** Makes {@link #successors} give a node's list, and returns its length. */
  abstract int load(long target);

  @Override
  public final boolean next() {
    if (following >= end) {
      node = NONE;
      outdegree = 0;
      return false;
    }
    seek(following);
    return true;
  }

  @Override
  public final void seek(long target) {
    Objects.checkIndex(target, nodes);
    node = NONE;
    outdegree = 0;
    outdegree = load(target);
    node = target;
    following = target + 1;
  }

  @Override
  public final long node() {
    return node;
  }

  @Override
  public final int outdegree() {
    return outdegree;
  }
}
