/** Opens, writes, transforms and verifies graphs. */
@SuppressWarnings({"requires-automatic", "module"})
module dev.bitloom.graph.core {
  requires transitive dev.bitloom.codecs;
  // Only to compile: the jar has its own copy of what it uses from these three.
  requires static it.unimi.dsi.dsiutils;
  requires static it.unimi.dsi.fastutil;
  requires static it.unimi.dsi.sux4j;
  requires static org.jspecify;

  exports dev.bitloom.graph;
  exports dev.bitloom.graph.compress;
  exports dev.bitloom.graph.heap;
  exports dev.bitloom.graph.labels;
  exports dev.bitloom.graph.names;
  exports dev.bitloom.graph.sort;
  exports dev.bitloom.graph.transform;
  exports dev.bitloom.graph.verify;
  exports dev.bitloom.graph.view;
  exports dev.bitloom.graph.internal.array to
      dev.bitloom.graph.analysis,
      dev.bitloom.graph.text,
      dev.bitloom.cli;
  exports dev.bitloom.graph.internal.files to
      dev.bitloom.graph.analysis,
      dev.bitloom.graph.text,
      dev.bitloom.cli;
  exports dev.bitloom.graph.internal.format to
      dev.bitloom.graph.analysis,
      dev.bitloom.graph.text,
      dev.bitloom.cli;
  exports dev.bitloom.graph.internal.job to
      dev.bitloom.graph.analysis,
      dev.bitloom.graph.text,
      dev.bitloom.cli;
  exports dev.bitloom.graph.internal.spill to
      dev.bitloom.graph.analysis,
      dev.bitloom.graph.text,
      dev.bitloom.cli;
  exports dev.bitloom.graph.internal.store to
      dev.bitloom.graph.analysis,
      dev.bitloom.graph.text,
      dev.bitloom.cli;
  exports dev.bitloom.graph.internal.scan to
      dev.bitloom.graph.analysis,
      dev.bitloom.graph.text,
      dev.bitloom.cli;
  exports dev.bitloom.graph.internal.write to
      dev.bitloom.graph.analysis,
      dev.bitloom.graph.text,
      dev.bitloom.cli;
}
