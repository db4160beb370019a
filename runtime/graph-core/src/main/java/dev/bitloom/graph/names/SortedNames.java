package dev.bitloom.graph.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.spill.FrontCoder;
import dev.bitloom.graph.internal.spill.NameRules;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Front-coded names in the order of their bytes: blocks of 16, and then where each block starts.
 * Every length and position is checked as it is read.
 */
final class SortedNames {
  private static final int BLOCK = FrontCoder.BLOCK;

  private final String source;
  private final Pages pages;
  private final long count;
  private final long start;
  private final long table;

  /** Takes the bytes from {@code start} to {@code end}, which have room for the table. */
  SortedNames(String source, Pages pages, long count, long start, long end) {
    this.source = source;
    this.pages = pages;
    this.count = count;
    this.start = start;
    this.table = end - tableBytes(count);
  }

  static long tableBytes(long count) {
    return (blocks(count) + 1) * Long.BYTES;
  }

  private static long blocks(long count) {
    return (count + BLOCK - 1) / BLOCK;
  }

  long count() {
    return count;
  }

  /** Tells whether the table starts and ends where the blocks do, as it cannot in a cut file. */
  boolean isWhole() {
    return blockStart(0) == 0 && blockStart(blocks(count)) == table - start;
  }

  private long blockStart(long block) {
    return pages.number(table + block * Long.BYTES, Long.BYTES);
  }

  byte[] get(long rank) {
    Block block = new Block(rank / BLOCK);
    for (long i = rank % BLOCK; i >= 0; i--) {
      block.next();
    }
    return Arrays.copyOf(block.name, block.length);
  }

  /** Returns a name's rank, or -1. */
  long find(byte[] name) {
    long rank = countBelow(name);
    return rank < count && Arrays.equals(get(rank), name) ? rank : -1;
  }

  /** Returns how many names come before some bytes. */
  long countBelow(byte[] name) {
    long low = 0;
    for (long high = blocks(count) - 1; low < high; ) {
      long middle = (low + high + 1) >>> 1;
      if (new Block(middle).compareNext(name) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    long rank = low * BLOCK;
    if (count > 0) {
      Block block = new Block(low);
      while (rank < Math.min(count, (low + 1) * BLOCK) && block.compareNext(name) < 0) {
        rank++;
      }
    }
    return rank;
  }

  void verify(LongUnaryOperator nodeOfRank, Runnable afterEach) {
    byte[] previous = {};
    for (long first = 0; first < count; first += BLOCK) {
      Block block = new Block(first / BLOCK);
      for (long rank = first; rank < Math.min(count, first + BLOCK); rank++) {
        long node = nodeOfRank.applyAsLong(rank);
        if (block.compareNext(previous) <= 0) {
          throw damaged(block.at, "the name is empty, repeated or out of order").atNode(node);
        }
        previous = Arrays.copyOf(block.name, block.length);
        if (!Arrays.equals(previous, new String(previous, UTF_8).getBytes(UTF_8))) {
          throw damaged(block.at, "the name is not UTF-8").atNode(node);
        }
        afterEach.run();
      }
      if (block.at != block.end) {
        throw damaged(block.at, "trailing data follows the names of a block");
      }
    }
  }

  void writeTo(OutputStream out) throws IOException {
    pages.writeTo(out, start, table + tableBytes(count));
  }

  /** Returns the names from a rank on, one after the other. */
  Supplier<String> from(long first) {
    return new Supplier<>() {
      private long rank = first - first % BLOCK;
      private @Nullable Block block;

      @Override
      public String get() {
        Block current;
        do {
          current = block == null || rank % BLOCK == 0 ? new Block(rank / BLOCK) : block;
          current.next();
          block = current;
        } while (rank++ < first);
        return new String(current.name, 0, current.length, UTF_8);
      }
    };
  }

  MalformedDataException damaged(long at, String problem) {
    return new MalformedDataException(
        source, at * Byte.SIZE, problem + "; the file is damaged, so restore it or make it again");
  }

  private final class Block {
    private final long end;
    private long at;
    private byte[] name = new byte[64];
    private int length;

    Block(long block) {
      long from = blockStart(block);
      long to = blockStart(block + 1);
      if (from < 0 || from > to || to > table - start) {
        throw damaged(table + block * Long.BYTES, "a block lies outside the names");
      }
      at = start + from;
      end = start + to;
    }

    void next() {
      int shared = readLength();
      int added = readLength();
      if (shared > length || added > end - at || shared + added > NameRules.MAX_BYTES) {
        throw damaged(at, "a name's length does not fit its block");
      }
      length = shared + added;
      if (length > name.length) {
        name = Arrays.copyOf(name, 2 * length);
      }
      pages.get(at, name, shared, added);
      at += added;
    }

    int compareNext(byte[] other) {
      next();
      return Arrays.compareUnsigned(name, 0, length, other, 0, other.length);
    }

    private int readLength() {
      int value = 0;
      for (int shift = 0; shift < 21 && at < end; shift += 7) {
        int part = pages.get(at++);
        value |= (part & 0x7F) << shift;
        if (part < 0x80) {
          return value;
        }
      }
      throw damaged(at, "a name's length is cut off or too long");
    }
  }
}
