package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;

/** The standard streams of one run. */
final class Streams {
  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter err;
  private final boolean interactive;

  /** The reader of standard output has gone, as {@code head} does when it has seen enough. */
  static final class ClosedPipeException extends IOException {
    private static final long serialVersionUID = 1;
  }

  Streams(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
    this.in = in;
    this.out = piped(out, "standard output");
    this.err = new PrintWriter(err, true, UTF_8);
    this.interactive = interactive;
  }

  /** Returns a stream whose errors have a name, and tell a closed pipe from a failure. */
  static OutputStream piped(OutputStream out, String name) {
    return new Piped(out, name);
  }

  /** Decides what a closed pipe means for a run. */
  @FunctionalInterface
  interface OnClosedPipe {
    /** Returns if the run goes on without the pipe, and otherwise throws. */
    void decide(ClosedPipeException closed) throws IOException;
  }

  /** Returns a stream that drops its bytes once the pipe is closed, if the run must go on. */
  static OutputStream outlasting(OutputStream pipe, OnClosedPipe onClosed) {
    return new FilterOutputStream(pipe) {
      private boolean closed;

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        try {
          if (!closed) {
            pipe.write(bytes, from, count);
          }
        } catch (ClosedPipeException e) {
          onClosed.decide(e);
          closed = true;
        }
      }
    };
  }

  InputStream in() {
    return in;
  }

  /** Returns standard output, unbuffered. Closing it only flushes it. */
  OutputStream out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Tells whether standard error is a terminal. */
  boolean interactive() {
    return interactive;
  }

  private static final class Piped extends OutputStream {
    private final OutputStream out;
    private final String name;

    Piped(OutputStream out, String name) {
      this.name = name;
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      try {
        out.write(bytes, from, count);
        out.flush();
      } catch (IOException e) {
        if (Terminal.isClosedPipe(e)) {
          throw new ClosedPipeException();
        }
        throw new FileSystemException(name, null, e.getMessage());
      }
    }
  }
}
