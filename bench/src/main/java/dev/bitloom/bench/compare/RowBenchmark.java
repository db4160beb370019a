package dev.bitloom.bench.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Times several jobs on one input, in turn: iteration i runs Java job i modulo their number, and
 * the Rust jobs run between rounds. A slow spell of the machine then falls on all of them alike.
 */
@State(Scope.Benchmark)
public class RowBenchmark {
  /** The system property that names the file for the Rust jobs' times. */
  static final String LOG_FILE = "bitloom.bench.log";

  /** The system property that names the Rust harness. */
  static final String RUST = "bitloom.bench.rust";

  /** Names for {@link Job#create} or the Rust harness, with {@code +} between them. */
  @Param("scan/bitloom")
  public String jobs;

  @Param("../shared/data/cnr-2000")
  public String input;

  @Param("1")
  public int slices;

  private final List<LongSupplier> java = new ArrayList<>();
  private final List<RustJob> rust = new ArrayList<>();
  private final List<String> log = new ArrayList<>();
  private LongSupplier current = () -> 0;
  private int iteration;

  /** Prepares the jobs, and checks that their first runs agree. */
  @Setup
  public void prepare() throws IOException, ReflectiveOperationException {
    List<Long> checksums = new ArrayList<>();
    for (String job : jobs.split("\\+", -1)) {
      if (Side.isRust(job)) {
        rust.add(new RustJob(System.getProperty(RUST), job, input, slices));
        checksums.add(rust.get(rust.size() - 1).checksum());
      } else {
        java.add(Isolated.load(job, input, slices));
        checksums.add(java.get(java.size() - 1).getAsLong());
      }
    }
    if (checksums.stream().distinct().count() != 1) {
      throw new IllegalStateException(jobs + " disagree on " + input + ": " + checksums);
    }
  }

  /** Moves on to the next job. */
  @Setup(Level.Iteration)
  public void rotate() {
    current = java.get(iteration++ % java.size());
  }

  /**
   * Ends a round with the Rust jobs. JMH counts a setup as part of its iteration, so there they
   * would leave the next Java job one run, with cold caches, instead of a whole turn.
   */
  @TearDown(Level.Iteration)
  public void runRust() throws IOException {
    if (iteration % java.size() == 0) {
      for (RustJob job : rust) {
        log.add(Double.toString(job.time(Timer.MILLIS)));
      }
    }
  }

  @Benchmark
  public long run() {
    return current.getAsLong();
  }

  /** Ends the Rust jobs, and saves their times, round by round. */
  @TearDown
  public void finish() throws IOException {
    for (RustJob job : rust) {
      job.close();
    }
    String file = System.getProperty(LOG_FILE);
    if (file != null) {
      Files.write(Path.of(file), log);
    }
  }
}
