package dev.bitloom.bench.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the comparison, prints its tables, and draws its charts. */
@Command(name = "bench/run", description = "Compare Bitloom with its peers.")
public final class Comparison implements Callable<Integer> {
  private static final int SAMPLE_NODES = 300_000;
  private static final int CHECK_NODES = 3_000;

  @Parameters(
      paramLabel = "GRAPH",
      description =
          "The first is also transposed, shuffled and repeated. Default: a generated graph.")
  private List<Path> graphs = List.of();

  @Option(names = "--quick", description = "Fewer rounds, and only the main tables.")
  private boolean quick;

  @Option(names = "--check", description = "Only check, on small inputs, that all sides agree.")
  private boolean check;

  @Option(names = "--rounds", description = "How many turns each side has (default: 15).")
  private int rounds = 15;

  @Option(names = "--only", split = ",", paramLabel = "TABLE", description = "Such as scan,seek.")
  private List<String> only = List.of();

  @Option(names = "--work", required = true, description = "Where inputs and results go.")
  private Path work;

  @Option(names = "--rust", description = "The Rust harness's timings program.")
  private @Nullable Path rust;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private Comparison() {}

  /** Exits with 1 if any two sides disagree. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Comparison()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, RunnerException {
    Files.createDirectories(work);
    Path source = graphs.isEmpty() ? work.resolve("sample") : graphs.get(0);
    if (graphs.isEmpty()) {
      SampleGraph.write(source, check ? CHECK_NODES : SAMPLE_NODES);
    }
    Workloads workloads = new Workloads(work, source, check ? 2 : 100);
    for (Path other : graphs.subList(Math.min(1, graphs.size()), graphs.size())) {
      workloads.addAsItIs(other);
    }
    Optional<Path> harness = Optional.ofNullable(rust);
    Timer timer =
        check ? new Timer(work, harness, 3, 1) : new Timer(work, harness, 900, quick ? 9 : rounds);
    Map<Side, Timing> timings = new HashMap<>();
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    StringBuilder results = new StringBuilder();
    Plan plan = new Plan(workloads, rust != null);
    for (Table table : plan.tables(quick || check)) {
      if (!table.rows().isEmpty() && (only.isEmpty() || only.contains(table.name()))) {
        // Only the tables of records and of the adapter run other code for each row.
        boolean firstOnly = check && !table.name().matches("record.*|adapter");
        for (Table.Row row : firstOnly ? table.rows().subList(0, 1) : table.rows()) {
          timings.putAll(timer.time(row.cells().values().stream().flatMap(List::stream).toList()));
        }
        if (check) {
          out.println(table.name() + ": the checksums agree");
          continue;
        }
        Report report = new Report(table, timings);
        out.println(report.markdown());
        results.append(report.markdown()).append('\n');
        Files.writeString(work.resolve(table.name() + ".svg"), Chart.of(report));
      }
    }
    if (!check) {
      StringBuilder index = new StringBuilder(IndexSize.describe(workloads.largest()));
      for (Workloads.Input graph : plan.withPostings()) {
        index.append(
            "Bits for each posting of "
                + graph.label()
                + ": "
                + new PostingJobs(graph.basename()).sizes()
                + ".\n");
      }
      index.append(EventJobs.sizes());
      Files.writeString(work.resolve("results.md"), results.append(index));
      out.println(index + "Java " + Runtime.version() + ". Tables and charts are in " + work);
    }
    return 0;
  }
}
