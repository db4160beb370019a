package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.text.internal.detect.Plan;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Position;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.lines.WeightColumn;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;

/** Takes the arcs and nodes that the readers find, whatever their formats. */
public abstract class Intake {
  private static final int TOP_LINES = 10;

  protected final Settings settings;
  protected final Budget budget;
  protected final Notes notes;

  /** How many arcs and edges the readers have found. */
  protected long arcs;

  final Plans plans;
  final CountsWatch counts;
  final WeightColumn weights;

  /** Takes the shards that will be read, in case a plan needs to look ahead. */
  protected Intake(Shards shards, Settings settings, Budget budget, Notes notes) {
    this.settings = settings;
    this.budget = budget;
    this.notes = notes;
    this.counts = new CountsWatch(notes);
    this.weights = new WeightColumn(notes);
    this.plans = new Plans(shards, settings, notes);
  }

  final void noteWeightsLeftOut(String place) {
    notes.add(place, "the weights are left out; ", Remedy.WEIGHTS.with("COLUMN"), " keeps them");
  }

  /** Starts a shard. */
  protected abstract void begin(String name, Format format);

  /** Hears how an edge list will be read. */
  protected void follow(Plan plan) {}

  /** Returns the largest id since this was last asked, or -1. */
  protected abstract long largestOfLate();

  /** Takes an arc, and its reverse if the user has asked for that. */
  final void arc(long source, long target, BigDecimal weight, Position at) throws IOException {
    add(source, target, weight, settings.undirected, at);
  }

  /** Takes an arc and its reverse. */
  final void edge(long one, long other, BigDecimal weight, Position at) throws IOException {
    if (settings.bipartite && one != other) {
      arc(other, one, weight, at);
    }
    add(one, other, weight, !settings.bipartite || settings.undirected, at);
  }

  /** Takes an arc whose reverse is in the input too. */
  final void halfOfEdge(long source, long target, BigDecimal weight, Position at)
      throws IOException {
    add(source, target, weight, false, at);
  }

  /** Takes an arc, and perhaps its reverse, and counts them as one. */
  protected abstract void add(
      long source, long target, BigDecimal weight, boolean both, Position at) throws IOException;

  /** Notes that the input calls for all nodes up to one. */
  protected abstract void node(long id, Position at);

  /** Notes that the input calls for all sources up to one, and all targets up to another. */
  protected abstract void reach(long source, long target, Position at) throws IOException;

  /** Takes an arc between the names in two fields. */
  final void namedArc(Row row, int source, int target, BigDecimal weight, Lines lines)
      throws IOException {
    checkName(row, source, "source", lines);
    checkName(row, target, "target", lines);
    addNamed(row, source, target, weight, lines);
  }

  /** Takes an arc between names that have been checked, and counts it. */
  protected abstract void addNamed(Row row, int source, int target, BigDecimal weight, Lines lines)
      throws IOException;

  /** Takes a node that may have no arcs. */
  final void namedNode(Row row, int column, Lines lines) throws IOException {
    checkName(row, column, "node", lines);
    addNamed(row, column, lines);
  }

  /** Takes a node whose name has been checked. */
  protected abstract void addNamed(Row row, int column, Lines lines) throws IOException;

  /** Returns what takes arcs between names straight from a buffer, if anything can. */
  protected abstract Optional<PlainNames.Sink> plainNames() throws IOException;

  /** Takes the name that a shard gives to one of its ids. */
  protected abstract void label(long id, Row row, int column, Lines lines) throws IOException;

  /** Returns what takes the rows of a list of vertices that has ids. */
  protected abstract VertexListReader.Sink vertices() throws IOException;

  /** Reads a file of vertices, before any of arcs. */
  public final void readVertices(Input input) throws IOException {
    VertexListReader reader = new VertexListReader(input, notes);
    if (reader.hasIds()) {
      reader.readInto(vertices());
    } else {
      reader.readNamesInto(this);
    }
  }

  /** Ends the list of vertices, if there is one. */
  public abstract void endVertices() throws IOException;

  /** Ends the arcs, once all shards have been read. */
  public final void endArcs() {
    weights.end();
    counts.end();
  }

  private static void checkName(Row row, int column, String what, Lines lines) {
    if (row.isEmpty(column)) {
      throw lines.error(
          "the " + what + " is missing in " + lines.quoted(),
          Message.when(
              lines.number <= TOP_LINES,
              "; if rows at the top are not arcs, count them in ",
              Remedy.HEADER_ROWS));
    }
    row.checkName(column, what, lines);
  }
}
