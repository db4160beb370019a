package dev.bitloom.graph.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.spill.FrontCoder;
import dev.bitloom.graph.internal.spill.NameRules;
import dev.bitloom.graph.internal.spill.NameSet;
import java.io.ByteArrayOutputStream;

/**
 * Gathers distinct names in the heap, and then numbers them in the order of their bytes, which puts
 * the pages of a host side by side. It takes the names' bytes and about 30 more for each.
 *
 * <p>{@link #add} gives tickets 0, 1, 2 and so on, in order of first appearance. After {@link
 * #sort}, {@link #nodeOf} turns a ticket into a node. A table belongs to one thread.
 */
public final class NameTable {
  private final NameSet set = new NameSet();
  private int[] nodes = {};
  private int ranked;
  private boolean sorted;

  /** Starts with no names. */
  public NameTable() {}

  /** Returns a name's ticket, as {@link #add(byte[], int, int)} does. */
  public long add(String name) {
    if (!UTF_8.newEncoder().canEncode(name)) {
      throw new IllegalArgumentException("a name holds half of a surrogate pair");
    }
    byte[] bytes = name.getBytes(UTF_8);
    return add(bytes, 0, bytes.length);
  }

  /**
   * Returns the ticket of the name between two indices of an array.
   *
   * @throws IllegalArgumentException if it is empty, longer than 1 MiB or not UTF-8, if it holds a
   *     character below U+0020 other than a tab, or if there are 800 million names already
   */
  public long add(byte[] bytes, int from, int to) {
    checkUnsorted();
    NameRules.check(bytes, from, to);
    return set.add(bytes, from, to);
  }

  private void checkUnsorted() {
    if (sorted) {
      throw new IllegalStateException("the table has been sorted");
    }
  }

  /** Ends the gathering, and returns the names, numbered in the order of their bytes. */
  public NodeNames sort() {
    checkUnsorted();
    sorted = true;
    nodes = new int[set.size()];
    Pages coded = new Pages();
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    FrontCoder coder = new FrontCoder(coded, table);
    set.drain(
        (name, from, to, ticket) -> {
          nodes[ticket] = ranked++;
          coder.add(name, from, to);
        });
    coder.finish();
    for (byte part : table.toByteArray()) {
      coded.write(part);
    }
    return new NodeNames(new SortedNames("names", coded, ranked, 0, coded.length()));
  }

  /** Returns the node that a ticket's name has in what {@link #sort} returned. */
  public long nodeOf(long ticket) {
    return nodes[Math.toIntExact(ticket)];
  }
}
