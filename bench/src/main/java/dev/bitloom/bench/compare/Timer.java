package dev.bitloom.bench.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times sides, each in a process of its own: under JMH, or in the Rust harness.
 *
 * @param work a directory for small files
 * @param rust the Rust harness, if it was built
 * @param warmupMillis how long to run before measuring
 * @param iterations how many iterations to measure
 * @param millis how long each is, at least
 */
record Timer(Path work, Optional<Path> rust, int warmupMillis, int iterations, int millis) {
  private static final int WARMUP_ITERATIONS = 2;

  Timing time(Side side) throws IOException, InterruptedException, RunnerException {
    return side.isRust() ? inRust(side) : underJmh(side);
  }

  private Timing underJmh(Side side) throws IOException, RunnerException {
    Path checksum = work.resolve("checksum");
    Files.deleteIfExists(checksum);
    // The compiler needs longer for a decoder or a compressor than for one loop.
    int warmup = side.code().isEmpty() ? warmupMillis : warmupMillis / 2;
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(JobBenchmark.class.getName())
            .param("job", side.job())
            .param("input", side.input())
            .param("slices", Integer.toString(side.slices()))
            .jvmArgs(
                "-D" + JobBenchmark.CHECKSUM_FILE + "=" + checksum,
                "-D" + Values.PROPERTY + "=" + side.code())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .warmupIterations(WARMUP_ITERATIONS)
            .warmupTime(TimeValue.milliseconds(warmup / WARMUP_ITERATIONS))
            .measurementIterations(iterations)
            .measurementTime(TimeValue.milliseconds(millis))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (side.job().matches("(scan|seek)/bitloom")) {
      options.addProfiler(GCProfiler.class);
    }
    List<Double> nanos = new ArrayList<>();
    double bytes = Double.POSITIVE_INFINITY;
    for (IterationResult iteration :
        new Runner(options.build()).runSingle().getAggregatedResult().getIterationResults()) {
      nanos.add(iteration.getPrimaryResult().getScore());
      Result<?> allocated = iteration.getSecondaryResults().get("gc.alloc.rate.norm");
      bytes = allocated == null ? bytes : Math.min(bytes, allocated.getScore());
    }
    return new Timing(nanos, Long.parseLong(Files.readString(checksum)), bytes);
  }

  private Timing inRust(Side side) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(rust.orElseThrow().toString()));
    command.addAll(side.rustArguments());
    command.addAll(List.of(Integer.toString(iterations), Integer.toString(millis)));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String[] numbers =
        new String(process.getInputStream().readAllBytes(), UTF_8).strip().split(" ", -1);
    if (process.waitFor() != 0) {
      throw new IOException("the Rust harness failed on " + command);
    }
    List<Double> nanos = Arrays.stream(numbers).skip(1).map(Double::valueOf).toList();
    return new Timing(nanos, Long.parseUnsignedLong(numbers[0]), Double.NaN);
  }
}
