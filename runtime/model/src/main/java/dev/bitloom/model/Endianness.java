package dev.bitloom.model;

/** The order in which a stream's bits fill its bytes. */
public enum Endianness {
  /** Bytes and fields go most significant bit first, as in WebGraph and dsiutils. */
  BIG,
  /** Bytes and fields go least significant bit first, as webgraph-rs can write them. */
  LITTLE
}
