package dev.bitloom.cli;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.verify.Verifier;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Check all of a graph's files: checksums, lists, offsets, labels and names.")
final class VerifyCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Override
  void run(Progress progress) throws IOException {
    Verifier.Report report = Verifier.verify(path, options.threads, progress);
    StringBuilder text = new StringBuilder(path + ": ok");
    text.append("; nodes ").append(report.nodes()).append(", arcs ").append(report.arcs());
    text.append(", longest chain ").append(report.longestChain());
    text.append(", checksums ").append(report.checksums()).append('\n');
    Message.allIn(report.unchecked())
        .forEach(gap -> text.append("not checked: ").append(Flags.into(gap)).append('\n'));
    standardOutput().print(text);
  }
}
