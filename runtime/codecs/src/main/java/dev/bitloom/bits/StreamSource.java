package dev.bitloom.bits;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.OptionalLong;

/** A stream, read once from start to end. */
final class StreamSource extends BitSource {
  private final InputStream stream;
  private long consumed;

  StreamSource(InputStream stream) {
    super("input stream");
    this.stream = Objects.requireNonNull(stream, "stream");
  }

  @Override
  public OptionalLong bitLength() {
    return OptionalLong.empty();
  }

  @Override
  int copy(long offset, byte[] into, int at, int most) {
    if (offset != consumed) {
      throw new IllegalStateException("a source over a stream serves only one reader");
    }
    try {
      // One read: a socket or a pipe must not be waited on for bytes that nobody needs yet.
      int count;
      do {
        count = stream.read(into, at, most);
      } while (count == 0);
      count = Math.max(count, 0);
      consumed += count;
      return count;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
