package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.message.Remedy;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.spill.Budget;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes the arcs and nodes of all shards, whatever their formats, and makes the graph. */
final class Intake implements Closeable {
  final Settings settings;
  final Budget budget;
  final Notes notes;
  final ShardKinds shards = new ShardKinds();

  private final GraphBuilder builder;

  private final LargestId largest;
  private @Nullable NamedArcs named;
  private @Nullable Sides sides;

  /** The vertices that the user listed, which are then the only ones. */
  private @Nullable Vertices listed;

  /** The names that the shards themselves give to ids. */
  private @Nullable Vertices labels;

  private @Nullable NodeNames names;
  private long arcs;
  private boolean numbered;

  Intake(GraphBuilder builder, Settings settings, Budget budget, Notes notes) {
    this.builder = builder;
    this.settings = settings;
    this.budget = budget;
    this.notes = notes;
    this.largest = new LargestId(settings.nodes);
  }

  void note(String place, String text) {
    notes.add(place, text);
  }

  void noteWeightsLeftOut(String place) {
    note(place, "the weights are left out; " + Remedy.WEIGHTS.with("COLUMN") + " keeps whole ones");
  }

  /** Starts a shard, whose ids may or may not be such that they could be read as names. */
  void begin(boolean identifiers) {
    largest.mayBeIdentifiers &= identifiers && !settings.bipartite;
  }

  /** Returns how many arcs and edges the readers have found. */
  long arcs() {
    return arcs;
  }

  /** Returns the largest id since this was last asked, or -1. */
  long largestOfLate() {
    return largest.ofLate();
  }

  /** Takes an arc, and its reverse if the user has asked for that. */
  void arc(long source, long target, long weight, Position at) throws IOException {
    add(source, target, weight, settings.undirected, at);
  }

  /** Takes an arc and its reverse. */
  void edge(long one, long other, long weight, Position at) throws IOException {
    if (settings.bipartite && one != other) {
      arc(other, one, weight, at);
    }
    add(one, other, weight, !settings.bipartite || settings.undirected, at);
  }

  /** Takes an arc whose reverse is in the input too. */
  void halfOfEdge(long source, long target, long weight, Position at) throws IOException {
    add(source, target, weight, false, at);
  }

  private void add(long source, long target, long weight, boolean both, Position at)
      throws IOException {
    arcs++;
    if (settings.bipartite) {
      sides(source, target, at).add(source, target, weight);
      return;
    } else if (listed != null) {
      listed.require(source, at);
      listed.require(target, at);
    }
    largest.offer(Math.max(source, target), at);
    builder.add(source, target, weight);
    if (both && source != target) {
      builder.add(target, source, weight);
    }
  }

  /** Notes that the input calls for all nodes up to one. */
  void node(long id, Position at) {
    numbered = true;
    if (listed != null) {
      listed.requireRoomFor(id, at);
    }
    largest.offer(id, at);
  }

  /** Notes that the input calls for all sources up to one, and all targets up to another. */
  void reach(long source, long target, Position at) throws IOException {
    if (settings.bipartite) {
      sides(source, target, at);
    } else {
      node(Math.max(source, target), at);
    }
  }

  private Sides sides(long source, long target, Position at) throws IOException {
    if (sides == null) {
      sides = new Sides(budget.directory());
    }
    largest.offer(sides.largestWith(source, target), at);
    return sides;
  }

  /** Takes an arc between the names in two fields. */
  void namedArc(Row row, int source, int target, long weight, Lines lines) throws IOException {
    checkName(row, source, "source", lines);
    checkName(row, target, "target", lines);
    if (names == null) {
      arcs++;
      named().arc(row, source, target, weight);
    } else {
      arc(lookUp(names, row, source, lines), lookUp(names, row, target, lines), weight, lines);
    }
  }

  /** Tells whether names get their ids here, and not from a list of vertices. */
  boolean numbersNames() {
    return settings.names && names == null;
  }

  /** Takes an arc between two names that need no check, and that one byte separates. */
  void plainArc(byte[] bytes, int from, int middle, int to) throws IOException {
    arcs++;
    named().arc(bytes, from, middle, to);
  }

  /** Takes a node that may have no arcs. */
  void namedNode(Row row, int column, Lines lines) throws IOException {
    checkName(row, column, "node", lines);
    if (names == null) {
      named().node(row, column);
    } else {
      lookUp(names, row, column, lines);
    }
  }

  private static void checkName(Row row, int column, String what, Lines lines) {
    if (row.isEmpty(column)) {
      throw lines.error(
          "the "
              + what
              + " is missing in "
              + lines.quoted()
              + "; if rows at the top are not arcs, count them in "
              + Remedy.HEADER_ROWS);
    }
    row.checkName(column, what, lines);
  }

  private static long lookUp(NodeNames known, Row row, int column, Lines lines) {
    return known
        .node(row.text(column))
        .orElseThrow(
            () ->
                lines.error(
                    Lines.quoted(row.text(column))
                        + " is not the name of a listed vertex"
                        + (row.isDigits(column)
                            ? "; if the arcs hold the vertices' ids, leave out " + Remedy.NAMES
                            : "")));
  }

  private NamedArcs named() throws IOException {
    if (named == null) {
      named = new NamedArcs(budget, settings.weighted);
    }
    return named;
  }

  /**
   * Takes the name that a shard gives to one of its ids, unless the user has listed the vertices.
   */
  void label(long id, Row row, int column, Lines lines) throws IOException {
    if (listed == null) {
      if (labels == null) {
        labels = new Vertices(budget.divided(2));
      }
      labels.add(id, row, column, lines);
    }
  }

  /** Reads a file of vertices, before any of arcs. */
  void readVertices(Input input) throws IOException {
    VertexListReader reader = new VertexListReader(input);
    if (!reader.hasIds()) {
      reader.readInto(this, notes);
      return;
    } else if (listed == null) {
      listed = new Vertices(budget);
    }
    reader.readInto(listed, notes);
  }

  /** Ends the list of vertices, if there is one. */
  void endVertices() throws IOException {
    if (listed != null) {
      if (named != null) {
        throw listed.error("these vertices have ids, but those of another file have only names");
      }
      long nodes = listed.end(settings.nodes);
      largest.settle(nodes);
      names = listed.names(nodes, notes).orElse(null);
      if (names != null) {
        builder.name(names);
      }
    }
  }

  /** Writes the graph, once all shards are in. */
  CompressionStats finish(Progress progress) throws IOException {
    if (named != null && numbered) {
      throw new IllegalArgumentException(
          "a file that numbers its nodes cannot go with files that name theirs");
    } else if (settings.names && !numbered && listed == null) {
      return builder.finish(named().moveTo(builder, settings.undirected, progress));
    } else if (sides != null) {
      sides.moveTo(builder, settings.undirected, progress);
    }
    long nodes = largest.nodes(arcs);
    if (labels != null) {
      name(labels, nodes);
    }
    return builder.finish(nodes);
  }

  /** Pajek allows two vertices one label, so that is an error only if the user asked for names. */
  private void name(Vertices given, long nodes) throws IOException {
    try {
      Optional<NodeNames> found = given.names(nodes, notes);
      if (found.isPresent()) {
        builder.name(found.get());
      }
    } catch (MalformedDataException e) {
      if (settings.names) {
        throw e;
      }
      note("the names are left out", String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() throws IOException {
    for (Closeable part : Arrays.asList(named, sides, listed, labels)) {
      if (part != null) {
        part.close();
      }
    }
  }
}
