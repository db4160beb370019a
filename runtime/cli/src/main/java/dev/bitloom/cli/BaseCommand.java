package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has: the common options, the streams, and a progress bar. */
abstract class BaseCommand implements Callable<Integer> {
  static final String GRAPH_HELP = "A graph's basename, or any one of its files.";

  static final String FILE_HELP =
      "Where to write, gzipped if it ends with .gz (default: standard output).";

  @Mixin CommonOptions options;
  @ParentCommand private Main main;
  @Spec private CommandSpec spec;

  /** The only way to any file, and to standard output. */
  final RunFiles files = new RunFiles(this);

  /** What the command exits with, unless it fails. */
  int status;

  /** Does the work. {@link Failures} reports what it throws. */
  abstract void run(Progress progress) throws IOException;

  @Override
  public final Integer call() throws IOException {
    boolean drawn = !options.quiet && streams().interactive();
    try (files;
        ProgressBar bar = new ProgressBar(streams().err(), drawn, this::warn)) {
      run(bar);
    }
    return status;
  }

  /** Opens standard output. */
  final Destination standardOutput() throws IOException {
    return files.output(RunFiles.STANDARD_STREAM);
  }

  /** Says something on standard error that may save the user's data, even if told to be quiet. */
  final void warn(String message) {
    say("warning: " + message);
  }

  private void say(String line) {
    streams().err().println((streams().interactive() ? ProgressBar.ERASE : "") + line);
  }

  /** Clears the progress bar's line, for results that go to the same terminal. */
  final void eraseProgress() {
    if (streams().interactive() && !options.quiet) {
      streams().err().append(ProgressBar.ERASE).flush();
    }
  }

  final Streams streams() {
    return main.streams;
  }

  /** Says something on standard error, unless told to be quiet. */
  final void note(String message) {
    if (!options.quiet) {
      say(message);
    }
  }

  /** Returns an exception that ends the command with the status for bad usage. */
  final ParameterException badUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Returns the names of the options in a group that the user gave. */
  final List<String> givenAmong(Object mixin) {
    List<OptionSpec> given = spec.commandLine().getParseResult().matchedOptions();
    return spec.mixins().values().stream()
        .filter(group -> mixin.equals(group.userObject()))
        .flatMap(group -> group.options().stream())
        .filter(given::contains)
        .map(OptionSpec::longestName)
        .toList();
  }

  /** Reads a node's id from the command line, and checks that the graph at a path has it. */
  final long nodeId(String text, Graph graph, Path path) {
    if (!text.matches("-?[0-9]+")) {
      String hint = spec.findOption("--names") == null ? "" : "; if it is a name, give --names";
      throw badUsage("'" + text + "' is not a node id, which is a whole number" + hint);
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
