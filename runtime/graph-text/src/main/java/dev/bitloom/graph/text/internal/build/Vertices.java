package dev.bitloom.graph.text.internal.build;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.spill.ArcSorter;
import dev.bitloom.graph.internal.spill.ArcStream;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.internal.spill.FrontCoder;
import dev.bitloom.graph.internal.spill.Spool;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Position;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.model.Endianness;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Ids that are listed, perhaps with names. Only a bit for each id is in the heap. */
public final class Vertices implements Closeable {
  /** A row's place is its file's index above this many bits of its line. */
  private static final int LINE_BITS = 40;

  private final Budget budget;
  private final NamesOnDisk names;

  /** For each row its id, and then its place if it has a name, or else 0. */
  private final Spool rows;

  private final List<Position> files = new ArrayList<>();
  public final LargestId largest = new LargestId(OptionalLong.empty());
  private long count;
  private long size;
  private boolean anyName;
  private boolean anyNumberForName;

  /** The ids that are listed, if any below the largest is not. */
  private @Nullable NodeBits listed;

  private long nodes;

  /** The ids whose name a lower id has too, once {@link #names} has refused them. */
  public @Nullable NodeBits repeated;

  /** Ids that get their number after their name. */
  public @Nullable NodeBits renamed;

  /** What to advise where two ids have one name. */
  public Message onRepeats = Message.NONE;

  public Vertices(Budget budget) throws IOException {
    this.budget = budget;
    this.names = new NamesOnDisk(budget);
    this.rows = new Spool(budget.directory());
  }

  /** Takes an id, and the name in a field unless that is empty. */
  public void add(long id, Row row, int column, Lines lines) {
    if (files.isEmpty() || !files.get(files.size() - 1).name.equals(lines.name)) {
      files.add(new Position(lines.name, "line"));
    }
    boolean named = !row.isEmpty(column);
    if (named) {
      row.checkName(column, "name", lines);
      if (renamed != null && renamed.contains(id)) {
        names.add(row.text(column) + "#" + id);
      } else {
        names.add(row, column);
      }
      anyName = true;
      anyNumberForName |= row.isDigits(column);
    }
    rows.add(id).add(named ? ((files.size() - 1L) << LINE_BITS) | lines.number : 0);
    largest.offer(id, lines);
    size = Math.max(size, id + 1);
    count++;
  }

  public MalformedDataException error(Object... problem) {
    return Message.malformed(files.get(0).name, problem);
  }

  /** Ends the list of an import, and warns of ids that it skips, unless the nodes were stated. */
  long end(Settings settings, Notes notes) throws IOException {
    end(settings.nodes);
    NodeBits bits = listed;
    if (bits != null && settings.nodes.isEmpty()) {
      notes.warn(
          files.get(0).name,
          "the vertices do not list every id from 0 to ",
          size - 1,
          ", and each of the others, such as ",
          LongStream.range(0, size).filter(id -> !bits.contains(id)).findFirst().orElseThrow(),
          ", becomes a node with no arcs, which changes counts and ranks; give ",
          Remedy.NODES.with(size),
          " if that is meant, or ",
          Remedy.NAMES,
          Message.when(
              anyName || settings.names,
              " and ",
              Remedy.VERTEX_COLUMNS,
              " with only the column that the arcs hold"),
          " to number the listed ones anew");
    }
    return nodes;
  }

  /** Ends a list that arcs must keep to, and returns the number of nodes. */
  public long end(OptionalLong stated) throws IOException {
    largest.mayBeIdentifiers = !anyName;
    nodes = stated.isPresent() ? stated.getAsLong() : largest.nodes(count);
    if (nodes < size) {
      throw error(
          "the vertices go up to " + (size - 1) + ", but ",
          Remedy.NODES,
          " allows only ids below " + nodes);
    }
    NodeBits bits = ids(false);
    long distinct = 0;
    for (long id = 0; id < size && bits.contains(id); id++) {
      distinct++;
    }
    listed = distinct == size ? null : bits;
    return nodes;
  }

  private NodeBits ids(boolean onlyNamed) throws IOException {
    Heap.require(NodeBits.bytes(size), "a list of " + size + " vertices");
    NodeBits bits = new NodeBits(size);
    LongSupplier in = rows.read();
    Pace pace = new Pace();
    for (long row = 0; row < count; row++, pace.step()) {
      long id = in.getAsLong();
      if (in.getAsLong() > 0 || !onlyNamed) {
        bits.add(id);
      }
    }
    return bits;
  }

