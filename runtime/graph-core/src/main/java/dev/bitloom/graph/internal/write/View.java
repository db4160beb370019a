package dev.bitloom.graph.internal.write;

import dev.bitloom.graph.Graph;
import java.util.List;

/** A graph that shows parts of others. */
public interface View {
  /** Returns those other graphs. */
  List<Graph> sources();
}
