/** Bit streams, what generated code needs, and the standard families. */
module dev.bitloom.codecs {
  requires transitive dev.bitloom.model;
  requires static org.jspecify;

  exports dev.bitloom.bits;
  exports dev.bitloom.bv;
  exports dev.bitloom.codecs;
  exports dev.bitloom.testing;
}
