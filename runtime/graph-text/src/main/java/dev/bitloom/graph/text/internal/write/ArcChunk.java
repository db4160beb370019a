package dev.bitloom.graph.text.internal.write;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Consecutive arcs with their labels, on their way to becoming text. A list may span chunks. */
public final class ArcChunk {
  public static final int CAPACITY = 1 << 14;

  /** Stands among the targets for the end of a list, in a format that marks it. */
  public static final long END_OF_LIST = -1;

  public final long[] sources = new long[CAPACITY];
  public final long[] targets = new long[CAPACITY];

  /** Where each arc's values start, if the arcs have labels. */
  public final int[] labelStarts;

  public long[] labels = LongArrays.EMPTY_ARRAY;
  public int size;

  private final @Nullable LabelCodec codec;

  /** Takes the graph's arcs, and any labels that it has. */
  public ArcChunk(Graph graph) {
    codec = graph instanceof LabelledGraph labelled ? labelled.codec() : null;
    labelStarts = new int[codec == null ? 0 : CAPACITY + 1];
  }

  /** Writes an arc's label, with commas between the values of a list. */
  public TextOutput printLabel(int arc, TextOutput text) throws IOException {
    for (int i = labelStarts[arc]; codec != null && i < labelStarts[arc + 1]; i++) {
      Weights.print(i > labelStarts[arc] ? text.character(',') : text, codec, labels[i]);
    }
    return text;
  }

  /** Tells whether an arc's label is one number with a fraction. */
  boolean isFractional(int arc) {
    return codec != null
        && !Weights.areWhole(codec)
        && codec.toWeight(labels[labelStarts[arc]]) % 1 != 0;
  }

  public boolean isLabelled() {
    return labelStarts.length > 0;
  }

  public boolean isFull() {
    return size == CAPACITY || (isLabelled() && labelStarts[size] >= CAPACITY);
  }

  /** Adds as many of a node's arcs as fit, and returns how many. */
  public int add(long source, long[] successors, int from, int to) {
    int count = Math.min(to - from, CAPACITY - size);
    for (int i = 0; i < count; i++) {
      sources[size + i] = source;
      targets[size + i] = successors[from + i];
    }
    size += count;
    return count;
  }

  /** Adds one of a cursor's arcs to a chunk that is not full. */
  public void add(LabelledCursor cursor, int arc) {
    int from = cursor.labelStart(arc);
    int count = cursor.labelStart(arc + 1) - from;
    labelStarts[size + 1] = labelStarts[size] + count;
    labels = LongArrays.grow(labels, labelStarts[size + 1]);
    System.arraycopy(cursor.labels(), from, labels, labelStarts[size], count);
    add(cursor.node(), cursor.successors(), arc, arc + 1);
  }
}
