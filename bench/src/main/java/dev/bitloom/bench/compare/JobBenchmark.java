package dev.bitloom.bench.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times one {@link Job} in a JVM of its own. */
@State(Scope.Benchmark)
public class JobBenchmark {
  /** The system property that names the file for the checksum. */
  static final String CHECKSUM_FILE = "bitloom.bench.checksum";

  @Param("scan/bitloom")
  public String job;

  @Param("../shared/data/cnr-2000")
  public String input;

  @Param("1")
  public int slices;

  private Job prepared;

  /** Prepares the job, and runs it once for its checksum. */
  @Setup
  public void prepare() throws IOException {
    prepared = Job.create(job, input, slices);
    long checksum = prepared.run();
    String file = System.getProperty(CHECKSUM_FILE);
    if (file != null) {
      Files.writeString(Path.of(file), Long.toString(checksum));
    }
  }

  @Benchmark
  public long run() throws IOException {
    return prepared.run();
  }
}
