/** All of the graph library. */
module dev.bitloom.graph {
  requires transitive dev.bitloom.graph.analysis;
  requires transitive dev.bitloom.graph.core;
  requires transitive dev.bitloom.graph.text;
}
