package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.array.BigLongs;
import dev.bitloom.graph.array.NodeBits;
import dev.bitloom.graph.job.Heap;
import dev.bitloom.graph.job.Pace;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;

/** Reads the new id of each node: as a line of text, or as WebGraph's big-endian int or long. */
public final class PermutationFile {
  private static final int MAX_HEADER_ROWS = 10;

  private final long nodes;
  private final BigLongs ids;
  private final NodeBits taken;
  private final Pace pace = new Pace();
  private long count;

  private PermutationFile(long nodes) {
    this.nodes = nodes;
    Heap.require(
        (double) Long.BYTES * nodes + NodeBits.bytes(nodes),
        "a permutation of " + nodes + " nodes");
    this.ids = new BigLongs(nodes);
    this.taken = new NodeBits(nodes);
  }

  /**
   * Returns the function from a node to its new id, which takes 8 bytes for each node.
   *
   * @throws MalformedDataException naming the line or the entry, if it is not a permutation
   */
  public static LongUnaryOperator read(Path file, long nodes) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory");
    }
    PermutationFile permutation = new PermutationFile(nodes);
    int width = Files.isRegularFile(file) ? binaryWidth(file, nodes) : 0;
    try (InputStream in = Files.newInputStream(file)) {
      if (width > 0) {
        permutation.readBinary(new DataInputStream(new BufferedInputStream(in)), width, file);
      } else {
        Lines.read(in, file.toString(), Progress.NONE, permutation::readText);
      }
    }
    return permutation.ids::get;
  }

  /** Returns 4 or 8, or 0 for text, whose first four bytes are a larger number than any id here. */
  private static int binaryWidth(Path file, long nodes) throws IOException {
    long size = Files.size(file);
    int first;
    try (InputStream in = Files.newInputStream(file)) {
      first = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(Integer.BYTES), Integer.BYTES)).getInt();
    }
    boolean utf32 = first == 0xFEFF && first >= nodes;
    if (size == 0 || first < 0 || utf32 || first >= Math.max(nodes, '\t' << 16)) {
      return 0;
    } else if (size == nodes * Integer.BYTES || size == nodes * Long.BYTES) {
      return (int) (size / nodes);
    } else if (first >= '\t' << 16) {
      return 0;
    }
    throw new MalformedDataException(
        file.toString(),
        "a binary permutation of "
            + nodes
            + " nodes has 4 or 8 bytes for each, not "
            + size
            + " in all");
  }

  private void readBinary(DataInputStream in, int width, Path file) throws IOException {
    LongFunction<String> place = node -> file + ", entry " + (node + 1);
    while (count < nodes) {
      add(width == Integer.BYTES ? in.readInt() : in.readLong(), place);
    }
  }

  private void readText(Lines lines) throws IOException {
    LongFunction<String> place = node -> lines.place(lines.number);
    Row row = new Row();
    int headerRows = 0;
    while (lines.next()) {
      lines.dropEmptyCells();
      if (lines.isComment() || row.split(lines, Row.BLANKS).filled() == 0) {
        continue;
      } else if (count == 0 && !Numbers.looksLikeOne(row, 0) && headerRows++ < MAX_HEADER_ROWS) {
        // An id that is wrongly passed over here leaves too few, so it cannot go unnoticed.
        continue;
      } else if (row.filled() > 1 && row.bytes[row.start(1)] != '#') {
        throw lines.error("a line must hold one new id, not " + Lines.quoted(lines.text()));
      } else if (count == nodes) {
        throw lines.error("there are more ids than the graph's " + nodes + " nodes");
      }
      add(Numbers.parse(row, 0, Numbers.MAX_ID, "new id", "", lines), place);
    }
    if (count < nodes) {
      throw lines.error(
          "the file ends after " + count + " ids, but the graph has " + nodes + " nodes");
    }
  }

  private void add(long id, LongFunction<String> place) {
    if (id < 0 || id >= nodes) {
      throw refused(place, "the new id " + id + " is not from 0 to " + (nodes - 1));
    }
    if (!taken.add(id)) {
      long earlier = 0;
      while (ids.get(earlier) != id) {
        earlier++;
      }
      throw refused(
          place, "the new id " + id + " is repeated: node " + earlier + " already has it");
    }
    ids.set(count++, id);
    pace.step();
  }

  private MalformedDataException refused(LongFunction<String> place, String problem) {
    return new MalformedDataException(
        place.apply(count), problem + ", so this is not a permutation");
  }
}
