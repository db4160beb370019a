package example.formats;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/** The metadata and frames of FLAC, as in RFC 9639. */
public final class Flac {
  private static final int LEFT_SIDE = 8;
  private static final int SIDE_RIGHT = 9;
  private static final int MID_SIDE = 10;
  private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};

  private final byte[] file;
  private final BitReader in;
  private final byte[] statedMd5 = new byte[16];
  private long[][] channels = {};
  private int depth;
  private long statedSamples;

  private Flac(byte[] file) {
    this.file = file;
    this.in = new BitReader(BitSource.of(file), Endianness.BIG);
  }

  /**
   * Writes interleaved little-endian samples, and throws {@link MalformedDataException} for bad
   * data.
   */
  public static void decode(byte[] file, OutputStream out) throws IOException {
    Flac flac = new Flac(file);
    flac.metadata();
    MessageDigest md5 = md5();
    long samples = 0;
    while (flac.in.remainingBits() > 0 || samples < flac.statedSamples) {
      int count = flac.frame();
      byte[] bytes = flac.interleaved(count);
      md5.update(bytes);
      out.write(bytes);
      samples += count;
    }
    boolean unstated = Arrays.equals(flac.statedMd5, new byte[16]);
    check(unstated || Arrays.equals(flac.statedMd5, md5.digest()), flac.in, "the MD5 is wrong");
  }

  private void metadata() {
    check(in.readBits(32) == 0x664C6143, in, "this is not FLAC");
    boolean last = in.readBits(1) == 1;
    check(in.readBits(31) == 34, in, "the stream's information must come first");
    // The bounds on blocks and frames, and the rate.
    in.skipBits(100);
    channels = new long[(int) in.readBits(3) + 1][1 << 16];
    depth = (int) in.readBits(5) + 1;
    statedSamples = in.readBits(36);
    in.readBytes(statedMd5, 0, statedMd5.length);
    while (!last) {
      last = in.readBits(8) >= 128;
      in.skipBits(8 * in.readBits(24));
    }
  }

  /** Decodes a frame into the channels, and returns how many samples each has. */
  private int frame() {
    int start = (int) (in.position() / 8);
    check(in.readBits(16) >>> 1 == 0x7FFC, in, "no frame starts here");
    int size = (int) in.readBits(4);
    int rate = (int) in.readBits(4);
    int layout = (int) in.readBits(4);
    int stated = DEPTHS[(int) in.readBits(4) >>> 1];
    check(size != 0 && layout <= MID_SIDE, in, "the frame uses a reserved value");
    check(
        (stated == 0 || stated == depth)
            && (layout < LEFT_SIDE ? layout + 1 : 2) == channels.length,
        in,
        "the frame's format is not the stream's");
    // The frame's number is coded like UTF-8.
    in.skipBits(8L * Math.max(0, Long.numberOfLeadingZeros(~(in.readBits(8) << 56)) - 1));
    int count = blockSize(size);
    // A rate of its own, and a CRC of the header, which that of the frame covers too.
    in.skipBits((rate == 12 ? 8 : rate > 12 ? 16 : 0) + 8);
    for (int channel = 0; channel < channels.length; channel++) {
      boolean isSide = layout >= LEFT_SIDE && channel == (layout == SIDE_RIGHT ? 0 : 1);
      new Subframe(in, channels[channel], count).read(isSide ? depth + 1 : depth);
    }
    in.align();
    check(crc(start, (int) (in.position() / 8)) == in.readBits(16), in, "the frame's CRC is wrong");
    for (int i = 0; layout >= LEFT_SIDE && i < count; i++) {
      toLeftAndRight(layout, i);
    }
    return count;
  }

  private int blockSize(int code) {
    return switch (code) {
      case 1 -> 192;
      case 2, 3, 4, 5 -> 144 << code;
      case 6, 7 -> (int) in.readBits(8 * (code - 5)) + 1;
      default -> 1 << code;
    };
  }

  private void toLeftAndRight(int layout, int i) {
    long first = channels[0][i];
    long second = channels[1][i];
    long left =
        layout == LEFT_SIDE
            ? first
            : layout == SIDE_RIGHT ? first + second : first + ((second + 1) >> 1);
    channels[0][i] = left;
    channels[1][i] = left - (layout == SIDE_RIGHT ? first : second);
  }

  private byte[] interleaved(int count) {
    byte[] bytes = new byte[count * channels.length * ((depth + 7) / 8)];
    for (int i = 0, at = 0; i < count; i++) {
      for (long[] channel : channels) {
        for (int shift = 0; shift < depth; shift += 8) {
          bytes[at++] = (byte) (channel[i] >> shift);
        }
      }
    }
    return bytes;
  }

  private int crc(int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum ^= (file[i] & 0xFF) << 8;
      for (int bit = 0; bit < 8; bit++) {
        sum = (sum << 1) ^ (-(sum >> 15) & 0x18005);
      }
    }
    return sum;
  }

  static void check(boolean holds, BitReader in, String problem) {
    if (!holds) {
      throw new MalformedDataException("FLAC", in.position(), problem);
    }
  }

  private static MessageDigest md5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
