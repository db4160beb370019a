/** Imports and exports graphs. */
@SuppressWarnings({"requires-automatic", "module"})
module dev.bitloom.graph.text {
  requires transitive dev.bitloom.graph.core;
  requires com.github.luben.zstd_jni;
  requires it.unimi.dsi.fastutil;
  requires org.tukaani.xz;
  requires static org.apache.commons.compress;
  requires static org.jspecify;

  exports dev.bitloom.graph.text;
  exports dev.bitloom.graph.text.internal.lines to
      dev.bitloom.cli;
  exports dev.bitloom.graph.text.internal.unpack to
      dev.bitloom.cli;
}
