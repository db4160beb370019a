package dev.bitloom.graph.internal.format;

import it.unimi.dsi.bits.Fast;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneLongBigList;

/**
 * sux4j's Elias-Fano list, with the steps of a lookup opened up, and every 64th value kept whole.
 *
 * <p>On a large graph a seek is a chain of cache misses. One sample says where to search the upper
 * bits and roughly where the record is, so those two misses can overlap.
 */
@SuppressWarnings("serial") // Never serialised.
final class OffsetList extends EliasFanoMonotoneLongBigList {
  private static final int SAMPLE_SHIFT = 6;
  private static final int SAMPLE_MASK = (1 << SAMPLE_SHIFT) - 1;

  /** The most upper bits that are searched from a sample; past that, sux4j's index is faster. */
  private static final int MAX_SEARCH = 1024;

  private final long[] samples;

  OffsetList(long count, long bound, LongIterator values) {
    super(count, bound, values);
    samples = new long[(int) ((count - 1) >>> SAMPLE_SHIFT) + 2];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = super.getLong(Math.min((long) i << SAMPLE_SHIFT, count - 1));
    }
  }

  /** Returns a guess at a value, from the samples on either side. */
  long estimate(long index) {
    return samples[(int) (index >>> SAMPLE_SHIFT)]
        + ((span(index) * (index & SAMPLE_MASK)) >>> SAMPLE_SHIFT);
  }

  /** Returns the difference of the samples on either side. */
  long span(long index) {
    int sample = (int) (index >>> SAMPLE_SHIFT);
    return samples[sample + 1] - samples[sample];
  }

  /** Returns the place of a value's one among the upper bits. */
  long bitOf(long index) {
    int sample = (int) (index >>> SAMPLE_SHIFT);
    if (span(index) >>> l > MAX_SEARCH) {
      return selectUpper.select(index);
    }
    long bit = (samples[sample] >>> l) + (index & ~SAMPLE_MASK);
    int at = (int) (bit >>> 6);
    long word = upperBits[at] & -1L << bit;
    int left = (int) index & SAMPLE_MASK;
    for (; Long.bitCount(word) <= left; word = upperBits[++at]) {
      left -= Long.bitCount(word);
    }
    return ((long) at << 6) + Fast.select(word, left);
  }

  /** Returns the place of the one that comes a number of ones before a given place. */
  long bitBefore(long bit, int ones) {
    int at = (int) (bit >>> 6);
    long word = upperBits[at] & ~(-1L << bit);
    int left = ones;
    for (; Long.bitCount(word) < left; word = upperBits[--at]) {
      left -= Long.bitCount(word);
    }
    return ((long) at << 6) + Fast.select(word, Long.bitCount(word) - left);
  }

  long highBits(long index, long bit) {
    return (bit - index) << l;
  }

  long lowBits(long index) {
    long start = index * l;
    int at = (int) (start >>> 6);
    // The next word, if there is one, supplies the bits that run over the end of this one.
    long next = lowerBits[Math.min(at + 1, lowerBits.length - 1)];
    return (lowerBits[at] >>> start | next << 1 << ~start) & lowerBitsMask;
  }
}
