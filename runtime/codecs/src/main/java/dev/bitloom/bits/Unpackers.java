package dev.bitloom.bits;

/**
 * Unpacks fields of 1 to 31 bits, as many from each load as fit. Each count has a loop of its own,
 * written out, since the JIT compiler does not unroll a loop whose count goes by the width.
 */
final class Unpackers {
  /** A run is a multiple of this many fields. */
  static final int BLOCK = 8;

  private Unpackers() {}

  /** Reads a run that ends at least 64 bits before the window's limit. */
  static void unpack(BitWindow in, int[] into, int from, int end, int width) {
    if (8 * width <= Words.GOOD_BITS) {
      eights(in, into, from, end, width);
    } else if (4 * width <= Words.GOOD_BITS) {
      fours(in, into, from, end, width);
    } else if (2 * width <= Words.GOOD_BITS) {
      twos(in, into, from, end, width);
    } else {
      ones(in, into, from, end, width);
    }
    in.cursor += (end - from) * width;
  }

  /** Returns a word whose lowest bits are a big-endian field, with one shift in place of two. */
  private static long lastLowest(byte[] window, int at, int bits) {
    return Long.reverseBytes(Words.loadBytes(window, at >>> 3)) >>> -(bits + (at & 7));
  }

  private static void eights(BitWindow in, int[] into, int from, int end, int width) {
    byte[] window = in.window;
    boolean little = in.little;
    int mask = ~(-1 << width);
    for (int i = from, at = in.cursor; i < end; i += 8, at += 8 * width) {
      if (little) {
        long word = Words.loadLittleEndian(window, at);
        into[i] = (int) word & mask;
        word >>>= width;
        into[i + 1] = (int) word & mask;
        word >>>= width;
        into[i + 2] = (int) word & mask;
        word >>>= width;
        into[i + 3] = (int) word & mask;
        word >>>= width;
        into[i + 4] = (int) word & mask;
        word >>>= width;
        into[i + 5] = (int) word & mask;
        word >>>= width;
        into[i + 6] = (int) word & mask;
        word >>>= width;
        into[i + 7] = (int) word & mask;
      } else {
        long word = lastLowest(window, at, 8 * width);
        into[i + 7] = (int) word & mask;
        word >>>= width;
        into[i + 6] = (int) word & mask;
        word >>>= width;
        into[i + 5] = (int) word & mask;
        word >>>= width;
        into[i + 4] = (int) word & mask;
        word >>>= width;
        into[i + 3] = (int) word & mask;
        word >>>= width;
        into[i + 2] = (int) word & mask;
        word >>>= width;
        into[i + 1] = (int) word & mask;
        word >>>= width;
        into[i] = (int) word & mask;
      }
    }
  }

  private static void fours(BitWindow in, int[] into, int from, int end, int width) {
    byte[] window = in.window;
    boolean little = in.little;
    int mask = ~(-1 << width);
    for (int i = from, at = in.cursor; i < end; i += 4, at += 4 * width) {
      if (little) {
        long word = Words.loadLittleEndian(window, at);
        into[i] = (int) word & mask;
        word >>>= width;
        into[i + 1] = (int) word & mask;
        word >>>= width;
        into[i + 2] = (int) word & mask;
        word >>>= width;
        into[i + 3] = (int) word & mask;
      } else {
        long word = lastLowest(window, at, 4 * width);
        into[i + 3] = (int) word & mask;
        word >>>= width;
        into[i + 2] = (int) word & mask;
        word >>>= width;
        into[i + 1] = (int) word & mask;
        word >>>= width;
        into[i] = (int) word & mask;
      }
    }
  }

  private static void twos(BitWindow in, int[] into, int from, int end, int width) {
    byte[] window = in.window;
    boolean little = in.little;
    int mask = ~(-1 << width);
    for (int i = from, at = in.cursor; i < end; i += 2, at += 2 * width) {
      if (little) {
        long word = Words.loadLittleEndian(window, at);
        into[i] = (int) word & mask;
        word >>>= width;
        into[i + 1] = (int) word & mask;
      } else {
        long word = lastLowest(window, at, 2 * width);
        into[i + 1] = (int) word & mask;
        word >>>= width;
        into[i] = (int) word & mask;
      }
    }
  }

  private static void ones(BitWindow in, int[] into, int from, int end, int width) {
    byte[] window = in.window;
    boolean little = in.little;
    int mask = ~(-1 << width);
    for (int i = from, at = in.cursor; i < end; i++, at += width) {
      into[i] =
          (int) (little ? Words.loadLittleEndian(window, at) : lastLowest(window, at, width))
              & mask;
    }
  }
}
