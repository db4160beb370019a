package example.formats;

import dev.bitloom.CodecFamily;
import dev.bitloom.fields.Bits;
import dev.bitloom.fields.Count;

/** The headers in a FLAC file. */
@CodecFamily(
    name = "Flac",
    records = {
      FlacHeaders.Id3.class,
      FlacHeaders.Block.class,
      FlacHeaders.StreamInfo.class,
      FlacHeaders.Frame.class
    })
@SuppressWarnings("ArrayRecordComponent")
interface FlacHeaders {
  /** The header of an ID3v2 tag, which some programs put before the stream. */
  record Id3(
      @Bits(value = 24, constant = Id3.MAGIC) int magic,
      @Bits(16) int version,
      @Bits(3) int flags,
      boolean hasFooter,
      @Bits(4) int reserved,
      @Count(4) byte[] size) {
    static final int MAGIC = 0x494433;

    /** The size has seven bits in each byte, and leaves out the footer. */
    long bytesLeft() {
      long bytes = 0;
      for (byte digit : size) {
        bytes = bytes << 7 | (digit & 0x7F);
      }
      return bytes + (hasFooter ? 10 : 0);
    }
  }

  /** The header of a metadata block. */
  record Block(boolean last, @Bits(7) int type, @Bits(24) int bytes) {}

  /** The first metadata block. */
  record StreamInfo(
      @Bits(16) int minBlockSize,
      @Bits(16) int maxBlockSize,
      @Bits(24) int minFrameBytes,
      @Bits(24) int maxFrameBytes,
      @Bits(20) int rate,
      @Bits(3) int channelsMinus1,
      @Bits(5) int depthMinus1,
      @Bits(36) long samples,
      @Count(16) byte[] md5) {}

  /** The header of a frame. Its number is coded like UTF-8. */
  record Frame(
      @Bits(value = 15, constant = 0x7FFC) int sync,
      boolean variableSize,
      @Bits(4) int sizeCode,
      @Bits(4) int rateCode,
      @Bits(4) int layout,
      @Bits(3) int depthCode,
      boolean reserved,
      @Bits(8) int numberStart,
      @Count(of = "numberBytes") byte[] numberRest,
      @Bits(of = "sizeBits") int sizeMinus1,
      @Bits(of = "rateBits") int rate,
      @Bits(8) int crc) {
    static int numberBytes(int numberStart) {
      return Math.max(0, Integer.numberOfLeadingZeros(~(numberStart << 24)) - 1);
    }

    static int sizeBits(int sizeCode) {
      return sizeCode == 6 ? 8 : sizeCode == 7 ? 16 : 0;
    }

    static int rateBits(int rateCode) {
      return rateCode == 12 ? 8 : rateCode > 12 ? 16 : 0;
    }

    int blockSize() {
      return switch (sizeCode) {
        case 1 -> 192;
        case 2, 3, 4, 5 -> 144 << sizeCode;
        case 6, 7 -> sizeMinus1 + 1;
        default -> 1 << sizeCode;
      };
    }
  }
}
