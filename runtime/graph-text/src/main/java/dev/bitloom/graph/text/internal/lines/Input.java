package dev.bitloom.graph.text.internal.lines;

import dev.bitloom.graph.text.internal.unpack.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One file's data, out of any containers. A format reads either its bytes or its lines. */
public final class Input {
  public final String name;
  public final Settings settings;
  private final String fileName;
  private final PushbackInputStream bytes;
  private @Nullable Lines lines;
  private @Nullable Preview preview;

  public Input(Payload payload, Settings settings) {
    this.name = payload.name();
    this.fileName = payload.fileName().toLowerCase(Locale.ROOT);
    this.bytes = new PushbackInputStream(payload.bytes(), Long.BYTES);
    this.settings = settings;
  }

  public boolean isNamed(String... extensions) {
    return Arrays.stream(extensions).anyMatch(fileName::endsWith);
  }

  /** Tells whether the data starts with up to eight bytes. Ask before reading any lines. */
  public boolean startsWith(byte[] magic) throws IOException {
    byte[] start = bytes.readNBytes(magic.length);
    bytes.unread(start);
    return Arrays.equals(start, magic);
  }

  public InputStream bytes() {
    return bytes;
  }

  public Lines lines() throws IOException {
    if (lines == null) {
      lines = new Lines(bytes, name, settings);
    }
    return lines;
  }

  /** Returns the first lines. Ask before reading any. */
  public Preview preview() throws IOException {
    if (preview == null) {
      preview = Preview.of(lines());
    }
    return preview;
  }
}
