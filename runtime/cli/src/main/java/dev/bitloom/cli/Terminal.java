package dev.bitloom.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What Java does not say outright about the standard streams. */
final class Terminal {
  private Terminal() {}

  /** Tells whether standard error is a terminal, whatever standard output is. */
  @SuppressWarnings("SystemConsoleNull") // Terminal-only in 17 and 25; only a fallback here.
  static boolean isStandardError() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  /** Tells whether a write failed because nobody reads the pipe any more. */
  static boolean isClosedPipe(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    return message.toLowerCase(Locale.ROOT).contains("pipe") || message.equals(closedPipeMessage());
  }

  /** The system's words depend on the locale, so a pipe is broken here to learn them. */
  private static String closedPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
