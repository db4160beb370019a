package dev.bitloom.mapping;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * Blocks in the Elias-Fano code, each with its high and low bits side by side, and then their
 * directory. A block's length tells how many low bits its numbers have. docs/format.md has the
 * layout.
 */
public final class MonotoneBlocks implements Blocks {
  /** A group is 64 blocks, and has one record in the directory. */
  static final int GROUP_BYTES = 288;

  /** Where a record has its entries, its number, and the checksums of its blocks and of itself. */
  static final int ENTRIES = 16;

  static final int NUMBER = ENTRIES + Integer.BYTES * (SIZE + 1);
  static final int CHECKSUMS = NUMBER + Integer.BYTES;

  /** An entry has a block's place in its low bits, and its scaled first number in the others. */
  static final int PLACE_BITS = 15;

  /**
   * A record has the place of its blocks in the low bits of a word, and its scale in the others.
   */
  static final int START_BITS = 56;

  /** The high bits take so many bytes, and up to 7 more. */
  static final int HIGH_BYTES = 16;

  /** With 58 low bits, which one load still holds, as they start at an even bit. */
  static final int MAX_BYTES = HIGH_BYTES + 58 * Long.BYTES;

  private static final int MAX_MARKS_SHIFT = 18;
  private static final long ONES = 0x0101010101010101L;
  private static final long TOPS = 0x8080808080808080L;

  /** For each byte, where each of its ones is. */
  private static final byte[] ONES_IN_BYTE = new byte[256 * Byte.SIZE];

