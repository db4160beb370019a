package example.formats;

import static example.formats.Flac.check;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.RuntimeCode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One channel of a FLAC frame: the first samples of an array. */
final class Subframe {
  private static final RuntimeCode UNARY = RuntimeCode.parse("unary");
  private static final List<RuntimeCode> RICE =
      IntStream.range(0, 31)
          .mapToObj(k -> RuntimeCode.parse("negativeFirst(rice(" + k + "))"))
          .toList();
  private static final long[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

  private final BitReader in;
  private final long[] samples;
  private final int count;

  Subframe(BitReader in, long[] samples, int count) {
    this.in = in;
    this.samples = samples;
    this.count = count;
  }

  void read(int depth) {
    int type = (int) in.readBits(7);
    long wasted = in.readBits(1) == 0 ? 0 : in.read(UNARY) + 1;
    check(wasted < depth, in, "a sample has no bits left");
    int width = depth - (int) wasted;
    if (type == 0) {
      Arrays.fill(samples, 0, count, in.readSignedBits(width));
    } else if (type == 1) {
      plain(samples, 0, count, width);
    } else if (type >= 8 && type <= 12) {
      plain(samples, 0, type - 8, width);
      predicted(FIXED[type - 8], 0);
    } else {
      check(type >> 5 == 1, in, "no subframe has this type");
      long[] weights = new long[type - 31];
      plain(samples, 0, weights.length, width);
      int precision = (int) in.readBits(4) + 1;
      int shift = (int) in.readSignedBits(5);
      check(precision < 16 && shift >= 0, in, "the predictor uses a reserved value");
      plain(weights, 0, weights.length, precision);
      predicted(weights, shift);
    }
    for (int i = 0; i < count; i++) {
      samples[i] <<= wasted;
    }
  }

  private void plain(long[] into, int from, int to, int width) {
    in.readBits(into, from, to - from, width);
    for (int i = from; i < to; i++) {
      into[i] = (into[i] << -width) >> -width;
    }
  }

  private void predicted(long[] weights, int shift) {
    residuals(weights.length);
    for (int i = weights.length; i < count; i++) {
      long sum = 0;
      for (int j = 0; j < weights.length; j++) {
        sum += weights[j] * samples[i - 1 - j];
      }
      samples[i] += sum >> shift;
    }
  }

  private void residuals(int first) {
    int width = 4 + (int) in.readBits(2);
    int order = (int) in.readBits(4);
    int size = count >> order;
    check(
        width <= 5 && size << order == count && size >= first,
        in,
        "the partitions do not fit the block");
    for (int from = first, to = size; to <= count; from = to, to += size) {
      int parameter = (int) in.readBits(width);
      if (parameter == (1 << width) - 1) {
        plain(samples, from, to, (int) in.readBits(5));
      } else {
        in.read(RICE.get(parameter), samples, from, to - from);
      }
    }
  }
}
