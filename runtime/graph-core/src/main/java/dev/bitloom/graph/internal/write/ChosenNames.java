package dev.bitloom.graph.internal.write;

import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.names.NodeNames;
import java.util.AbstractList;
import java.util.function.LongUnaryOperator;

/** The names of some of a graph's nodes. */
public final class ChosenNames {
  private ChosenNames() {}

  /** Copies to the heap the names of this many nodes, given the old id of each. */
  public static NodeNames of(NodeNames all, long count, LongUnaryOperator oldId) {
    Guard.of(all).require();
    Pace pace = new Pace();
    return NodeNames.of(
        new AbstractList<>() {
          @Override
          public String get(int node) {
            pace.step();
            return all.name(oldId.applyAsLong(node));
          }

          @Override
          public int size() {
            return Math.toIntExact(count);
          }
        });
  }
}
