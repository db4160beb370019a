package dev.bitloom.mapping;

/**
 * Non-decreasing numbers in a file, in blocks of 64 that a directory finds. A run of blocks is
 * checked against its checksums when it is first used, so opening takes constant time.
 */
public interface Blocks {
  int SHIFT = 6;
  int SIZE = 1 << SHIFT;

  /** Returns a cursor in no block, for the use of one thread. */
  Cursor cursor();

  /** Returns the byte at which a block's entry in the directory is. */
  long placeOfEntry(long block);

  /** Returns a byte near the number at an index, or if the directory is damaged, some other. */
  long placeOf(long index);

  /** Keeps what the directory says of one block. */
  abstract class Cursor {
    /** The current block, or -1. */
    public long block = -1;

    /** Roughly the block's first number, and how far the next block's is from that. */
    public long first;

    public long span;

    /** Moves to a block, unless that is damaged. */
    public abstract boolean enter(long next);

    /** Returns one of the block's numbers. */
    public abstract long get(int place);

    /** Tells whether one of them is the given number, which may be quicker than to get it. */
    public boolean holds(int place, long number) {
      return get(place) == number;
    }

    /** Loads the bytes that {@link #get} will need, and returns something of them. */
    public abstract int touch(int place);
  }
}
