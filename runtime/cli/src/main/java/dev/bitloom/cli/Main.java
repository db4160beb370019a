package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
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
    scope = ScopeType.INHERIT,
    subcommands = {
      InfoCommand.class,
      ExportCommand.class,
      SuccessorsCommand.class,
      IndexCommand.class,
      VerifyCommand.class,
      DumpCommand.class,
      CompressCommand.class,
      TransformCommand.Transpose.class,
      TransformCommand.Symmetrize.class,
      PermuteCommand.class,
      TuneCommand.class,
      BfsCommand.class,
      DistancesCommand.class,
      CommandLine.HelpCommand.class,
      AutoComplete.GenerateCompletion.class
    })
public final class Main {
  final Streams streams;

  private Main(Streams streams) {
    this.streams = streams;
  }

  /** Runs a command and exits with 0, with 1 for bad data or I/O, or with 2 for bad usage. */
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

  private static int run(Streams streams, String[] arguments) {
    CommandLine line = new CommandLine(new Main(streams));

    line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(streams.out(), true, UTF_8))
        .setErr(streams.err())
        .setParameterExceptionHandler((e, given) -> Failures.usage(e, streams))
        .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, streams));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError | InternalError e) {
      return Failures.report(e, streams);
    } finally {
      line.getOut().flush();
      streams.err().flush();
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"bitloom " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
