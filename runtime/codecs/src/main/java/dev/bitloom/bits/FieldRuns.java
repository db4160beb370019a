package dev.bitloom.bits;

import static dev.bitloom.bits.Words.GOOD_BITS;

/** Reads and writes runs of fields that have one width. The arguments have been checked. */
@NeedsUnpackers
final class FieldRuns {
  /** How many fields an unpacker takes in a turn. */
  private static final int TURN = 8;

  /** The most whole bytes that one load gives, or one append takes. */
  private static final int BYTES_AT_ONCE = 7;

  private FieldRuns() {}

  static void read(BitReader in, byte[] into, int from, int end) {
    if (in.length >= 0 && (long) Byte.SIZE * (end - from) > in.length - in.position()) {
      throw in.truncated();
    }
    for (int i = from; i < end; ) {
      in.require(Byte.SIZE);
      int count = Math.min(end - i, (in.limit - in.cursor) >>> 3);
      if ((in.cursor & 7) == 0) {
        System.arraycopy(in.window, in.cursor >>> 3, into, i, count);
        in.cursor += count << 3;
      } else {
        shiftBytes(in, into, i, i + count);
      }
      i += count;
    }
  }

  private static void shiftBytes(BitReader in, byte[] into, int from, int end) {
    int i = from;
    int at = in.cursor;
    for (; i <= end - Long.BYTES; i += BYTES_AT_ONCE, at += BYTES_AT_ONCE * Byte.SIZE) {
      long word = Words.load(in.window, at, in.little);
      Words.storeBytes(into, i, in.little ? word : Long.reverseBytes(word));
    }
    in.cursor = at;
    for (; i < end; i++) {
      into[i] = (byte) in.field(Byte.SIZE);
    }
  }

  static void read(BitReader in, long[] into, int from, int end, int width) {
    for (int i = from; i < end; ) {
      if (width > 0 && width <= GOOD_BITS) {
        int at = in.cursor;
        int shift = in.little ? 0 : -width;
        long mask = ~(-1L << width);
        for (int last = i + loads(in, width, end - i); i < last; i++, at += width) {
          into[i] = Words.load(in.window, at, in.little) >>> shift & mask;
        }
        in.cursor = at;
      }
      if (i < end) {
        into[i++] = in.field(width);
      }
    }
  }

  static void read(BitReader in, int[] into, int from, int end, int width) {
    for (int i = from; i < end; ) {
      if (width > 0 && width < Integer.SIZE && end - i >= TURN) {
        int turns =
            Math.min(
                (end - i) / TURN, Math.max(0, in.limit - in.cursor - Long.SIZE) / (TURN * width));
        if (in.little) {
          Unpackers.unpackLittleEndian(in.window, in.cursor, into, i, turns, width);
        } else {
          Unpackers.unpackBigEndian(in.window, in.cursor, into, i, turns, width);
        }
        in.cursor += turns * TURN * width;
        i += turns * TURN;
      }
      for (int last = i + Math.min(end - i, TURN); i < last; i++) {
        into[i] = toInt(in.field(width), i, in);
      }
    }
  }

  /** Returns a field that has been read for an index of an {@code int[]}, if it fits. */
  static int toInt(long unsigned, int index, BitReader in) {
    if (unsigned >>> (Integer.SIZE - 1) != 0) {
      throw BulkChunks.tooLarge(unsigned, true, index, in);
    }
    return (int) unsigned;
  }

  /** Returns how many loads, some bits apart, lie wholly in the good bits. */
  private static int loads(BitReader in, int apart, int most) {
    return Math.min(most, Math.max(0, in.limit - in.cursor - GOOD_BITS) / apart);
  }

  static void write(BitWriter out, byte[] bytes, int from, int end) {
    out.reserve((long) Byte.SIZE * (end - from));
    if ((out.cursor & 7) == 0) {
      out.appendBytes(bytes, from, end - from);
      return;
    }
    int i = from;
    for (; i <= end - Long.BYTES; i += BYTES_AT_ONCE) {
      long word = Words.loadBytes(bytes, i);
      out.append(
          out.little ? word << Byte.SIZE >>> Byte.SIZE : Long.reverseBytes(word) >>> Byte.SIZE,
          BYTES_AT_ONCE * Byte.SIZE);
    }
    for (; i < end; i++) {
      out.append(bytes[i] & 0xFF, Byte.SIZE);
    }
  }

  /** Writes values that fit their width. */
  static void write(BitWriter out, long[] values, int from, int end, int width) {
    int i = from;
    for (; i <= end - 4 && width <= BitBuffer.MAX_APPEND / 4; i += 4) {
      long first = join(values[i], values[i + 1], width, out.little);
      out.append(
          join(first, join(values[i + 2], values[i + 3], width, out.little), 2 * width, out.little),
          4 * width);
    }
    for (; i <= end - 2 && width <= BitBuffer.MAX_APPEND / 2; i += 2) {
      out.append(join(values[i], values[i + 1], width, out.little), 2 * width);
    }
    for (; i < end; i++) {
      out.field(values[i], width);
    }
  }

  private static long join(long first, long second, int width, boolean little) {
    return little ? second << width | first : first << width | second;
  }
}
