package dev.bitloom.graph.internal.format;

import java.util.Set;

/** Whose rules a properties file follows. The same flag can mean different things in each. */
enum Dialect {
  WEBGRAPH(0),
  WEBGRAPH_RS(1),
  /** Carries the definitions of its codes, in a form that both peers refuse. */
  BITLOOM(2);

  static final String WEBGRAPH_CLASS = "it.unimi.dsi.webgraph.BVGraph";
  static final String WEBGRAPH_BIG_CLASS = "it.unimi.dsi.big.webgraph.BVGraph";
  static final String BITLOOM_CLASS = "dev.bitloom.graph.BvGraph";

  private static final Set<String> PEER_CLASSES = Set.of(WEBGRAPH_CLASS, WEBGRAPH_BIG_CLASS);

  /** The version that a graph in the standard layout is written with. */
  final int version;

  Dialect(int version) {
    this.version = version;
  }

  static Dialect of(PropertiesFile file) {
    // Early releases of WebGraph wrote "class " before the name.
    String graphClass = file.text("graphclass").orElse(WEBGRAPH_CLASS).replaceFirst("^class ", "");
    Dialect dialect;
    if (graphClass.equals(BITLOOM_CLASS)) {
      dialect = BITLOOM;
    } else if (PEER_CLASSES.contains(graphClass)) {
      dialect = file.text("endianness").isPresent() ? WEBGRAPH_RS : WEBGRAPH;
    } else {
      throw file.badValue(
          "graphclass", "this is not a BV graph; convert it with WebGraph's BVGraph command");
    }
    int newest = dialect == BITLOOM ? CompactKeys.VERSION : dialect.version;
    if (file.count("version", Long.MAX_VALUE, 0) > newest) {
      throw file.badValue(
          "version",
          "this Bitloom reads such graphs up to version "
              + newest
              + "; a newer Bitloom may read this one");
    }
    return dialect;
  }
}
