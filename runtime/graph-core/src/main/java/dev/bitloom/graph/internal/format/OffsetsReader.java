package dev.bitloom.graph.internal.format;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;

/**
 * Reads an {@code .offsets} or {@code .labeloffsets} file from its start. It holds the gaps between
 * the bits at which nodes start, and is big-endian whatever the graph.
 */
public final class OffsetsReader {
  /** The problem of a file that does not start at the first bit of its data. */
  public static final String NOT_ZERO = "the first offset is not 0";

  private final String name;
  private final StandardBigEndianReader in;
  private final boolean delta;
  private final BitSource data;
  private final long dataBits;
  private long count;
  private long offset;

  /**
   * Starts before the offset of node 0.
   *
   * @param delta whether the gaps are in the delta code instead of gamma
   * @param data the records or the labels that the offsets point into
   */
  public OffsetsReader(BitSource file, boolean delta, BitSource data) {
    this.name = file.name();
    this.in = new StandardBigEndianReader(file);
    this.delta = delta;
    this.data = data;
    this.dataBits = data.bitLength().orElseThrow();
  }

  /** Returns where the next node starts, or at last where the data ends. */
  public long next() {
    long start = in.position();
    long node = count;
    long gap = gap(node);
    if (gap > dataBits - offset) {
      throw mismatchAt(
          start, node, "the offset is past the " + dataBits / Byte.SIZE + " bytes of the data");
    } else if (node == 0 && gap != 0) {
      throw mismatchAt(start, node, NOT_ZERO);
    }
    offset += gap;
    return offset;
  }

  /** Fills a part of an array with the next offsets, for the caller to check. */
  public void next(long[] offsets, int from, int to) {
    offset = read(in, delta, offset, offsets, from, to);
    count += to - from;
  }

  /** Reads many offsets that follow a given one, unchecked, and returns the last. */
  static long read(
      StandardBigEndianReader in, boolean delta, long previous, long[] offsets, int from, int to) {
    if (delta) {
      in.readDelta(offsets, from, to - from);
    } else {
      in.readGamma(offsets, from, to - from);
    }
    long sum = previous;
    for (int i = from; i < to; i++) {
      sum += offsets[i];
      offsets[i] = sum;
    }
    return sum;
  }

  /** Checks the next offset against a scan: first 0, and then the bit at which each node ends. */
  public void expect(long node, long bit) {
    long start = in.position();
    long gap = gap(node);
    if (gap != bit - offset) {
      throw mismatchAt(
          start, node, "the offsets count " + gap + " bits where the data has " + (bit - offset));
    }
    offset = bit;
  }

  /** Tells whether the first offset is 0, or at least names no other bit of the data. */
  public boolean agreesOnStart() {
    try {
      long first = gap(0);
      return first == 0 || first > dataBits;
    } catch (MalformedDataException e) {
      return true;
    }
  }

  /** Returns how many bits of the file have been read. */
  public long position() {
    return in.position();
  }

  private long gap(long node) {
    long start = in.position();
    count++;
    try {
      return delta ? in.readDelta() : in.readGamma();
    } catch (MalformedDataException e) {
      throw mismatchAt(start, node, "the offsets end here, or are no codeword");
    }
  }

  private MalformedDataException mismatchAt(long bit, long node, String problem) {
    return Message.malformedAt(name, bit, problem, advice(data)).atNode(node);
  }

  /** Returns the end of a message about offsets that do not fit some data. */
  public static Message advice(BitSource data) {
    return Message.of(
        "; either "
            + data.name()
            + " is truncated or damaged, or these are not its offsets, which ",
        Remedy.REINDEX,
        " rebuilds");
  }
}
