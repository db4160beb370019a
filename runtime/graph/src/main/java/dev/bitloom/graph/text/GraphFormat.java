package dev.bitloom.graph.text;

import java.util.Locale;
import java.util.Optional;

/** The formats in which graphs are exchanged. */
public enum GraphFormat {
  /** An edge list: a source, a target and any label in each row. */
  ARCS,
  /** WebGraph's {@code .graph-txt}: the number of nodes, and then each node's successors. */
  ASCII,
  /** Matrix Market's coordinate format, which counts from 1. */
  MTX,
  /** Compressed sparse rows, as little-endian 64-bit words. It is only written. */
  CSR;

  /** Returns the format that a file's extension stands for, before any {@code .gz}. */
  public static Optional<GraphFormat> ofName(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return switch (plain.substring(Math.max(0, plain.lastIndexOf('.')))) {
      case ".graph-txt" -> Optional.of(ASCII);
      case ".mtx" -> Optional.of(MTX);
      case ".csr" -> Optional.of(CSR);
      default -> Optional.empty();
    };
  }
}
