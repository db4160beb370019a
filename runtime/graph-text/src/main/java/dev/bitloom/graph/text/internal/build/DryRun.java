package dev.bitloom.graph.text.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.text.internal.detect.Plan;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Position;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.read.Format;
import dev.bitloom.graph.text.internal.read.Formats;
import dev.bitloom.graph.text.internal.read.Intake;
import dev.bitloom.graph.text.internal.read.PlainNames;
import dev.bitloom.graph.text.internal.read.Shards;
import dev.bitloom.graph.text.internal.read.VertexListReader;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the start of each shard, and describes what an import would make of it. */
public final class DryRun extends Intake implements Closeable {
  private static final int SHOWN_ARCS = 5;

  /** So many arcs of a shard are read, for the warnings that they give. */
  private static final int READ_ARCS = 10_000;

  private final List<Message> lines = new ArrayList<>();
  private @Nullable Vertices listed;
  private long before;
  private long largest = -1;

  /** Ends the reading of a shard. */
  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public DryRun(Shards shards, Settings settings, Budget budget, Notes notes) {
    super(shards, settings, budget, notes);
  }

  /** Describes one file's data. */
  public void read(Input input) throws IOException {
    try {
      Formats.read(input, this);
    } catch (Enough e) {
      say("  the rest is not read");
    }
  }

  /** Returns the description, and then the notes. */
  public List<Message> lines() {
    return Stream.concat(lines.stream(), notes.all().stream()).toList();
  }

  private void say(String line) {
    lines.add(Message.of(line));
  }

  @Override
  protected void begin(String name, Format format) {
    before = arcs;
    say(name + ": " + format.title());
  }

  @Override
  protected void follow(Plan plan) {
    byte separator = plan.table().separator;
    int skipped = plan.table().skipped.size();
    say("  the plan is " + plan.kind().name().toLowerCase(Locale.ROOT));
    say(
        "  fields are separated by "
            + (separator == Row.BLANKS
                ? "spaces or tabs"
                : separator == '\t'
                    ? "tabs"
                    : Lines.quoted(
                        settings.longSeparator.length > 0
                            ? new String(settings.longSeparator, UTF_8)
                            : Character.toString(separator))));
    say("  " + (skipped == 1 ? "1 row is" : skipped + " rows are") + " skipped");
    say("  " + plan.layout().describe());
  }

  @Override
  protected long largestOfLate() {
    long id = largest;
    largest = -1;
    return id;
  }

  @Override
  protected void add(long source, long target, BigDecimal weight, boolean both, Position at) {
    largest = Math.max(largest, Math.max(source, target));
    if (listed != null) {
      listed.require(source, at);
      listed.require(target, at);
    }
    show(
        Long.toString(source),
        both,
        target + (settings.bipartite ? " of the other side" : ""),
        weight);
  }

  @Override
  protected void addNamed(Row row, int source, int target, BigDecimal weight, Lines at) {
    show(Excerpt.of(row.text(source)), settings.undirected, Excerpt.of(row.text(target)), weight);
  }

  @Override
  protected void addNamed(Row row, int column, Lines at) {}

  private void show(String source, boolean both, String target, BigDecimal weight) {
    if (++arcs - before <= SHOWN_ARCS) {
      say(
          "  "
              + source
              + (both ? " <-> " : " -> ")
              + target
              + (settings.weighted ? " with weight " + weight : ""));
    } else if (arcs - before > READ_ARCS) {
      throw new Enough();
    }
  }

  @Override
  protected void node(long id, Position at) {}

  @Override
  protected void reach(long source, long target, Position at) {}

  @Override
  protected Optional<PlainNames.Sink> plainNames() {
    return Optional.empty();
  }

  @Override
  protected void label(long id, Row row, int column, Lines at) {}

  @Override
  protected VertexListReader.Sink vertices() throws IOException {
    if (listed == null) {
      listed = new Vertices(budget);
    }
    return listed::add;
  }

  @Override
  public void endVertices() throws IOException {
    if (listed != null) {
      say("the vertices make " + listed.end(settings, notes) + " nodes");
    }
  }

  @Override
  public void close() throws IOException {
    if (listed != null) {
      listed.close();
    }
  }
}
