/** Adapts graphs to and from WebGraph. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic", "module"})
module dev.bitloom.webgraph {
  requires transitive dev.bitloom.graph.core;
  requires transitive it.unimi.dsi.dsiutils;
  requires transitive it.unimi.dsi.webgraph;
  requires it.unimi.dsi.fastutil;
  // Not transitive, or every module that reads this one would need it to compile.
  requires static it.unimi.dsi.big.webgraph;
  requires static org.jspecify;

  exports dev.bitloom.webgraph;
}
