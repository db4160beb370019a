package dev.bitloom.graph.view;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.labels.LabelledCursor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks the members of a set, and keeps those of their successors that are members too. */
sealed class SubgraphCursor extends SeekingCursor {
  private static final long NONE = -1;

  private final Graph whole;
  private final NodeCursor source;
  private @Nullable NodeCursor aside;
  private final NodeSet nodes;
  private long[] successors = LongArrays.EMPTY_ARRAY;

  SubgraphCursor(Graph whole, NodeCursor source, NodeSet nodes, long from, long to) {
    super(nodes.size(), from, to);
    StoredCursor.proveOffsets(source, Pace::new);
    this.whole = whole;
    this.source = source;
    this.nodes = nodes;
  }

  @Override
  final int load(long target) {
    source.seek(nodes.select(target));
    successors = LongArrays.grow(successors, (int) Math.min(source.outdegree(), nodes.size()), 0);
    return keepMembers(source.successors(), source.outdegree());
  }

  @Override
  public final int outdegreeOf(long target) {
    long member = nodes.select(target);
    // The outdegree here depends on the list, and another cursor leaves this one's where it is.
    aside = aside == null ? whole.cursor() : aside;
    aside.seek(member);
    int count = 0;
    for (int i = 0; i < aside.outdegree(); i++) {
      count += nodes.contains(aside.successors()[i]) ? 1 : 0;
    }
    return count;
  }

  private int keepMembers(long[] list, int length) {
    int kept = 0;
    long rank = NONE;
    // The least member that is not below the last successor; those before it need no look-up.
    long member = NONE;
    for (int i = 0; i < length; i++) {
      long successor = list[i];
      if (successor > member) {
        rank = successor == member + 1 ? rank + 1 : nodes.rank(successor);
        if (rank == nodes.size()) {
          break;
        }
        member = nodes.select(rank);
      }
      if (successor == member) {
        keep(i, kept);
        successors[kept++] = rank;
      }
    }
    return kept;
  }

  /** Hears that an arc of the source's node has a place in the list here. */
  void keep(int arc, int place) {}

  @Override
  public final long[] successors() {
    return successors;
  }

  /** Also keeps the labels of those arcs. */
  static final class Labelled extends SubgraphCursor implements LabelledCursor {
    private final LabelledCursor labelled;
    private long[] values = LongArrays.EMPTY_ARRAY;
    private int[] starts = new int[1];
    private int[] origins = {};

    Labelled(Graph whole, LabelledCursor source, NodeSet nodes, long from, long to) {
      super(whole, source, nodes, from, to);
      this.labelled = source;
    }

    @Override
    void keep(int arc, int place) {
      int from = labelled.labelStart(arc);
      int count = labelled.labelStart(arc + 1) - from;
      origins = IntArrays.grow(origins, place + 1);
      origins[place] = arc;
      starts = IntArrays.grow(starts, place + 2);
      starts[place + 1] = starts[place] + count;
      values = LongArrays.grow(values, starts[place + 1]);
      System.arraycopy(labelled.labels(), from, values, starts[place], count);
    }

    @Override
    public long[] labels() {
      return values;
    }

    @Override
    public double weight(int arc) {
      return labelled.weight(origins[Objects.checkIndex(arc, outdegree())]);
    }

    @Override
    public int labelStart(int arc) {
      return starts[Objects.checkIndex(arc, outdegree() + 1)];
    }
  }
}
