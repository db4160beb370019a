package example.formats;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The blocks of DEFLATE, as in RFC 1951. */
final class Inflate {
  private static final int END = 256;
  private static final int LONGEST_MATCH = 285;
  private static final int LAST_DISTANCE = 29;
  private static final int[] ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };
  private static final RuntimeCode FIXED_LITERALS =
      code(IntStream.range(0, 288).map(i -> i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8).toArray());
  private static final RuntimeCode FIXED_DISTANCES =
      code(IntStream.range(0, 30).map(i -> 5).toArray());

  private final BitReader in;
  private final History history;

  Inflate(BitReader in, History history) {
    this.in = in;
    this.history = history;
  }

  private static RuntimeCode code(int[] lengths) {
    return RuntimeCode.ofLengths(lengths, 0, lengths.length);
  }

  void blocks() throws IOException {
    for (boolean last = false; !last; ) {
      last = in.readBits(1) == 1;
      switch ((int) in.readBits(2)) {
        case 0 -> stored();
        case 1 -> symbols(FIXED_LITERALS, FIXED_DISTANCES);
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
    RuntimeCode lengthCode = code(ofLengths);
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
        RuntimeCode.ofLengths(lengths, 0, literals),
        RuntimeCode.ofLengths(lengths, literals, distances));
  }

  private void symbols(RuntimeCode literals, RuntimeCode distances) throws IOException {
    for (int symbol = (int) in.read(literals); symbol != END; symbol = (int) in.read(literals)) {
      history.makeRoom();
      if (symbol < END) {
        history.add(symbol);
      } else {
        check(symbol <= LONGEST_MATCH, "no length has this symbol");
        int length = symbol == LONGEST_MATCH ? 258 : 3 + withExtraBits(symbol - END - 1, 2);
        int slot = (int) in.read(distances);
        check(slot <= LAST_DISTANCE, "no distance has this symbol");
        check(history.repeat(1 + withExtraBits(slot, 1), length), "a match starts before the data");
      }
    }
  }

  /** A slot is like a floating-point number: some leading bits, and how many more follow. */
  private int withExtraBits(int slot, int leading) {
    int extra = Math.max(0, (slot >> leading) - 1);
    return ((slot - (extra << leading)) << extra) + (int) in.readBits(extra);
  }

  private void check(boolean holds, String problem) {
    if (!holds) {
      throw new MalformedDataException("DEFLATE", in.position(), problem);
    }
  }
}
