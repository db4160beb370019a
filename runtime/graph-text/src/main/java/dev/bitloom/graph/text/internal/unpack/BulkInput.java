package dev.bitloom.graph.text.internal.unpack;

import java.io.IOException;
import java.io.InputStream;

/** A stream that has only to read into arrays. */
public abstract class BulkInput extends InputStream {
  /** For the streams of other packages. */
  protected BulkInput() {}

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public abstract int read(byte[] into, int from, int most) throws IOException;
}
