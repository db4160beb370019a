package example.formats;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;

/** The gzip container of RFC 1952. */
public final class Gunzip {
  private static final int HEADER_SUM = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;

  private final BitReader in;
  private final CRC32 headerSum = new CRC32();

  private Gunzip(BitSource source) {
    in = new BitReader(source, Endianness.LITTLE);
  }

  /** Writes the contents of all members, and throws {@link MalformedDataException} for bad data. */
  public static void decode(BitSource source, OutputStream out) throws IOException {
    Gunzip file = new Gunzip(source);
    do {
      file.header();
      file.contents(new History(out));
    } while (!file.in.atEnd() && file.in.peekBits(8) != 0);
    // Tapes and tar pad a file with zeros, which gzip ignores.
    while (!file.in.atEnd()) {
      file.check(file.in.readBits(8) == 0, "there is data after the padding");
    }
  }

  private void header() {
    headerSum.reset();
    check(headerBytes(3) == 0x088B1F, "this is not DEFLATE in gzip");
    long flags = headerBytes(1);
    check(flags < 32, "a reserved flag is set");
    headerBytes(6);
    if ((flags & EXTRA) != 0) {
      headerBytes((int) headerBytes(2));
    }
    for (int texts = Long.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
      texts -= headerBytes(1) == 0 ? 1 : 0;
    }
    if ((flags & HEADER_SUM) != 0) {
      check(in.readBits(16) == (headerSum.getValue() & 0xFFFF), "the header's checksum is wrong");
    }
  }

  /** Returns some bytes as a number, which means something for up to eight. */
  private long headerBytes(int count) {
    long number = 0;
    for (int i = 0; i < count; i++) {
      long next = in.readBits(8);
      headerSum.update((int) next);
      number |= next << (8 * i);
    }
    return number;
  }

  private void contents(History history) throws IOException {
    new Inflate(in, history).blocks();
    history.flush();
    in.align();
    check(in.readBits(32) == history.checksum(), "the checksum is wrong");
    check(in.readBits(32) == (history.total() & 0xFFFFFFFFL), "the size is wrong");
  }

  private void check(boolean holds, String problem) {
    if (!holds) {
      throw new MalformedDataException("gzip", in.position(), problem);
    }
  }
}
