package dev.bitloom.graph.internal.spill;

import dev.bitloom.graph.internal.job.Pace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Distinct names in the heap. Each gets a ticket, from 0 in the order of first appearance.
 *
 * <p>A look-up touches two places in memory: a slot, which has part of the hash and the address of
 * an entry; and that entry, which has the ticket, the length and the name.
 */
public final class NameSet {
  /** The most names, at which the largest table is three quarters full. */
  public static final int MAX_NAMES = 800_000_000;

  static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private static final int PAGE_SHIFT = 16;
  private static final int PAGE_BYTES = 1 << PAGE_SHIFT;
  private static final int HEAD = Long.BYTES;
  private static final long ADDRESS = (1L << 44) - 1;

  /** How many look-ups have their cache misses overlapped. */
  private static final int OVERLAP = 64;

  private static final int RADIX_SORTED = 1 << 12;

  /** Page 0 stays absent, so that no address is 0. */
  private byte[][] pages = new byte[16][];

  private int lastPage;
  private int used = PAGE_BYTES;
  private long pageBytes;
  private long[] slots = new long[1 << 10];
  private int size;
  private final long[] found = new long[OVERLAP];

  /** Keeps the loads that only fill the cache from being optimised away. */
  @SuppressWarnings("unused")
  private long touched;

