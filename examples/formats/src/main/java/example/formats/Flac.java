package example.formats;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import example.formats.FlacHeaders.Block;
import example.formats.FlacHeaders.Frame;
import example.formats.FlacHeaders.Id3;
import example.formats.FlacHeaders.StreamInfo;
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
  private final FlacBigEndianReader in;
  private final StreamInfo info;
  private final long[][] channels;
  private final int depth;

  private Flac(byte[] file) {
    this.file = file;
    this.in = new FlacBigEndianReader(BitSource.of(file));
    this.info = metadata(in);
    this.channels = new long[info.channelsMinus1() + 1][1 << 16];
    this.depth = info.depthMinus1() + 1;
  }

  /**
   * Writes interleaved little-endian samples, and throws {@link MalformedDataException} for bad
   * data.
   */
  public static void decode(byte[] file, OutputStream out) throws IOException {
    Flac flac = new Flac(file);
    MessageDigest md5 = md5();
    long samples = 0;
    while (flac.in.remainingBits() > 0 || samples < flac.info.samples()) {
      int count = flac.frame();
      byte[] bytes = flac.interleaved(count);
      md5.update(bytes);
      out.write(bytes);
      samples += count;
    }
    boolean unstated = Arrays.equals(flac.info.md5(), new byte[16]);
    check(unstated || Arrays.equals(flac.info.md5(), md5.digest()), flac.in, "the MD5 is wrong");
  }

  private static StreamInfo metadata(FlacBigEndianReader in) {
    if (in.peekBits(24) == Id3.MAGIC) {
      in.skipBits(8 * in.readId3().bytesLeft());
    }
    check(in.readBits(32) == 0x664C6143, in, "this is not FLAC");
    Block block = in.readBlock();
    check(block.type() == 0 && block.bytes() == 34, in, "the stream's information must come first");
    StreamInfo info = in.readStreamInfo();
    while (!block.last()) {
      block = in.readBlock();
      in.skipBits(8L * block.bytes());
    }
    return info;
  }

  /** Decodes a frame into the channels, and returns how many samples each has. */
  private int frame() {
    int start = (int) (in.position() / 8);
    // The header's own CRC goes unchecked, since that of the frame covers the header too.
    Frame header = in.readFrame();
    int layout = header.layout();
    int stated = DEPTHS[header.depthCode()];
    check(header.sizeCode() != 0 && layout <= MID_SIDE, in, "the frame uses a reserved value");
    check(
        (stated == 0 || stated == depth)
            && (layout < LEFT_SIDE ? layout + 1 : 2) == channels.length,
        in,
        "the frame's format is not the stream's");
    int count = header.blockSize();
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
