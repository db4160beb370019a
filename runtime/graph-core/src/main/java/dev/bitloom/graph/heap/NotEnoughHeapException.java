package dev.bitloom.graph.heap;

/**
 * A job has refused to start, since its arrays cannot fit in the heap. The message says how much it
 * needs. A list or an index that is too large to read gives {@link
 * dev.bitloom.bits.HeapTooSmallException} instead, as damage can look the same.
 */
public final class NotEnoughHeapException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Reports what does not fit. */
  public NotEnoughHeapException(String message) {
    super(message);
  }
}
