package dev.bitloom.bits;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * Data is truncated, damaged, or not what it was said to be. The message says where and why. Data
 * that is only too large for the heap gives the subtype {@link HeapTooSmallException}.
 */
public sealed class MalformedDataException extends RuntimeException permits HeapTooSmallException {
  private static final long serialVersionUID = 1;
  private static final long UNKNOWN = -1;

  private final String source;
  private final long node;
  private final long bit;
  private final String field;
  private final String problem;
  private final boolean truncation;

  /** Reports a problem with a file as a whole, or at a place that {@code problem} names. */
  public MalformedDataException(String source, String problem) {
    this(source, UNKNOWN, problem);
  }

  /** Reports a problem at a bit of a file. */
  public MalformedDataException(String source, long bit, String problem) {
    this(source, UNKNOWN, "", bit, problem, false);
  }

  MalformedDataException(
      String source, long node, String field, long bit, String problem, boolean truncation) {
    super(
        source
            + (node == UNKNOWN ? "" : ", node " + node)
            + (field.isEmpty() ? "" : ", " + FieldPath.brief(field))
            + (bit == UNKNOWN ? "" : ", bit " + bit)
            + ": "
            + problem);
    this.field = field;
    this.source = source;
    this.node = node;
    this.bit = bit;
    this.problem = problem;
    this.truncation = truncation;
  }

  static MalformedDataException truncation(String source, long bit, String problem) {
    return new MalformedDataException(source, UNKNOWN, "", bit, problem, true);
  }

  /** Returns the same problem, placed in the record of a node. */
  public MalformedDataException atNode(long node) {
    return placed(node, field);
  }

  /** Returns the same problem, placed in a record's component or element. */
  MalformedDataException inField(String outer) {
    return placed(node, FieldPath.join(outer, field));
  }

  private MalformedDataException placed(long inNode, String path) {
    MalformedDataException placed =
        this instanceof HeapTooSmallException
            ? new HeapTooSmallException(source, inNode, path, bit, problem)
            : new MalformedDataException(source, inNode, path, bit, problem, truncation);
    placed.setStackTrace(getStackTrace());
    if (getCause() != null) {
      placed.initCause(getCause());
    }
    for (Throwable other : getSuppressed()) {
      placed.addSuppressed(other);
    }
    return placed;
  }

  /**
   * Tells whether a reader came to the end of its data, so that more data might have made it valid.
   */
  public boolean isTruncation() {
    return truncation;
  }

  /** Returns the file's name, or a description of the memory or stream that was being read. */
  public String source() {
    return source;
  }

  /** Returns the node whose record was being read, if any. */
  public OptionalLong node() {
    return node == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(node);
  }

  /** Returns the path of the field that was being read, such as {@code timing.buffers[2].size}. */
  public Optional<String> field() {
    return field.isEmpty() ? Optional.empty() : Optional.of(field);
  }

  /** Returns the position at which the problem showed, if it has one. */
  public OptionalLong bit() {
    return bit == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(bit);
  }
}
