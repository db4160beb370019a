package dev.bitloom.cli;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into one message and an exit status. */
final class Failures {
  private static final int BAD_DATA = 1;
  private static final int BAD_USAGE = 2;

  private Failures() {}

  static int usage(ParameterException problem, Streams streams) {
    streams.err().println("bitloom: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, streams.err());
    if (problem.getCommandLine().getParent() == null) {
      problem.getCommandLine().usage(streams.err());
    } else {
      String command = problem.getCommandLine().getCommandSpec().qualifiedName();
      streams.err().println("See `" + command + " --help`.");
    }
    return BAD_USAGE;
  }

  static int report(Throwable thrown, CommandLine line, Streams streams) {
    Throwable failure = thrown instanceof UncheckedIOException io ? io.getCause() : thrown;
    if (failure instanceof Streams.ClosedPipeException) {
      return commands(line).mapToInt(command -> command.status).max().orElse(0);
    }
    String advice = Heap.ranOut(failure) && isParallel(line) ? ", or use fewer --threads" : "";
    streams.err().println("bitloom: " + describe(failure == null ? thrown : failure) + advice);
    Locales.problemIn(System.getProperty("user.dir", "")).ifPresent(streams.err()::println);
    return BAD_DATA;
  }

  private static boolean isParallel(CommandLine line) {
    return commands(line).anyMatch(command -> command.options.threads > 1);
  }

  private static Stream<BaseCommand> commands(CommandLine line) {
    return line.getSubcommands().values().stream()
        .<Object>map(CommandLine::getCommand)
        .filter(BaseCommand.class::isInstance)
        .map(BaseCommand.class::cast);
  }

  private static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
      return "the heap of "
          + mebibytes
          + " MiB is too small for this job; give Java more, as in JAVA_OPTS=-Xmx"
          + 4 * mebibytes
          + "m";
    } else if (failure instanceof CancellationException) {
      return "interrupted";
    } else if (failure instanceof InternalError) {
      return "a mapped file shrank, or its disk failed, while it was being read: " + failure;
    } else if (failure instanceof FileSystemException e && e.getReason() == null) {
      if (e instanceof NoSuchFileException) {
        return e.getFile() + ": no such file";
      } else if (e instanceof FileAlreadyExistsException) {
        return e.getFile() + ": already exists; add --force to replace it";
      }
      return e instanceof AccessDeniedException
          ? e.getFile() + ": permission denied"
          : e.toString();
    }
    boolean explained =
        failure instanceof IOException
            || failure instanceof MalformedDataException
            || failure instanceof IllegalArgumentException;
    String message = failure.getMessage();
    return explained && message != null
        ? Flags.into(Message.in(failure))
        : "internal error: " + failure;
  }
}
