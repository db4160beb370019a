package dev.bitloom.bench.compare;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.Endianness;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Reads FLAC's partitions, each a parameter and then signed Rice codewords, into an array of ints.
 */
final class ResidualJobs {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final int PARTITION = 256;
  private static final RuntimeCode[] RICE =
      IntStream.range(0, 15)
          .mapToObj(k -> RuntimeCode.parse("negativeFirst(rice(" + k + "))"))
          .toArray(RuntimeCode[]::new);

  private final int[] residuals = new int[PARTITION];
  private final byte[] data;

  private ResidualJobs(int least) {
    Random random = new Random(1);
    BitWriter out = new BitWriter(Endianness.BIG);
    for (int done = 0; done < Values.COUNT; done += PARTITION) {
      int k = least + random.nextInt(3);
      out.writeBits(k, 4);
      for (int i = 0; i < PARTITION; i++) {
        out.write(
            RICE[k],
            Math.round(random.nextExponential() * 0.7 * (1 << k))
                * (random.nextBoolean() ? 1 : -1));
      }
    }
    byte[] bytes = out.toByteArray();
    data = Arrays.copyOf(bytes, bytes.length + Long.BYTES);
  }

  /** Takes the least of the three parameters that the partitions have. */
  static Job create(String side, String input) {
    ResidualJobs jobs = new ResidualJobs(Integer.parseInt(input));
    return switch (side) {
      case "bulk" -> () -> jobs.byBitloom(true);
      case "single" -> () -> jobs.byBitloom(false);
      case "hand" -> jobs::byHand;
      default -> throw Job.unknown(side);
    };
  }

  private long byBitloom(boolean inBulk) {
    BitReader in = new BitReader(BitSource.of(data), Endianness.BIG);
    long sum = 0;
    for (int done = 0; done < Values.COUNT; done += PARTITION) {
      RuntimeCode code = RICE[(int) in.readBits(4)];
      if (inBulk) {
        in.read(code, residuals, 0, PARTITION);
      } else {
        singly(in, code);
      }
      sum += Values.sum(residuals, PARTITION);
    }
    return sum;
  }

  private void singly(BitReader in, RuntimeCode code) {
    for (int i = 0; i < PARTITION; i++) {
      residuals[i] = (int) in.read(code);
    }
  }

  private long byHand() {
    long sum = 0;
    for (int done = 0, at = 0; done < Values.COUNT; done += PARTITION) {
      at = partition(at + 4, (int) (load(at) >>> 60));
      sum += Values.sum(residuals, PARTITION);
    }
    return sum;
  }

  private long load(int bit) {
    return (long) WORDS.get(data, bit >>> 3) << (bit & 7);
  }

  /** Keeps a word of bits, and loads again when a codeword does not fit in what is left of it. */
  private int partition(int start, int k) {
    int at = start;
    long word = 0;
    int left = 0;
    for (int i = 0; i < PARTITION; i++) {
      int zeros = Long.numberOfLeadingZeros(word);
      if (zeros + k >= left) {
        word = load(at);
        left = 57;
        zeros = Long.numberOfLeadingZeros(word);
      }
      int length = zeros + k + 1;
      int natural = (int) (word >>> -length) + ((zeros - 1) << k);
      residuals[i] = (natural >>> 1) ^ -(natural & 1);
      word <<= length;
      left -= length;
      at += length;
    }
    return at;
  }
}
