package dev.bitloom.cli;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.sort.BuildOptions;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that every command accepts, so that a script can pass the same ones to all. */
final class CommonOptions {

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Threads.class,
      description = "Threads for parallel work (default: one for each core).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Size.class,
      description =
          "Memory for sorting, for decoded lists and for HyperBall, such as 512m or 4g (default: a third of the heap; all of it for HyperBall).")
  @Nullable Long memory;

  @Option(
      names = "--temp-dir",
      paramLabel = "DIR",
      description = "Where temporary files go (default: Java's temporary directory).")
  Path tempDir = Path.of(System.getProperty("java.io.tmpdir"));

  @Option(names = "--force", description = "Replace files that exist.")
  boolean force;

  @Option(names = "--quiet", description = "Print no progress and no notes.")
  boolean quiet;

  /** Returns the options of a sort, with the default compression. */
  BuildOptions toBuildOptions(Progress progress) {
    BuildOptions build =
        BuildOptions.DEFAULT
            .withCompression(BvOptions.DEFAULT.withThreads(threads).withProgress(progress))
            .withTempDir(tempDir);
    return memory == null ? build : build.withMemory(memory);
  }

  static final class Threads implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      int threads = text.matches("[0-9]{1,4}") ? Integer.parseInt(text) : 0;
      if (threads < 1 || threads > Workers.MAX_THREADS) {
        throw new TypeConversionException(
            text + " is not a number from 1 to " + Workers.MAX_THREADS);
      }
      return threads;
    }
  }

  static final class Size implements ITypeConverter<Long> {
    private static final Pattern SIZE = Pattern.compile("([0-9]{1,18})(?:([kmgt])i?)?b?");

    @Override
    public Long convert(String text) {
      Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
      if (size.matches()) {
        long number = Long.parseLong(size.group(1));
        int shift = size.group(2) == null ? 0 : 10 * (1 + "kmgt".indexOf(size.group(2)));
        if (number > 0 && number <= Long.MAX_VALUE >> shift) {
          return number << shift;
        }
      }
      throw new TypeConversionException(text + " is not a size such as 64k, 512m or 4g");
    }
  }
}
