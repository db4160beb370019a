/** Bit streams, what generated code needs, and the standard families. */
@SuppressWarnings("module") // The graph library is compiled later.
module dev.bitloom.codecs {
  requires transitive dev.bitloom.model;
  requires static org.jspecify;

  exports dev.bitloom.bits;
  exports dev.bitloom.bv;
  exports dev.bitloom.codecs;
  exports dev.bitloom.testing;
  exports dev.bitloom.mapping to
      dev.bitloom.graph.core;
}
