/** Visits, measures, ranks and orders graphs. */
@SuppressWarnings({"requires-automatic", "module"})
module dev.bitloom.graph.analysis {
  requires transitive dev.bitloom.graph.core;
  requires it.unimi.dsi.fastutil;
  requires static org.jspecify;

  exports dev.bitloom.graph.distance;
  exports dev.bitloom.graph.order;
  exports dev.bitloom.graph.rank;
  exports dev.bitloom.graph.structure;
  exports dev.bitloom.graph.visit;
}
