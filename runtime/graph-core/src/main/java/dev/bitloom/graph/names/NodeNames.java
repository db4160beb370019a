package dev.bitloom.graph.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.spill.FrontCoder;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A distinct name for each node, with look-ups both ways. Immutable and safe to share.
 *
 * <p>Names are compared exactly, as UTF-8. Damage shows as {@link MalformedDataException}. A
 * graph's names are checked against their checksum before they are written out, and once look-ups
 * have cost about as much as that check.
 */
@SuppressWarnings("exports") // The superclass has no member that a user could see.
public final class NodeNames extends Guard.Holder {
  private static final int HEADER_BYTES = FrontCoder.HEADER_BYTES;

  private final SortedNames sorted;
  private final boolean inOrder;
  private final LongUnaryOperator rankOfNode;
  private final LongUnaryOperator nodeOfRank;

  /**
   * The file, if it is not mapped: then going through it must not look each entry up in the other
   * table.
   */
  private @Nullable Remote remote;

  private record Remote(Pages pages, long ids, int bytes) {}

  /** A node, and its name. */
  public record Entry(long node, String name) {}

  NodeNames(SortedNames sorted) {
    this(sorted, true, node -> node, rank -> rank);
  }

  private NodeNames(
      SortedNames sorted,
      boolean inOrder,
      LongUnaryOperator rankOfNode,
      LongUnaryOperator nodeOfRank) {
    this.sorted = sorted;
    this.inOrder = inOrder;
    this.rankOfNode = rankOfNode;
    this.nodeOfRank = nodeOfRank;
  }

  /**
   * Returns names for the nodes 0, 1, 2 and so on.
   *
   * @throws IllegalArgumentException if one is repeated, or {@link NameTable#add} refuses it
   */
  public static NodeNames of(List<String> names) {
    NameTable table = new NameTable();
    long expected = 0;
    for (String name : names) {
      if (table.add(name) != expected++) {
        throw new IllegalArgumentException("two nodes are called " + name);
      }
    }
    NodeNames sorted = table.sort();
    return sorted.renumbered(sorted.inverse(table::nodeOf));
  }

  /** Maps a {@code .names} file, which must hold the given number of names. */
  public static NodeNames map(Path file, long nodes) throws IOException {
    Pages pages = Pages.map(file);
    String source = file.toString();
    if (pages.length() < HEADER_BYTES || pages.number(0, Long.BYTES) != FrontCoder.MAGIC) {
      throw new MalformedDataException(source, 0, "this is not a file of node names");
    }
    long version = pages.number(8, Integer.BYTES);
    long width = pages.number(12, Integer.BYTES);
    long count = pages.number(16, Long.BYTES);
    if (version != FrontCoder.VERSION) {
      throw new MalformedDataException(
          source, 64, "the version is " + version + ", not 1; a newer Bitloom may read it");
    } else if (count != nodes) {
      throw new MalformedDataException(
          source, 128, count + " names cannot belong to a graph of " + nodes + " nodes");
    }
    if (width <= Long.BYTES && count >= 0 && count <= pages.length()) {
      int bytes = (int) width;
      long ranks = pages.length() - 2 * count * bytes;
      if (ranks - SortedNames.tableBytes(count) >= HEADER_BYTES) {
        SortedNames sorted = new SortedNames(source, pages, count, HEADER_BYTES, ranks);
        if (sorted.isWhole()) {
          long ids = ranks + count * bytes;
          NodeNames names =
              bytes == 0
                  ? new NodeNames(sorted)
                  : new NodeNames(
                      sorted,
                      false,
                      checked(sorted, pages, bytes, ranks, ids),
                      checked(sorted, pages, bytes, ids, ranks));
          names.remote = pages.isRemote() && bytes > 0 ? new Remote(pages, ids, bytes) : null;
          return names;
        }
      }
    }
    throw new MalformedDataException(
        source,
        pages.length() * Byte.SIZE,
        "the file's parts do not add up to its length; it is truncated or damaged");
  }

  /** Reads one of two tables that are each other's inverse, and checks it against the other. */
  private static LongUnaryOperator checked(
      SortedNames sorted, Pages pages, int bytes, long table, long inverse) {
    return key -> {
      long value = pages.number(table + key * bytes, bytes);
      if (value < 0
          || value >= sorted.count()
          || pages.number(inverse + value * bytes, bytes) != key) {
        throw sorted.damaged(table + key * bytes, "the tables of nodes and of names disagree");
      }
      return value;
    };
  }

  /** Returns the number of names, which is that of the nodes. */
  public long size() {
    return sorted.count();
  }

  /**
   * Returns a node's name.
   *
   * @throws IndexOutOfBoundsException if there is no such node
   */
  public String name(long node) {
    Objects.checkIndex(node, size());
    Guard.of(this).beforeLookUp();
    try {
      return new String(sorted.get(rankOfNode.applyAsLong(node)), UTF_8);
    } catch (MalformedDataException e) {
      throw e.atNode(node);
    }
  }

