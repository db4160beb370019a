package dev.bitloom.graph.text;

import dev.bitloom.graph.text.internal.read.Format;
import dev.bitloom.graph.text.internal.read.Formats;
import java.util.Optional;

/** The formats in which graphs are exchanged. More may be added. */
public enum GraphFormat {
  /** An edge list: a source, a target and any label in each row. */
  ARCS,

  /** WebGraph's {@code .graph-txt}: the number of nodes, and then each node's successors. */
  ASCII,

  /** Matrix Market's coordinate format, which counts from 1. */
  MTX,

  /** Compressed sparse rows, as little-endian 64-bit words. */
  CSR,

  /** An adjacency list: a node and then its successors in each row. It is only read. */
  ADJLIST,

  /** The undirected graphs of METIS, which counts from 1. It is only read. */
  METIS,

  /** The graphs of the DIMACS and PACE challenges, which count from 1. It is only read. */
  DIMACS,

  /** Pajek's networks, with their vertices' names. It counts from 1, and is only read. */
  PAJEK,

  /** A source and a target for each arc, as unsigned little-endian 32-bit words. */
  PAIRS32,

  /** A source and a target for each arc, as little-endian 64-bit words. */
  PAIRS64,
  /** An edge list with commas and a header. */
  CSV,
  /** The adjacency matrix, for {@code scipy.sparse.load_npz}. It is only written. */
  NPZ,
  /** GraphML, with any names as the nodes' attribute {@code label}. It is only written. */
  GRAPHML;

  Format format() {
    return Formats.named(name());
  }

  /** Tells whether {@link GraphExport} writes this format. */
  public boolean isWritable() {
    return format().writer().isPresent();
  }

  /** Tells whether this format has a place for the arcs' labels. */
  public boolean holdsLabels() {
    return format().traits().contains(Format.Trait.WEIGHTS);
  }

  /** Tells whether this format can be written with names in place of ids. */
  public boolean holdsNames() {
    return format().namedWriter().isPresent();
  }

  /** Returns the writable format that a file's extension stands for, before any {@code .gz}. */
  public static Optional<GraphFormat> ofName(String name) {
    return Formats.ofFile(name).map(GraphFormat::valueOf);
  }
}
