package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.Effort;
import dev.bitloom.graph.internal.format.BvProperties;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that decide which numbers a graph's records hold. */
final class RecordOptions {
  @Option(
      names = "--window",
      paramLabel = "N",
      description =
          "How far back a list may refer; 0 for no references (default: 7, or 32 if compact).")
  private @Nullable Integer window;

  @Option(
      names = "--max-ref",
      paramLabel = "N",
      converter = ChainLimit.class,
      description = "The longest chain of references, or none (default: 3).")
  private @Nullable Integer maxRef;

  @Option(
      names = "--min-interval",
      paramLabel = "N",
      converter = IntervalLength.class,
      description = "The shortest run to store as an interval, or none (default: 4).")
  private @Nullable Integer minInterval;

  @Option(
      names = "--effort",
      paramLabel = "fast|best",
      description = "Choose references greedily, or jointly for a smaller file (default: fast).")
  private @Nullable Effort effort;

  boolean anyGiven() {
    return window != null || maxRef != null || minInterval != null || effort != null;
  }

  /** Returns how a graph's parameters differ from an old one's where no option asked for that. */
  List<String> unaskedChanges(BvGraph old, BvProperties written) {
    return Stream.of(
            change("--window", window, old.windowSize(), written.shape().window()),
            change("--max-ref", maxRef, old.maxRefCount(), written.maxRefCount()),
            change(
                "--min-interval",
                minInterval,
                old.minIntervalLength(),
                written.shape().minInterval()))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> change(String option, @Nullable Integer given, int old, int now) {
    return given != null || old == now
        ? Optional.empty()
        : Optional.of(
            option + " from " + (old == BvOptions.UNBOUNDED ? "none" : old) + " to " + now);
  }

  /** Returns the defaults with what was given. A value past a limit is bad usage. */
  BvOptions toOptions(BaseCommand command) {
    BvOptions options = BvOptions.DEFAULT.withThreads(command.options.threads);
    try {
      options = window == null ? options : options.withWindowSize(window);
      options = maxRef == null ? options : options.withMaxRefCount(maxRef);
      options = minInterval == null ? options : options.withMinIntervalLength(minInterval);
      return effort == null ? options : options.withEffort(effort);
    } catch (IllegalArgumentException e) {
      throw command.badUsage(String.valueOf(e.getMessage()));
    }
  }

  private static int numberOr(int none, String text) {
    try {
      return text.equals("none") ? none : Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new TypeConversionException(text + " is neither a number below 2^31 nor none");
    }
  }

  static final class ChainLimit implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      // WebGraph's command line says -1.
      return text.equals("-1") ? BvOptions.UNBOUNDED : numberOr(BvOptions.UNBOUNDED, text);
    }
  }

  static final class IntervalLength implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return numberOr(0, text);
    }
  }
}
