/** Opens, compresses, transforms and visits graphs. */
@SuppressWarnings({"requires-automatic", "module"})
module dev.bitloom.graph {
  requires transitive dev.bitloom.codecs;
  requires com.github.luben.zstd_jni;
  requires it.unimi.dsi.dsiutils;
  requires it.unimi.dsi.fastutil;
  requires it.unimi.dsi.sux4j;
  requires org.tukaani.xz;
  requires static org.apache.commons.compress;
  requires static org.jspecify;

  exports dev.bitloom.graph;
  exports dev.bitloom.graph.compress;
  exports dev.bitloom.graph.distance;
  exports dev.bitloom.graph.labels;
  exports dev.bitloom.graph.names;
  exports dev.bitloom.graph.order;
  exports dev.bitloom.graph.rank;
  exports dev.bitloom.graph.sort;
  exports dev.bitloom.graph.structure;
  exports dev.bitloom.graph.text;
  exports dev.bitloom.graph.transform;
  exports dev.bitloom.graph.verify;
  exports dev.bitloom.graph.view;
  exports dev.bitloom.graph.visit;
  exports dev.bitloom.graph.array to
      dev.bitloom.cli;
  exports dev.bitloom.graph.index to
      dev.bitloom.cli;
  exports dev.bitloom.graph.job to
      dev.bitloom.cli;
  exports dev.bitloom.graph.message to
      dev.bitloom.cli;
  exports dev.bitloom.graph.options to
      dev.bitloom.cli;
  exports dev.bitloom.graph.properties to
      dev.bitloom.cli;
  exports dev.bitloom.graph.rows to
      dev.bitloom.cli;
  exports dev.bitloom.graph.temporary to
      dev.bitloom.cli;
  exports dev.bitloom.graph.unpack to
      dev.bitloom.cli;
  exports dev.bitloom.graph.store to
      dev.bitloom.cli;
}
