package dev.bitloom.graph.labels;

import dev.bitloom.graph.NodeCursor;
import java.util.Objects;

/** A cursor that also gives the labels of the node's arcs. */
public interface LabelledCursor extends NodeCursor {
  /**
   * Returns the labels, in the order of the successors. Unless they are lists, entry i belongs to
   * successor i. The array is the cursor's: do not change it, and do not use it after the next
   * move.
   */
  long[] labels();

  /**
   * Returns where an arc's values start in {@link #labels}; they end where those of the next start.
   *
   * @param arc from 0 to the outdegree, inclusive
   */
  default int labelStart(int arc) {
    return arc;
  }

  /**
   * Returns the number that an arc's label stands for. The default is right for whole numbers; a
   * cursor over others must give what {@link LabelCodec#toWeight} does.
   *
   * @throws IllegalStateException if the label is a list of more or fewer values than one
   */
  default double weight(int arc) {
    return (double) labels()[singleValue(arc)];
  }

  private int singleValue(int arc) {
    int at = labelStart(Objects.checkIndex(arc, outdegree()));
    if (labelStart(arc + 1) != at + 1) {
      throw new IllegalStateException("this label is a list, so it is no weight");
    }
    return at;
  }
}