  static {
    for (int value = 0; value < 256; value++) {
      for (int rest = value, at = value * Byte.SIZE; rest != 0; rest &= rest - 1) {
        ONES_IN_BYTE[at++] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  private final MappedWords file;
  private final long start;
  private final long directory;
  private final long blocks;

  /** The logarithm of the blocks that are checked together, which bounds the number of marks. */
  private final int markShift;

  /** Threads may miss each other's marks, and then only check some blocks again. */
  private final boolean[] checked;

  private MonotoneBlocks(MappedWords file, long start, long blocks) {
    this.file = file;
    this.start = start;
    this.blocks = blocks;
    this.directory = file.bytes() - groups(blocks) * GROUP_BYTES;
    this.markShift =
        Math.max(SHIFT, Long.SIZE - Long.numberOfLeadingZeros(blocks) - MAX_MARKS_SHIFT);
    this.checked = new boolean[(int) (blocks >>> markShift) + 1];
  }

  /** Opens the numbers that fill a file from some byte on, unless its length does not fit them. */
  public static Optional<MonotoneBlocks> of(MappedWords file, long start, long count) {
    long blocks = (count + SIZE - 1) >>> SHIFT;
    long room = file.bytes() - start;
    if (count < 0 || blocks > room / HIGH_BYTES || groups(blocks) * GROUP_BYTES > room) {
      return Optional.empty();
    }
    MonotoneBlocks list = new MonotoneBlocks(file, start, blocks);
    long end = blocks == 0 ? start : list.endOf(file.bytes() - GROUP_BYTES);
    return end == list.directory ? Optional.of(list) : Optional.empty();
  }

  private static long groups(long blocks) {
    return (blocks + SIZE - 1) >>> SHIFT;
  }

  private long recordOf(long block) {
    return directory + (block >>> SHIFT) * GROUP_BYTES;
  }

  private long startOf(long record) {
    return start + (file.at(record + Long.BYTES) & ~(-1L << START_BITS));
  }

  private long endOf(long record) {
    return startOf(record) + place(file.at(record + NUMBER - Integer.BYTES));
  }

  private static int place(long entry) {
    return (int) entry & ~(-1 << PLACE_BITS);
  }

  @Override
  public long placeOfEntry(long block) {
    return recordOf(block) + ENTRIES + (block & (SIZE - 1)) * Integer.BYTES;
  }

  @Override
  public long placeOf(long index) {
    long block = index >>> SHIFT;
    return Math.min(directory, startOf(recordOf(block)) + place(file.at(placeOfEntry(block))));
  }

  @Override
  public Cursor cursor() {
    return new Reader();
  }

  private final class Reader extends Cursor {
    private ByteBuffer page = MappedWords.NO_PAGE;
    private int low;
    private int width;

    /** The block's high bits, which the look-ups of a chain of references share. */
    private long one;

    private long two;
    private long three;

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean enter(long next) {
      int mark = (int) (next >>> markShift);
      if (!checked[mark] && !check(mark)) {
        return false;
      }
      // A read may fail, so until the last one this is in no block.
      block = -1;
      long offset = recordOf(next);
      ByteBuffer records = file.pageWith(offset, GROUP_BYTES);
      int record = file.placeOf(offset);
      long where = MappedWords.word(records, record + Long.BYTES);
      long entries =
          MappedWords.word(records, record + ENTRIES + ((int) next & (SIZE - 1)) * Integer.BYTES);
      int scale = (int) (where >>> START_BITS);
      long scaled = (entries & 0xFFFFFFFFL) >>> PLACE_BITS;
      first = MappedWords.word(records, record) + (scaled << scale);
      span = ((entries >>> (Integer.SIZE + PLACE_BITS)) - scaled) << scale;
      int bytes = place(entries >>> Integer.SIZE) - place(entries);
      long at = start + (where & ~(-1L << START_BITS)) + place(entries);
      width = (bytes - HIGH_BYTES) >>> 3;
      int high = file.placeOf(at);
      low = high + bytes - width * Long.BYTES;
      ByteBuffer own = file.pageWith(at, bytes + Long.BYTES);
      if (own != page) {
        // Storing a reference costs a barrier.
        page = own;
      }
      one = MappedWords.word(own, high);
      two = MappedWords.word(own, high + Long.BYTES);
      three = MappedWords.word(own, high + 2 * Long.BYTES);
      block = next;
      return true;
    }

    @Override
    public long get(int place) {
      long field = lowBits(place);
      int inOne = Long.bitCount(one);
      int inTwo = Long.bitCount(two);
      // All ones if the first word, and the second, ends before this number's one.
      int pastOne = (inOne - 1 - place) >> 31;
      int pastTwo = (inOne + inTwo - 1 - place) >> 31;
      long word = one ^ ((one ^ two) & pastOne) ^ ((two ^ three) & pastTwo);
      int rank = place - (inOne & pastOne) - (inTwo & pastTwo);
      int zeros = select(word, rank) - place - ((pastOne + pastTwo) << 6);
      return first + field + ((long) zeros << width);
    }

    /** The number tells where its one must be, so that is counted and not searched for. */
    @Override
    public boolean holds(int place, long number) {
      long rest = number - first;
      long zeros = rest >>> width;
      if (Long.compareUnsigned(zeros, 3L * Long.SIZE - place) >= 0
          || (rest & ~(-1L << width)) != lowBits(place)) {
        return false;
      }
      int bit = (int) zeros + place;
      long word = bit < Long.SIZE ? one : bit < 2 * Long.SIZE ? two : three;
      int before =
          bit < Long.SIZE ? 0 : Long.bitCount(one) + (bit < 2 * Long.SIZE ? 0 : Long.bitCount(two));
      return (word >>> bit & 1) != 0 && before + Long.bitCount(word & ~(-1L << bit)) == place;
    }

    private long lowBits(int place) {
      int bit = place * width;
      return MappedWords.word(page, low + (bit >>> 3)) >>> (bit & 7) & ~(-1L << width);
    }

    @Override
    public int touch(int place) {
      return page.get(low + ((place * width) >>> 3));
    }
  }

  /** Returns where the one is that has so many others below it. */
  private static int select(long word, int rank) {
    long sums = word - (word >>> 1 & 0x5555555555555555L);
    sums = (sums & 0x3333333333333333L) + (sums >>> 2 & 0x3333333333333333L);
    // Each byte now counts the ones up to its end, and keeps its top bit if those are too few.
    sums = ((sums + (sums >>> 4)) & 0x0F0F0F0F0F0F0F0FL) * ONES;
    int passed = Long.bitCount(((rank * ONES | TOPS) - sums) & TOPS) << 3;
    int left = (rank - (int) (sums << Byte.SIZE >>> passed)) & 7;
    return passed + ONES_IN_BYTE[((int) (word >>> passed) & 0xFF) << 3 | left];
  }

  private boolean check(int mark) {
    long end = Math.min(blocks, (mark + 1L) << markShift);
    for (long block = (long) mark << markShift; block < end; block += SIZE) {
      if (!isSound(block)) {
        return false;
      }
    }
    checked[mark] = true;
    return true;
  }

  /** Checks the group that starts with a block. */
  private boolean isSound(long first) {
    long record = recordOf(first);
    long stated = file.at(record + CHECKSUMS);
    if (file.checksum(record, record + GROUP_BYTES - Integer.BYTES)
            != (int) (stated >>> Integer.SIZE)
        || (int) file.at(record + NUMBER) != (int) (first >>> SHIFT)) {
      return false;
    }
    // A checksum can be made to fit, so nothing that it covers is trusted to stay in bounds.
    for (long block = first; block < Math.min(blocks, first + SIZE); block++) {
      long entries = file.at(placeOfEntry(block));
      int end = place(entries >>> Integer.SIZE);
      if (end - place(entries) < HIGH_BYTES
          || end - place(entries) > MAX_BYTES
          || startOf(record) + end > endOf(record)) {
        return false;
      }
    }
    return endOf(record) <= directory
        && file.checksum(startOf(record), endOf(record)) == (int) stated;
  }
}