  public void require(long id, Position at) {
    if (id >= size || (listed != null && !listed.contains(id))) {
      throw at.error(
          "the node "
              + id
              + " is not among the vertices; a file of them may be missing, or they may count from another number");
    }
  }

  public void requireRoomFor(long id, Position at) {
    if (id >= nodes) {
      throw at.error("this calls for the node " + id + ", but the vertices end at " + (nodes - 1));
    }
  }

  /**
   * Returns a name for each of some nodes, if any row has one. A node that has none is named for
   * its id.
   *
   * @throws MalformedDataException if an id has two names, or a name two ids
   */
  public Optional<NodeNames> names(long total, Notes notes) throws IOException {
    if (!anyName) {
      return Optional.empty();
    }
    NodeBits named = ids(true);
    String mark = anyNumberForName ? "#" : "";
    LongPredicate nameless = id -> id >= size || !named.contains(id);
    Pace pace = new Pace();
    long gaps = 0;
    for (long id = 0; id < total; id++, pace.step()) {
      if (nameless.test(id)) {
        names.add(mark + id);
        gaps++;
      }
    }
    if (gaps > 0) {
      long first = LongStream.range(0, total).filter(nameless).findFirst().orElseThrow();
      notes.add(
          files.get(0).name,
          "no name is given for "
              + gaps
              + " of the "
              + total
              + " nodes; each is named for its id, as in \""
              + mark
              + first
              + '"');
    }
    LongSupplier ranks = names.sort();
    try (ArcSorter byId = new ArcSorter(budget.divided(3), true, pairs -> pairs);
        ArcSorter byRank = new ArcSorter(budget.divided(3), true, pairs -> pairs)) {
      LongSupplier in = rows.read();
      boolean inOrder = true;
      long gap = 0;
      for (long row = 0; row < count + gaps; row++, pace.step()) {
        while (row >= count && !nameless.test(gap)) {
          gap++;
        }
        long id = row < count ? in.getAsLong() : gap++;
        long place = row < count ? in.getAsLong() : 0;
        if (row >= count || place > 0) {
          long rank = ranks.getAsLong();
          byId.add(id, rank, place);
          byRank.add(rank, id, place);
          inOrder &= id == rank;
        }
      }
      return Optional.of(inOrder ? names.map() : withTables(byId, byRank, total));
    }
  }

  private NodeNames withTables(ArcSorter byId, ArcSorter byRank, long total) throws IOException {
    byId.finish();
    byRank.finish();
    int bytes = FrontCoder.entryBytes(total);
    return names.map(
        bytes,
        out -> {
          BitWriter tables = new BitWriter(out, Endianness.BIG);
          writeTable(byId.stream(), tables, total, false);
          writeTable(byRank.stream(), tables, total, true);
          tables.flush();
        });
  }

  /** Writes each key's value. A row may come twice, but a key may not have two values. */
  private void writeTable(ArcStream pairs, BitWriter table, long total, boolean byName) {
    int bits = FrontCoder.entryBytes(total) * Byte.SIZE;
    long key = -1;
    long value = -1;
    long place = 0;
    MalformedDataException first = null;
    for (Pace pace = new Pace(); pairs.next(); pace.step()) {
      if (pairs.source != key) {
        table.writeBits(pairs.target, bits);
      } else if (pairs.target != value) {
        first = first == null ? conflict(place, pairs.label, byName) : first;
        if (!byName) {
          break;
        }
        repeated = repeated == null ? new NodeBits(total) : repeated;
        repeated.add(pairs.target);
      }
      key = pairs.source;
      value = pairs.target;
      place = pairs.label;
    }
    if (first != null) {
      throw first;
    }
  }

  private MalformedDataException conflict(long place, long other, boolean byName) {
    long earlier = Math.min(place, other);
    return Message.malformed(
        describe(Math.max(place, other)),
        byName
            ? "no two nodes may share a name, but another id has this one"
            : "this id has another name",
        earlier == 0 ? ", as it is listed with none" : ", in " + describe(earlier),
        byName ? onRepeats : "");
  }

  private String describe(long place) {
    return files.get((int) (place >>> LINE_BITS)).place(place & ((1L << LINE_BITS) - 1));
  }

  @Override
  public void close() throws IOException {
    try (names) {
      rows.close();
    }
  }
}
