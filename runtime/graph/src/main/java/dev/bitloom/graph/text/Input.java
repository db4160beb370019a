package dev.bitloom.graph.text;

import dev.bitloom.graph.unpack.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One file's data, out of any containers. A format reads either its bytes or its lines. */
final class Input {
  final String name;
  final Settings settings;
  private final String fileName;
  private final PushbackInputStream bytes;
  private @Nullable Lines lines;
  private @Nullable Preview preview;

  Input(Payload payload, Settings settings) {
    this.name = payload.name();
    this.fileName = payload.fileName().toLowerCase(Locale.ROOT);
    this.bytes = new PushbackInputStream(payload.bytes(), Long.BYTES);
    this.settings = settings;
  }

  boolean isNamed(String... extensions) {
    return Arrays.stream(extensions).anyMatch(fileName::endsWith);
  }

  /** Tells whether the data starts with up to eight bytes. Ask before reading any lines. */
  boolean startsWith(byte[] magic) throws IOException {
    byte[] start = bytes.readNBytes(magic.length);
    bytes.unread(start);
    return Arrays.equals(start, magic);
  }

  InputStream bytes() {
    return bytes;
  }

  Lines lines() throws IOException {
    if (lines == null) {
      lines = new Lines(bytes, name, settings);
    }
    return lines;
  }

  /** Returns the first lines. Ask before reading any. */
  Preview preview() throws IOException {
    if (preview == null) {
      preview = Preview.of(lines());
    }
    return preview;
  }
}
