package dev.bitloom.graph.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.job.Pace;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Gathers distinct names in the heap, and then numbers them in the order of their bytes, which puts
 * the pages of a host side by side. It takes the names' bytes and about 30 more for each.
 *
 * <p>{@link #add} gives tickets 0, 1, 2 and so on, in order of first appearance. After {@link
 * #sort}, {@link #nodeOf} turns a ticket into a node. A table belongs to one thread.
 */
public final class NameTable {
  private static final int MAX_SLOTS = 1 << 30;
  private static final int MAX_NAMES = 800_000_000;
  private static final int PAGE_BYTES = 1 << 18;
  private static final int FIELD_BITS = 21;
  private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;

  private final long seed = ThreadLocalRandom.current().nextLong();
  private final List<byte[]> pages = new ArrayList<>();

  /** For each ticket, the page, the start and the length, in 21 bits each. */
  private final LongArrayList places = new LongArrayList();

  private final IntArrayList hashes = new IntArrayList();

  /** Open addressing: a ticket plus one, or 0. Empty once the table is sorted. */
  private int[] slots = new int[1 << 10];

  private int[] nodes = {};
  private int used = PAGE_BYTES;

  /** Starts with no names. */
  public NameTable() {}

  /** Returns a name's ticket, as {@link #add(byte[], int, int)} does. */
  public long add(String name) {
    if (!UTF_8.newEncoder().canEncode(name)) {
      throw new IllegalArgumentException("a name holds half of a surrogate pair");
    }
    byte[] bytes = name.getBytes(UTF_8);
    return add(bytes, 0, bytes.length);
  }

  /**
   * Returns the ticket of the name between two indices of an array.
   *
   * @throws IllegalArgumentException if it is empty, longer than 1 MiB or not UTF-8, if it holds a
   *     control character other than a tab, or if there are 800 million names already
   */
  public long add(byte[] bytes, int from, int to) {
    if (slots.length == 0) {
      throw new IllegalStateException("the table has been sorted");
    }
    long mixed = seed;
    for (int i = from; i < to; i++) {
      mixed = Long.rotateLeft((mixed ^ bytes[i]) * 0x9E3779B97F4A7C15L, 29);
    }
    int hash = (int) HashCommon.mix(mixed);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int ticket = slots[slot] - 1;
      if (hashes.getInt(ticket) == hash) {
        long place = places.getLong(ticket);
        if (Arrays.equals(page(place), start(place), end(place), bytes, from, to)) {
          return ticket;
        }
      }
    }
    check(bytes, from, to);
    store(bytes, from, to - from);
    hashes.add(hash);
    slots[slot] = hashes.size();
    if (hashes.size() > slots.length / 2 && slots.length < MAX_SLOTS) {
      grow();
    }
    return hashes.size() - 1L;
  }

  private void check(byte[] bytes, int from, int to) {
    if (to <= from || to - from > SortedNames.MAX_BYTES) {
      throw new IllegalArgumentException("a name must have from 1 byte to 1 MiB");
    } else if (places.size() == MAX_NAMES) {
      throw new IllegalArgumentException("a graph may have at most 800 million names");
    }
    boolean ascii = true;
    for (int i = from; i < to; i++) {
      ascii &= bytes[i] >= 0;
      if (bytes[i] >= 0 && bytes[i] < ' ' && bytes[i] != '\t') {
        throw new IllegalArgumentException("a name holds the control character " + bytes[i]);
      }
    }
    try {
      if (!ascii) {
        UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
      }
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(
          "a name is not in UTF-8, and its code page cannot be known; save the file as UTF-8", e);
    }
  }

  private void store(byte[] bytes, int from, int length) {
    if (length > PAGE_BYTES - used) {
      pages.add(new byte[Math.max(PAGE_BYTES, length)]);
      used = 0;
    }
    System.arraycopy(bytes, from, pages.get(pages.size() - 1), used, length);
    places.add(((pages.size() - 1L) << FIELD_BITS | used) << FIELD_BITS | length);
    used += length;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int ticket = 0; ticket < hashes.size(); ticket++) {
      int slot = hashes.getInt(ticket) & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = ticket + 1;
    }
  }

  private byte[] page(long place) {
    return pages.get((int) (place >>> (2 * FIELD_BITS)));
  }

  private static int start(long place) {
    return (int) (place >>> FIELD_BITS) & FIELD_MASK;
  }

  private static int end(long place) {
    return start(place) + ((int) place & FIELD_MASK);
  }

  private int compare(int ticket, int other) {
    long a = places.getLong(ticket);
    long b = places.getLong(other);
    return Arrays.compareUnsigned(page(a), start(a), end(a), page(b), start(b), end(b));
  }

  /** Ends the gathering, and returns the names, numbered in the order of their bytes. */
  public NodeNames sort() {
    if (slots.length == 0) {
      throw new IllegalStateException("the table has been sorted");
    }
    slots = new int[0];
    hashes.clear();
    hashes.trim();
    int[] order = new int[places.size()];
    Arrays.setAll(order, ticket -> ticket);
    Pace pace = new Pace();
    IntArrays.mergeSort(
        order,
        (ticket, other) -> {
          pace.step();
          return compare(ticket, other);
        });
    nodes = new int[order.length];
    Pages coded = new Pages();
    LongArrayList blocks = new LongArrayList();
    for (int rank = 0; rank < order.length; rank++) {
      nodes[order[rank]] = rank;
      long place = places.getLong(order[rank]);
      byte[] page = page(place);
      int shared = 0;
      if (rank % SortedNames.BLOCK == 0) {
        blocks.add(coded.length());
      } else {
        long last = places.getLong(order[rank - 1]);
        shared =
            Arrays.mismatch(page(last), start(last), end(last), page, start(place), end(place));
      }
      coded.appendLength(shared);
      coded.appendLength(end(place) - start(place) - shared);
      for (int i = start(place) + shared; i < end(place); i++) {
        coded.append(page[i]);
      }
    }
    blocks.add(coded.length());
    for (int block = 0; block < blocks.size(); block++) {
      coded.appendNumber(blocks.getLong(block), Long.BYTES);
    }
    pages.clear();
    places.clear();
    places.trim();
    return new NodeNames(new SortedNames("names", coded, order.length, 0, coded.length()));
  }

  /** Returns the node that a ticket's name has in what {@link #sort} returned. */
  public long nodeOf(long ticket) {
    return nodes[Math.toIntExact(ticket)];
  }
}
