package dev.bitloom.bench.compare;

import example.formats.History;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The example's inflater with its bits read by hand: a word of buffered bits that is refilled eight
 * bytes at a time, and a table for each code. It has the same history, and fewer checks.
 */
final class HandInflate {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int TABLE_BITS = 10;
  private static final int[] ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  private final byte[] data;
  private final History history;
  private int next;
  private long buffered;
  private int count;

  /** A table for the short codewords, and the counts and sorted symbols that find the rest. */
  private static final class Code {
    final int[] table = new int[1 << TABLE_BITS];
    final int[] counts = new int[16];
    final int[] symbols;

    Code(int[] lengths, int from, int to) {
      symbols = new int[to - from];
      for (int i = from; i < to; i++) {
        counts[lengths[i]]++;
      }
      int[] places = new int[16];
      int[] codewords = new int[16];
      for (int length = 2; length < 16; length++) {
        places[length] = places[length - 1] + counts[length - 1];
        codewords[length] = (codewords[length - 1] + counts[length - 1]) << 1;
      }
      for (int i = from; i < to; i++) {
        int length = lengths[i];
        if (length > 0) {
          symbols[places[length]++] = i - from;
          int first = Integer.reverse(codewords[length]++) >>> -length;
          for (int j = first; length <= TABLE_BITS && j < table.length; j += 1 << length) {
            table[j] = (i - from) << 4 | length;
          }
        }
      }
    }
  }

  /** Takes data that has eight spare bytes after the blocks, as gzip's trailer is. */
  HandInflate(byte[] data, int from, History history) {
    this.data = data;
    this.next = from;
    this.history = history;
  }

  private void refill() {
    buffered |= (long) WORDS.get(data, next) << count;
    next += (63 - count) >>> 3;
    count |= 56;
  }

  /** Takes bits that a refill has brought. */
  private int take(int width) {
    int value = (int) buffered & ~(-1 << width);
    buffered >>>= width;
    count -= width;
    return value;
  }

  private int bits(int width) {
    if (count < width) {
      refill();
    }
    return take(width);
  }

  private int symbol(Code code) {
    int entry = code.table[(int) buffered & ((1 << TABLE_BITS) - 1)];
    if (entry == 0) {
      return longSymbol(code);
    }
    take(entry & 15);
    return entry >>> 4;
  }

  private int longSymbol(Code code) {
    for (int length = 1, rest = 0, place = 0; length < 16; length++) {
      rest = rest << 1 | take(1);
      if (rest < code.counts[length]) {
        return code.symbols[place + rest];
      }
      rest -= code.counts[length];
      place += code.counts[length];
    }
    throw new IllegalArgumentException("no codeword");
  }

  void blocks() throws IOException {
    for (boolean last = false; !last; ) {
      last = bits(1) == 1;
      switch (bits(2)) {
        case 0 -> stored();
        case 1 -> fixed();
        default -> dynamic();
      }
    }
  }

  private void stored() throws IOException {
    take(count & 7);
    int size = bits(16);
    bits(16);
    next -= count >>> 3;
    history.makeRoom();
    history.add(Arrays.copyOfRange(data, next, next + size), size);
    next += size;
    buffered = 0;
    count = 0;
  }

  private void fixed() throws IOException {
    int[] lengths = new int[318];
    Arrays.setAll(lengths, i -> i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : i < 288 ? 8 : 5);
    symbols(new Code(lengths, 0, 288), new Code(lengths, 288, lengths.length));
  }

  private void dynamic() throws IOException {
    int literals = bits(5) + 257;
    int[] lengths = new int[literals + bits(5) + 1];
    int[] ofLengths = new int[ORDER.length];
    for (int i = 0, stated = bits(4) + 4; i < stated; i++) {
      ofLengths[ORDER[i]] = bits(3);
    }
    Code lengthCode = new Code(ofLengths, 0, ofLengths.length);
    for (int i = 0; i < lengths.length; ) {
      refill();
      int symbol = symbol(lengthCode);
      int run = symbol < 16 ? 1 : symbol == 18 ? 11 + take(7) : 3 + take(symbol - 14);
      Arrays.fill(lengths, i, i + run, symbol < 16 ? symbol : symbol == 16 ? lengths[i - 1] : 0);
      i += run;
    }
    symbols(new Code(lengths, 0, literals), new Code(lengths, literals, lengths.length));
  }

  private void symbols(Code literals, Code distances) throws IOException {
    while (true) {
      // One refill holds a whole match.
      refill();
      int symbol = symbol(literals);
      history.makeRoom();
      if (symbol < 256) {
        history.add(symbol);
      } else if (symbol == 256) {
        return;
      } else {
        int length = symbol == 285 ? 258 : 3 + withExtraBits(symbol - 257, 2);
        if (!history.repeat(1 + withExtraBits(symbol(distances), 1), length)) {
          throw new IllegalArgumentException("a match starts before the data");
        }
      }
    }
  }

  private int withExtraBits(int slot, int leading) {
    int extra = Math.max(0, (slot >> leading) - 1);
    return ((slot - (extra << leading)) << extra) + take(extra);
  }
}
