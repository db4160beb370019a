/** Opens, compresses, transforms and visits graphs. */
@SuppressWarnings({"requires-automatic", "module"})
module dev.bitloom.graph {
  requires transitive dev.bitloom.codecs;
  requires it.unimi.dsi.dsiutils;
  requires it.unimi.dsi.fastutil;
  requires it.unimi.dsi.sux4j;
  requires static org.jspecify;

  exports dev.bitloom.graph;
  exports dev.bitloom.graph.compress;
  exports dev.bitloom.graph.files to
      dev.bitloom.cli;
}
