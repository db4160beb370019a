package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of the {@code bitloom} command. */
@Command(
    name = "bitloom",
    description = "Reads, writes and visits graphs in the BV format of WebGraph and webgraph-rs.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          InfoCommand.class,
          ExportCommand.class,
          NeighboursCommand.Successors.class,
          NeighboursCommand.Predecessors.class,
          PathCommand.class,
          DiffCommand.class,
          NameCommand.class,
          NodesCommand.class,
          IndexCommand.class,
          VerifyCommand.class,
          DumpCommand.class,
          CompressCommand.class,
          TransformCommand.Transpose.class,
          TransformCommand.Symmetrize.class,
          PermuteCommand.class,
          ReorderCommand.class,
          MapCommand.class,
          SubgraphCommand.class,
          MergeCommand.Union.class,
          MergeCommand.Subtract.class,
          TuneCommand.class,
          BfsCommand.class,
          DistancesCommand.class,
          DiameterCommand.class,
          PageRankCommand.class,
          ComponentsCommand.class,
          ToposortCommand.class,
          StatsCommand.class,
          RankCommand.class,
          CommandLine.HelpCommand.class,
          AutoComplete.GenerateCompletion.class);

  final Streams streams;

  private Main(Streams streams) {
    this.streams = streams;
  }

  /**
   * Runs a command and exits with 0, with 1 for bad data or I/O, with 2 for bad usage, or with 3
   * for a difference that was asked about.
   */
  public static void main(String[] arguments) {
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    Optional<String> problem = Locales.problemIn(arguments);
    if (problem.isPresent()) {
      System.err.println("bitloom: " + problem.get());
      System.exit(1);
    }
    System.exit(
        run(new Streams(System.in, out, System.err, Terminal.isStandardError()), arguments));
  }

  /** Runs a command on the given streams, and returns its exit status. */
  public static int run(InputStream in, OutputStream out, OutputStream err, String... arguments) {
    return run(new Streams(in, out, err, false), arguments);
  }

  private static int run(Streams streams, String[] words) {
    String[] arguments = withCommandFirst(words);
    CommandLine line = new CommandLine(new Main(streams));

    commandsFor(arguments).forEach(line::addSubcommand);
    line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(streams.out(), true, UTF_8))
        .setErr(streams.err())
        .setParameterExceptionHandler((e, given) -> Failures.usage(e, streams))
        .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, line, streams));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError | InternalError e) {
      return Failures.report(e, line, streams);
    } finally {
      line.getOut().flush();
      streams.err().flush();
    }
  }

  /** Options may stand anywhere, so also before the command that they belong to. */
  private static String[] withCommandFirst(String[] words) {
    List<String> moved = new ArrayList<>(List.of(words));
    for (int i = 1; i < words.length && words[0].matches("--(?!help|version)[a-z].*"); i++) {
      if (!named(words[i]).isEmpty()) {
        moved.add(0, moved.remove(i));
        break;
      }
    }
    return moved.toArray(String[]::new);
  }

  private static List<Class<?>> named(String word) {
    return COMMANDS.stream()
        .filter(BaseCommand.class::isAssignableFrom)
        .filter(type -> type.getAnnotation(Command.class).name().equals(word))
        .toList();
  }

  /**
   * Reading a command's options by reflection is most of a short run, so only those that are needed
   * are read.
   */
  private static List<Class<?>> commandsFor(String[] arguments) {
    List<Class<?>> named = named(arguments.length == 0 ? "" : arguments[0]);
    return named.isEmpty() && !Arrays.asList(arguments).equals(List.of("--version"))
        ? COMMANDS
        : named;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"bitloom " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
