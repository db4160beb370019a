package example.formats;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The blocks of DEFLATE, as in RFC 1951. */
final class Inflate {
  private static final int END = 256;
  private static final int LONGEST_MATCH = 258;
  private static final int FARTHEST_MATCH = 1 << 15;
  private static final int[] ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };
  private static final int[] LITERAL_BITS = table(288, i -> i < 265 || i > 284 ? 0 : (i - 261) / 4);
  private static final int[] DISTANCE_BITS = table(32, i -> Math.max(0, i / 2 - 1));
  private static final int[] FIXED = table(288, i -> i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8);
  private static final RuntimeCode FIXED_LITERALS =
      RuntimeCode.ofLengths(FIXED, 0, 288, LITERAL_BITS);
  private static final RuntimeCode FIXED_DISTANCES =
      RuntimeCode.ofLengths(table(30, i -> 5), 0, 30, DISTANCE_BITS);

  private final BitReader in;
  private final History history;

  Inflate(BitReader in, History history) {
    this.in = in;
    this.history = history;
  }

  private static int[] table(int size, IntUnaryOperator entry) {
    return IntStream.range(0, size).map(entry).toArray();
  }

  void blocks() throws IOException {
    for (boolean last = false; !last; ) {
      last = in.readBits(1) == 1;
      switch ((int) in.readBits(2)) {
        case 0 -> stored();
        case 1 -> symbols(in, history, FIXED_LITERALS, FIXED_DISTANCES);
        case 2 -> dynamic();
        default -> check(false, "no block has this type");
      }
    }
  }

  private void stored() throws IOException {
    in.align();
    byte[] bytes = new byte[(int) in.readBits(16)];
    check((in.readBits(16) ^ bytes.length) == 0xFFFF, "a stored block's two lengths disagree");
    in.readBytes(bytes, 0, bytes.length);
    history.makeRoom();
    history.add(bytes, bytes.length);
  }

  private void dynamic() throws IOException {
    int literals = (int) in.readBits(5) + 257;
    int distances = (int) in.readBits(5) + 1;
    int[] ofLengths = new int[ORDER.length];
    for (int i = 0, count = (int) in.readBits(4) + 4; i < count; i++) {
      ofLengths[ORDER[i]] = (int) in.readBits(3);
    }
    RuntimeCode lengthCode = RuntimeCode.ofLengths(ofLengths, 0, ofLengths.length);
    int[] lengths = new int[literals + distances];
    for (int i = 0; i < lengths.length; ) {
      int symbol = (int) in.read(lengthCode);
      if (symbol < 16) {
        lengths[i++] = symbol;
      } else {
        int run = (int) (symbol == 18 ? 11 + in.readBits(7) : 3 + in.readBits(symbol - 14));
        check(run <= lengths.length - i && (symbol > 16 || i > 0), "a run of lengths does not fit");
        Arrays.fill(lengths, i, i + run, symbol == 16 ? lengths[i - 1] : 0);
        i += run;
      }
    }
    symbols(
        in,
        history,
        RuntimeCode.ofLengths(lengths, 0, literals, LITERAL_BITS),
        RuntimeCode.ofLengths(lengths, literals, distances, DISTANCE_BITS));
  }

  /** Takes the reader and the history as arguments, since fields would be loaded for each use. */
  private void symbols(BitReader in, History history, RuntimeCode literals, RuntimeCode distances)
      throws IOException {
    for (int value = (int) in.read(literals); value != END; value = (int) in.read(literals)) {
      history.makeRoom();
      if (value < END) {
        history.add(value);
      } else {
        // The lengths from 3 follow END, and the last symbol stands for the longest once more.
        int length = value - END + 2;
        check(length <= LONGEST_MATCH + 1, "no length has this symbol");
        int distance = 1 + (int) in.read(distances);
        check(distance <= FARTHEST_MATCH, "no distance has this symbol");
        check(
            history.repeat(distance, Math.min(length, LONGEST_MATCH)),
            "a match starts before the data");
      }
    }
  }

  private void check(boolean holds, String problem) {
    if (!holds) {
      throw new MalformedDataException("DEFLATE", in.position(), problem);
    }
  }
}
