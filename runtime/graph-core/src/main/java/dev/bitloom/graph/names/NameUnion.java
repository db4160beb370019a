package dev.bitloom.graph.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.spill.FrontCoder;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Iterator;

/** Merges two sets of names in the order of their bytes. The first set's nodes keep their ids. */
final class NameUnion {
  private final Pages coded = new Pages();
  private final long kept;
  private long size;

  /** For each rank, a node of the first set, or else the size of that plus one of the second. */
  private final Ids nodes;

  /** The new id of each node of the second set whose name is new, and otherwise 0. */
  private final Ids newIds;

  NameUnion(NodeNames first, NodeNames second) {
    kept = first.size();
    long most = kept + second.size();
    nodes = new Ids(most, most);
    newIds = new Ids(second.size(), most);
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    FrontCoder coder = new FrontCoder(coded, table);
    Walk left = new Walk(first);
    Walk right = new Walk(second);
    for (Pace pace = new Pace(); left.node >= 0 || right.node >= 0; pace.step()) {
      int order =
          left.node < 0 ? 1 : right.node < 0 ? -1 : Arrays.compareUnsigned(left.name, right.name);
      Walk least = order <= 0 ? left : right;
      coder.add(least.name, 0, least.name.length);
      nodes.set(size++, order <= 0 ? left.node : kept + right.node);
      if (order > 0) {
        newIds.set(right.node, 1);
      } else if (order == 0) {
        right.next();
      }
      least.next();
    }
    coder.finish();
    for (byte part : table.toByteArray()) {
      coded.write(part);
    }
    for (long node = 0, next = kept; node < second.size(); node++) {
      newIds.set(node, newIds.get(node) == 0 ? 0 : next++);
    }
  }

  long size() {
    return size;
  }

  SortedNames sorted() {
    return new SortedNames("names", coded, size, 0, coded.length());
  }

  long nodeOfRank(long rank) {
    long node = nodes.get(rank);
    return node < kept ? node : newIds.get(node - kept);
  }

  /** Stands on a name, or after the last on node -1. */
  private static final class Walk {
    private final Iterator<NodeNames.Entry> entries;
    byte[] name = {};
    long node;

    Walk(NodeNames names) {
      entries = names.inOrder(0, names.size());
      next();
    }

    void next() {
      node = -1;
      if (entries.hasNext()) {
        NodeNames.Entry entry = entries.next();
        name = entry.name().getBytes(UTF_8);
        node = entry.node();
      }
    }
  }
}