  /** Returns the node that has exactly this name, if one has. */
  public OptionalLong node(String name) {
    Guard.of(this).beforeLookUp();
    // Encoding would turn half a surrogate pair into '?', which is another name.
    long rank = UTF_8.newEncoder().canEncode(name) ? sorted.find(name.getBytes(UTF_8)) : -1;
    return rank < 0 ? OptionalLong.empty() : OptionalLong.of(nodeOfRank.applyAsLong(rank));
  }

  /** Returns the nodes whose names start with a text, in the order of the names' bytes. */
  public LongStream withPrefix(String prefix) {
    Guard.of(this).beforeLookUp();
    if (!UTF_8.newEncoder().canEncode(prefix)) {
      return LongStream.empty();
    }
    byte[] least = prefix.getBytes(UTF_8);
    // UTF-8 never holds the byte 255.
    byte[] past = Arrays.copyOf(least, least.length + 1);
    past[least.length] = (byte) 0xFF;
    return LongStream.range(sorted.countBelow(least), sorted.countBelow(past)).map(nodeOfRank);
  }

  /**
   * Returns the names from one place in the order of their bytes up to another, with their nodes.
   * It reads the file in order, and so is the quick way through many.
   */
  public Iterator<Entry> inOrder(long from, long to) {
    Objects.checkFromToIndex(from, to, size());
    Supplier<String> names = sorted.from(from);
    Remote file = remote;
    return LongStream.range(from, to)
        .mapToObj(
            rank -> {
              Guard.of(this).beforeLookUp();
              long node =
                  file == null
                      ? nodeOfRank.applyAsLong(rank)
                      : file.pages().number(file.ids() + rank * file.bytes(), file.bytes());
              if (node < 0 || node >= size()) {
                throw sorted.damaged(0, "a name belongs to no node");
              }
              return new Entry(node, names.get());
            })
        .iterator();
  }

  /**
   * Returns the same names for renumbered nodes. That takes 8 bytes for each node.
   *
   * @param newId gives each node's new id, and must go on giving the same
   * @throws IllegalArgumentException if that is not a permutation
   */
  public NodeNames renumbered(LongUnaryOperator newId) {
    return Guard.of(this)
        .over(
            new NodeNames(
                sorted, false, inverse(newId).andThen(rankOfNode), nodeOfRank.andThen(newId)));
  }

  /**
   * Returns these names, and after them those of some others that are not among them, in their
   * order. If there are any, all are copied to the heap, in compressed form and with up to 16 more
   * bytes for each.
   */
  public NodeNames followedBy(NodeNames others) {
    Guard.of(this).require();
    Guard.of(others).require();
    Heap.require(
        2.0 * Long.BYTES * (size() + others.size()),
        "joining " + size() + " and " + others.size() + " names");
    NameUnion union = new NameUnion(this, others);
    return union.size() == size()
        ? this
        : new NodeNames(union.sorted()).renumbered(union::nodeOfRank);
  }

  private LongUnaryOperator inverse(LongUnaryOperator permutation) {
    BigLongs plusOne = new BigLongs(size());
    Pace pace = new Pace();
    for (long node = 0; node < size(); node++, pace.step()) {
      long id = permutation.applyAsLong(node);
      if (id < 0 || id >= size() || plusOne.get(id) != 0) {
        throw new IllegalArgumentException(
            "not a permutation: node " + node + "'s new id, " + id + ", is taken or out of range");
      }
      plusOne.set(id, node + 1);
    }
    return id -> plusOne.get(id) - 1;
  }

  /**
   * Reads all names, and checks that they are UTF-8, distinct, and each the name of one node.
   *
   * @param afterEach called once for each name
   * @throws MalformedDataException if they are not
   */
  public void verify(Runnable afterEach) {
    sorted.verify(nodeOfRank, afterEach);
  }

  /** Writes the contents of a {@code .names} file to a stream, which stays open. */
  public void writeTo(OutputStream out) throws IOException {
    Guard.of(this).require();
    if (remote != null) {
      remote.pages().writeTo(out, 0, remote.pages().length());
      return;
    }
    int bytes = inOrder ? 0 : FrontCoder.entryBytes(size());
    out.write(FrontCoder.header(bytes, size()));
    sorted.writeTo(out);
    BitWriter tables = new BitWriter(out, Endianness.BIG);
    try {
      for (LongUnaryOperator table : List.of(rankOfNode, nodeOfRank)) {
        for (long i = 0; bytes > 0 && i < size(); i++) {
          tables.writeBits(table.applyAsLong(i), bytes * Byte.SIZE);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    tables.flush();
  }
}
