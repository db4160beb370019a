package dev.bitloom.graph.internal.write;

import dev.bitloom.graph.Graph;

/** A graph that shows a part of another. */
public interface View {
  /** Returns that other graph. */
  Graph whole();
}
