package dev.bitloom.graph.text.internal.build;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Position;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.read.Format;
import dev.bitloom.graph.text.internal.read.Intake;
import dev.bitloom.graph.text.internal.read.PlainNames;
import dev.bitloom.graph.text.internal.read.Shards;
import dev.bitloom.graph.text.internal.read.VertexListReader;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the graph of what the readers find. */
public final class GraphIntake extends Intake implements Closeable {
  private final GraphBuilder builder;

  private final LargestId largest;
  private @Nullable NamedArcs named;
  private @Nullable Sides sides;

  /** The vertices that the user listed, which are then the only ones. */
  private @Nullable Vertices listed;

  /** The names that the shards themselves give to ids. */
  private @Nullable Vertices labels;

  private @Nullable NodeNames names;

  private boolean numbered;

  public GraphIntake(
      GraphBuilder builder, Shards shards, Settings settings, Budget budget, Notes notes) {
    super(shards, settings, budget, notes);
    this.builder = builder;
    this.largest = new LargestId(settings.nodes);
  }

  @Override
  protected void begin(String name, Format format) {
    largest.mayBeIdentifiers &=
        format.traits().contains(Format.Trait.IDENTIFIERS) && !settings.bipartite;
  }

  @Override
  protected long largestOfLate() {
    return largest.ofLate();
  }

  @Override
  protected void add(long source, long target, BigDecimal weight, boolean both, Position at)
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

  @Override
  protected void node(long id, Position at) {
    numbered = true;
    if (listed != null) {
      listed.requireRoomFor(id, at);
    }
    largest.offer(id, at);
  }

  @Override
  protected void reach(long source, long target, Position at) throws IOException {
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

  @Override
  protected void addNamed(Row row, int source, int target, BigDecimal weight, Lines lines)
      throws IOException {
    if (names == null) {
      arcs++;
      named().arc(row, source, target, weight);
    } else {
      add(
          lookUp(names, row, source, lines),
          lookUp(names, row, target, lines),
          weight,
          settings.undirected,
          lines);
    }
  }

  @Override
  protected Optional<PlainNames.Sink> plainNames() {
    return names != null
        ? Optional.empty()
        : Optional.of(
            (bytes, from, middle, to) -> {
              arcs++;
              named().arc(bytes, from, middle, to);
            });
  }

  @Override
  protected void addNamed(Row row, int column, Lines lines) throws IOException {
    if (names == null) {
      named().node(row, column);
    } else {
      lookUp(names, row, column, lines);
    }
  }

  private static long lookUp(NodeNames known, Row row, int column, Lines lines) {
    return known
        .node(row.text(column))
        .orElseThrow(
            () ->
                lines.error(
                    Lines.quoted(row.text(column)) + " is not the name of a listed vertex",
                    Message.when(
                        row.isDigits(column),
                        "; if the arcs hold the vertices' ids, leave out ",
                        Remedy.NAMES)));
  }

  private NamedArcs named() throws IOException {
    if (named == null) {
      named = new NamedArcs(budget, settings.weighted);
    }
    return named;
  }

  /** Ignores the name if the user has listed the vertices. */
  @Override
  protected void label(long id, Row row, int column, Lines lines) throws IOException {
    if (listed == null) {
      if (labels == null) {
        labels = new Vertices(budget.divided(2));
      }
      labels.add(id, row, column, lines);
    }
  }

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
      if (named != null) {
        throw listed.error("these vertices have ids, but those of another file have only names");
      }
      long nodes = listed.end(settings, notes);
      largest.settle(nodes);
      names = listed.names(nodes, notes).orElse(null);
      if (names != null) {
        builder.name(names);
      }
    }
  }

  /** Writes the graph, once all shards are in. */
  public CompressionStats finish(Progress progress) throws IOException {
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
      notes.add("the names are left out", Message.in(e));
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
