package dev.bitloom.graph.internal.scan;

import java.io.Serializable;

/** The nodes from one mark up to, but not including, another. */
public record Stretch(Mark start, Mark end) implements Serializable {
  /** Returns the bits of its records, and of its labels if they are wanted. */
  public long bits() {
    return end.bit() - start.bit() + end.labelBit() - start.labelBit();
  }
}
