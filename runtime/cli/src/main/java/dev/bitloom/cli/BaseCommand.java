package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has: the common options, the streams, and a progress bar. */
abstract class BaseCommand implements Callable<Integer> {
  static final String GRAPH_HELP = "A graph's basename, or any one of its files.";

  @Mixin CommonOptions options;
  @ParentCommand private Main main;
  @Spec private CommandSpec spec;

  /** Does the work. {@link Failures} reports what it throws. */
  abstract void run(Progress progress) throws IOException;

  @Override
  public final Integer call() throws IOException {
    if (options.quiet || !streams().interactive()) {
      run(Progress.NONE);
    } else {
      try (ProgressBar bar = new ProgressBar(streams().err(), System::nanoTime)) {
        run(bar);
      }
    }
    return 0;
  }

  final Streams streams() {
    return main.streams;
  }

  /** Says something on standard error, unless told to be quiet. */
  final void note(String message) {
    if (!options.quiet) {
      streams().err().println((streams().interactive() ? ProgressBar.ERASE : "") + message);
    }
  }

  /** Returns an exception that ends the command with the status for bad usage. */
  final ParameterException badUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Reads a node's id from the command line, and checks that the graph at a path has it. */
  final long nodeId(String text, Graph graph, Path path) {
    if (!text.matches("-?[0-9]+")) {
      throw badUsage("'" + text + "' is not a node id, which is a whole number");
    }
    BigInteger id = new BigInteger(text);
    if (id.signum() < 0 || id.compareTo(BigInteger.valueOf(graph.numNodes())) >= 0) {
      String range =
          graph.numNodes() == 0 ? "it is empty" : "its nodes are 0 to " + (graph.numNodes() - 1);
      throw new IllegalArgumentException(path + " has no node " + text + "; " + range);
    }
    return id.longValue();
  }

  /** Refuses to go on if a file exists and {@code --force} was not given. */
  final void checkWritable(Path file) throws FileAlreadyExistsException {
    if (!options.force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(file.toString());
    }
  }
}
