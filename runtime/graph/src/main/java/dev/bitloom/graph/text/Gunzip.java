package dev.bitloom.graph.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Reads every member of a gzip stream. {@code GZIPInputStream} will not do: it ends without a word
 * if a later member's header is cut or damaged, or if a pipe is slow to deliver it.
 */
final class Gunzip extends InputStream {
  private static final int HAS_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private final InputStream in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 checksum = new CRC32();
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private boolean inMember;

  Gunzip(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    int count = 0;
    while (count == 0 && most > 0) {
      if (!inMember && !startMember()) {
        return -1;
      } else if (inflater.finished()) {
        endMember();
      } else {
        count = inflate(into, from, most);
      }
    }
    return count;
  }

  private int inflate(byte[] into, int from, int most) throws IOException {
    require();
    inflater.setInput(buffer, position, limit - position);
    try {
      int count = inflater.inflate(into, from, most);
      position = limit - inflater.getRemaining();
      checksum.update(into, from, count);
      return count;
    } catch (DataFormatException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private boolean startMember() throws IOException {
    // Archives may be padded with zeros.
    while (fill() && buffer[position] == 0) {
      position++;
    }
    if (!fill()) {
      return false;
    } else if (number(1) != 0x1F || number(1) != 0x8B || number(1) != 8) {
      throw damaged("these bytes are not the start of a member");
    }
    long flags = number(1);
    discard(6);
    discard((flags & HAS_EXTRA) == 0 ? 0 : number(2));
    for (int text : new int[] {HAS_NAME, HAS_COMMENT}) {
      for (boolean more = (flags & text) != 0; more; ) {
        more = number(1) != 0;
      }
    }
    discard((flags & HAS_CRC) == 0 ? 0 : 2);
    inflater.reset();
    checksum.reset();
    inMember = true;
    return true;
  }

  private void endMember() throws IOException {
    if (number(4) != checksum.getValue()
        || number(4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
      throw damaged("its checksum or length is wrong");
    }
    inMember = false;
  }

  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      require();
      value |= (buffer[position++] & 0xFFL) << (i * Byte.SIZE);
    }
    return value;
  }

  private void discard(long bytes) throws IOException {
    for (long i = 0; i < bytes; i++) {
      number(1);
    }
  }

  private void require() throws IOException {
    if (!fill()) {
      throw new ZipException("the gzip data is cut short (truncated); download or copy it again");
    }
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return position < limit;
  }

  private static ZipException damaged(String cause) {
    return new ZipException("the gzip data is damaged (" + cause + "); download or copy it again");
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
