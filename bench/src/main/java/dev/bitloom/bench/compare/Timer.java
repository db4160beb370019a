package dev.bitloom.bench.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times the sides of one row, in a JVM of their own under JMH.
 *
 * @param work a directory for small files
 * @param rust the Rust harness, if it was built
 * @param warmupMillis how long each side runs before it is measured
 * @param rounds how many turns each side has
 */
record Timer(Path work, Optional<Path> rust, int warmupMillis, int rounds) {
  /** How long a turn is, at least. */
  static final int MILLIS = 50;

  Map<Side, Timing> time(List<Side> sides) throws IOException, RunnerException {
    List<Side> java = sides.stream().filter(side -> !side.isRust()).toList();
    List<Side> others = sides.stream().filter(Side::isRust).toList();
    Path log = work.resolve("rust-times");
    List<IterationResult> iterations =
        List.copyOf(
            new Runner(options(sides, java.size(), log))
                .runSingle()
                .getAggregatedResult()
                .getIterationResults());
    Map<Side, Timing> timings = new HashMap<>();
    for (int turn = 0; turn < java.size(); turn++) {
      List<IterationResult> own = turns(iterations, turn, java.size());
      double bytes =
          own.stream()
              .map(each -> each.getSecondaryResults().get("gc.alloc.rate.norm"))
              .filter(Objects::nonNull)
              .mapToDouble(each -> each.getScore())
              .min()
              .orElse(Double.NaN);
      List<Double> nanos = own.stream().map(each -> each.getPrimaryResult().getScore()).toList();
      timings.put(java.get(turn), new Timing(nanos, bytes));
    }
    // The first round is the warm-up.
    List<Double> logged =
        Files.readAllLines(log).stream().skip(others.size()).map(Double::valueOf).toList();
    for (int turn = 0; turn < others.size(); turn++) {
      timings.put(others.get(turn), new Timing(turns(logged, turn, others.size()), Double.NaN));
    }
    return timings;
  }

  private static <T> List<T> turns(List<T> all, int turn, int sides) {
    return IntStream.range(0, all.size() / sides).mapToObj(i -> all.get(i * sides + turn)).toList();
  }

  private Options options(List<Side> sides, int inJava, Path log) {
    Side first = sides.get(0);
    // One compression takes many turns' time, and one loop compiles sooner than a decoder.
    int turns = first.job().startsWith("compress") ? (rounds + 2) / 3 : rounds;
    int warmup = first.code().isEmpty() ? warmupMillis : warmupMillis / 3;
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(RowBenchmark.class.getName())
            .param("jobs", sides.stream().map(Side::job).collect(Collectors.joining("+")))
            .param("input", first.input())
            .param("slices", Integer.toString(first.slices()))
            .jvmArgs(
                "-D" + RowBenchmark.LOG_FILE + "=" + log,
                "-D" + RowBenchmark.RUST + "=" + rust.map(Path::toString).orElse(""),
                "-D" + Values.PROPERTY + "=" + first.code())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .syncIterations(false)
            .warmupIterations(inJava)
            .warmupTime(TimeValue.milliseconds(warmup))
            .measurementIterations(inJava * turns)
            .measurementTime(TimeValue.milliseconds(MILLIS))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (Runtime.version().feature() >= 23) {
      // JMH itself uses Unsafe, and the warning would land among the tables.
      options.jvmArgsAppend("--sun-misc-unsafe-memory-access=allow");
    }
    return (first.code().isEmpty() ? options.addProfiler(GCProfiler.class) : options).build();
  }
}
