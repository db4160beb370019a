package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.internal.detect.Sample;
import dev.bitloom.graph.text.internal.detect.Table;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;

/**
 * Reads a weight for some of a graph's nodes, from rows of a node and a number. In a plain list of
 * nodes, each weighs 1. The others weigh 0.
 */
public final class PreferenceFile {
  private static final int MAX_HEADER_ROWS = 10;
  private static final double MAX_WEIGHT = 1e280;
  private static final Message IF_NAMES = Message.of("; if nodes are names, give ", Remedy.NAMES);

  private final long nodes;
  private final Optional<NodeNames> names;
  private final Progress progress;
  private final BigLongs weights;
  private final NodeBits given;
  private double total;
  private boolean anyComma;
  private boolean anyGrouped;

  private PreferenceFile(long nodes, Optional<NodeNames> names, Progress progress) {
    Heap.require(
        (double) Double.BYTES * nodes + NodeBits.bytes(nodes),
        "a preference for " + nodes + " nodes");
    this.nodes = nodes;
    this.names = names;
    this.progress = progress;
    this.weights = new BigLongs(nodes);
    this.given = new NodeBits(nodes);
  }

  /**
   * Returns each node's weight, which takes 8 bytes for each node. The stream stays open.
   *
   * @param name what messages call the text
   * @param names the graph's names, if rows have names and not ids
   * @throws MalformedDataException naming the line, if a node is unknown or repeated, or a weight
   *     is negative or no number; or if all weights are 0
   */
  public static LongToDoubleFunction read(
      InputStream in, String name, long nodes, Optional<NodeNames> names, Progress progress)
      throws IOException {
    PreferenceFile file = new PreferenceFile(nodes, names, progress);
    progress.start("reading", "bytes", Progress.UNKNOWN);
    Lines.read(in, name, progress, file::read);
    return file.weights::getDouble;
  }

  private void read(Lines lines) throws IOException {
    Settings settings = new Settings();
    settings.names = names.isPresent();
    Table table = Table.ofArcs(Sample.read(lines, settings), settings).skipping(0);
    Row row = new Row();
    int rows = 0;
    boolean any = false;
    boolean isList = false;
    byte separator = table.separator;
    while (lines.next()) {
      if (!any && isOneName(row, lines, separator)) {
        separator = '\t';
      }
      if (row.split(lines, separator).filled() == 0 || isComment(row, lines)) {
        continue;
      } else if (!any
          && rows++ < MAX_HEADER_ROWS
          && !Numbers.looksLikeOne(row, 1)
          && !isNode(row)
          && !table.arcs.stream().allMatch(each -> each.filled() == 1)) {
        progress.warn(lines.place() + ": " + lines.quoted() + " is taken for a header");
        continue;
      } else if (row.nextFilled(2) < row.count() && !row.startsWith(2, "#")) {
        throw lines.error("a row must hold a node and its weight, not " + lines.quoted());
      }
      long node = node(row, lines);
      isList = any ? isList : row.filled() == 1 || row.startsWith(1, "#");
      if (isList && row.filled() > 1 && !row.startsWith(1, "#")) {
        throw lines.error("the first row has no weight, so no other may: " + lines.quoted());
      } else if (!isList || !given.contains(node)) {
        add(node, isList ? 1 : Numbers.real(row, 1, MAX_WEIGHT, "weight", lines), lines);
      }
      anyComma |= row.text(1).indexOf(',') >= 0;
      anyGrouped |= row.text(1).matches("[1-9][0-9]{0,2}\\.[0-9]{3}");
      if (anyComma && anyGrouped) {
        throw lines.error(
            "the weights have decimal commas, and also a point that may separate thousands; write them all with decimal points only");
      }
      any = true;
    }
    if (total < Double.MIN_NORMAL && nodes > 0) {
      throw lines.error(
          "no node has a weight above 0, or above 1e-307; a row holds a node, a tab and its weight");
    }
  }

  /** Tells whether a whole line is a name, which makes the text a list of them. */
  private boolean isOneName(Row row, Lines lines, byte separator) {
    if (names.isEmpty() || row.split(lines, (byte) '\t').filled() != 1 || !isNode(row)) {
      return false;
    } else if (row.split(lines, separator).filled() == 2
        && isNode(row)
        && Numbers.looksLikeOne(row, 1)) {
      progress.warn(
          lines.place()
              + ": "
              + lines.quoted()
              + " is taken for one name; if it is a name and a weight, put a tab between them");
    }
    return true;
  }

  /** A name of the graph's is one, whatever it starts with. */
  private boolean isComment(Row row, Lines lines) {
    return lines.isComment()
        && !(names.isPresent()
            && isNode(row)
            && (row.filled() == 1 || Numbers.looksLikeOne(row, 1)));
  }

  private boolean isNode(Row row) {
    return names.isPresent()
        ? names.get().node(row.text(0)).isPresent()
        : Numbers.looksLikeOne(row, 0);
  }

  private long node(Row row, Lines lines) {
    if (names.isPresent()) {
      return names
          .get()
          .node(row.text(0))
          .orElseThrow(() -> lines.error("no node is named " + Lines.quoted(row.text(0))));
    }
    long node = Numbers.parse(row, 0, Numbers.MAX_ID, "node", IF_NAMES, lines);
    if (node >= nodes) {
      throw lines.error("there is no node " + node + " among the graph's " + nodes);
    }
    return node;
  }

  private void add(long node, double weight, Lines lines) {
    if (!given.add(node)) {
      throw lines.error("this node has a weight in an earlier row: " + lines.quoted());
    }
    weights.setDouble(node, weight);
    total += weight;
  }
}
