package dev.bitloom.bits;

/**
 * The data calls for more memory than the heap has. It may well be sound, and then a larger heap
 * reads it; damage that announces a huge list looks the same.
 */
public final class HeapTooSmallException extends MalformedDataException {
  private static final long serialVersionUID = 1;

  /** Reports what, at a bit of a file, does not fit. */
  public HeapTooSmallException(String source, long bit, String problem) {
    super(source, bit, problem);
  }

  HeapTooSmallException(String source, long node, String field, long bit, String problem) {
    super(source, node, field, bit, problem, false);
  }
}
