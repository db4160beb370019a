package dev.bitloom.bench.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;

/** A job in the Rust harness, which waits between iterations and does its own timing. */
final class RustJob implements Closeable {
  private final String job;
  private final Writer requests;
  private final BufferedReader replies;
  private final long checksum;

  RustJob(String harness, String job, String input, int slices) throws IOException {
    String code = System.getProperty(Values.PROPERTY, "");
    Process process =
        new ProcessBuilder(harness, job, input, Integer.toString(slices), code)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    this.job = job;
    this.requests = process.outputWriter(UTF_8);
    this.replies = process.inputReader(UTF_8);
    this.checksum = Long.parseUnsignedLong(reply());
  }

  long checksum() {
    return checksum;
  }

  /** Runs the job for at least this long, and returns the mean nanoseconds of a run. */
  double time(int millis) throws IOException {
    requests.write(millis + "\n");
    requests.flush();
    return Double.parseDouble(reply());
  }

  private String reply() throws IOException {
    String line = replies.readLine();
    if (line == null) {
      throw new IOException("the Rust harness failed on " + job);
    }
    return line;
  }

  @Override
  public void close() throws IOException {
    requests.close();
  }
}