  /** Hears of names in the order of their bytes. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes the name between two indices of an array. */
    void accept(byte[] bytes, int from, int to, int ticket);
  }

  /** Starts with no names. */
  public NameSet() {}

  /** Returns the number of names. */
  public int size() {
    return size;
  }

  /** Returns the most memory that the set takes from now until it is drained, with more names. */
  long bytesWith(int more) {
    boolean grows = size + more > limit();
    return pageBytes + (long) Long.BYTES * (grows ? 3L * slots.length : (long) slots.length + size);
  }

  private int limit() {
    return slots.length / 4 * 3;
  }

  /** Returns the ticket of the name between two indices of an array, which has no zero byte. */
  public int add(byte[] name, int from, int to) {
    return add(name, from, to, NameBatch.hash(name, from, to));
  }

  void addAll(NameBatch batch, int[] tickets) {
    for (int first = 0; first < batch.size; first += OVERLAP) {
      int end = Math.min(batch.size, first + OVERLAP);
      touch(batch.hashes, first, end);
      for (int i = first; i < end; i++) {
        tickets[i] = add(batch.bytes, batch.starts[i], batch.starts[i + 1], batch.hashes[i]);
      }
    }
  }

  private void touchSlots(long[] hashes, int from, int to) {
    int mask = slots.length - 1;
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += slots[(int) hashes[i] & mask];
    }
    touched = sum;
  }

  /** Loads in loops of their own are in flight at once. */
  private void touch(long[] hashes, int from, int to) {
    touchSlots(hashes, from, to);
    int mask = slots.length - 1;
    int count = 0;
    for (int i = from; i < to; i++) {
      found[count] = slots[probe(hashes[i], (int) hashes[i] & mask)];
      count += found[count] == 0 ? 0 : 1;
    }
    touchEntries(found, 0, count);
  }

  private void touchEntries(long[] entries, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      byte[] page = page(entries[i]);
      sum += page[offset(entries[i])] + page[Math.min(PAGE_BYTES - 1, offset(entries[i]) + 40)];
    }
    touched = sum;
  }

  /** Returns the first slot from one on that is empty, or that may be the one of a hash. */
  private int probe(long hash, int from) {
    int slot = from;
    while (slots[slot] != 0 && ((slots[slot] ^ hash) & ~ADDRESS) != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private int add(byte[] name, int from, int to, long hash) {
    int mask = slots.length - 1;
    int slot = probe(hash, (int) hash & mask);
    for (; slots[slot] != 0; slot = probe(hash, (slot + 1) & mask)) {
      byte[] page = page(slots[slot]);
      int start = offset(slots[slot]) + HEAD;
      long head = (long) WORD.get(page, start - HEAD);
      if (Arrays.equals(page, start, start + (int) head, name, from, to)) {
        return (int) (head >>> Integer.SIZE);
      }
    }
    if (size == MAX_NAMES) {
      throw new IllegalArgumentException("a table may have at most 800 million names");
    }
    slots[slot] = (hash & ~ADDRESS) | store(name, from, to - from);
    if (++size > limit()) {
      grow();
    }
    return size - 1;
  }

  private long store(byte[] name, int from, int length) {
    if (HEAD + length > PAGE_BYTES - used) {
      pages = ObjectArrays.grow(pages, ++lastPage + 1);
      pages[lastPage] = new byte[Math.max(PAGE_BYTES, HEAD + length)];
      pageBytes += pages[lastPage].length;
      used = 0;
    }
    long address = (long) lastPage << PAGE_SHIFT | used;
    WORD.set(pages[lastPage], used, (long) size << Integer.SIZE | length);
    System.arraycopy(name, from, pages[lastPage], used + HEAD, length);
    used += HEAD + length;
    return address;
  }

  private void grow() {
    slots = new long[2 * slots.length];
    int mask = slots.length - 1;
    long[] entries = new long[OVERLAP];
    long[] hashes = new long[OVERLAP];
    for (long entry = next(0); entry != 0; ) {
      int count = 0;
      for (; count < OVERLAP && entry != 0; entry = next(entry)) {
        int start = offset(entry) + HEAD;
        hashes[count] = NameBatch.hash(page(entry), start, start + length(entry));
        entries[count++] = entry;
      }
      touchSlots(hashes, 0, count);
      for (int i = 0; i < count; i++) {
        int slot = (int) hashes[i] & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = (hashes[i] & ~ADDRESS) | entries[i];
      }
    }
  }

  /** Returns the address of the entry after one, or of the first after 0; or 0 at the end. */
  private long next(long entry) {
    if (entry != 0) {
      int step = HEAD + length(entry);
      if (offset(entry) + step + HEAD < page(entry).length && length(entry + step) > 0) {
        return entry + step;
      }
    }
    long page = (entry >>> PAGE_SHIFT) + 1;
    return page > lastPage ? 0 : page << PAGE_SHIFT;
  }

  private byte[] page(long entry) {
    return pages[(int) ((entry & ADDRESS) >>> PAGE_SHIFT)];
  }

  private static int offset(long entry) {
    return (int) entry & (PAGE_BYTES - 1);
  }

  private int length(long entry) {
    return (int) (long) WORD.get(page(entry), offset(entry));
  }

  /** Returns the eight bytes from an index on, with zeros for those from {@code end} on. */
  static long word(byte[] bytes, int from, int end) {
    if (end - from >= Long.BYTES) {
      return (long) WORD.get(bytes, from);
    } else if (from <= bytes.length - Long.BYTES) {
      return (long) WORD.get(bytes, from) & ~(-1L >>> (Byte.SIZE * Math.max(0, end - from)));
    }
    long word = 0;
    for (int at = from; at < end; at++) {
      word |= (bytes[at] & 0xFFL) << (Long.SIZE - Byte.SIZE * (at - from + 1));
    }
    return word;
  }

  /** Hands over all names in the order of their bytes. The set is of no use afterwards. */
  public void drain(Visitor visitor) {
    long[] entries = slots;
    slots = new long[0];
    for (int i = 0; i < size; i++) {
      entries[i] = next(i == 0 ? 0 : entries[i - 1]);
    }
    Pace pace = new Pace();
    sort(entries, pace);
    for (int i = 0; i < size; i++, pace.step()) {
      if (i % OVERLAP == 0) {
        touchEntries(entries, i, Math.min(size, i + OVERLAP));
      }
      byte[] page = page(entries[i]);
      int start = offset(entries[i]) + HEAD;
      long head = (long) WORD.get(page, start - HEAD);
      visitor.accept(page, start, start + (int) head, (int) (head >>> Integer.SIZE));
    }
    pages = new byte[0][];
  }

  /** Sorts by eight bytes at a time, which are copied so that comparing misses no cache. */
  private void sort(long[] entries, Pace pace) {
    long[] keys = new long[size];
    IntArrayList open = IntArrayList.of(0, size, 0);
    while (!open.isEmpty()) {
      int depth = open.popInt();
      int to = open.popInt();
      int from = open.popInt();
      for (int i = from; i < to; i++) {
        int start = offset(entries[i]) + HEAD;
        long word = word(page(entries[i]), start + depth, start + length(entries[i]));
        keys[i] = word ^ Long.MIN_VALUE;
      }
      pace.step(to - from);
      if (to - from < RADIX_SORTED) {
        LongArrays.quickSort(keys, entries, from, to);
      } else {
        LongArrays.radixSort(keys, entries, from, to);
      }
      for (int first = from, i = from + 1; i <= to; i++) {
        if (i == to || keys[i] != keys[first]) {
          if (i - first > 1) {
            open.add(first);
            open.add(i);
            open.add(depth + Long.BYTES);
          }
          first = i;
        }
      }
    }
  }
}
