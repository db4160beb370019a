package dev.bitloom.graph.text.internal.read;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Position;
import dev.bitloom.graph.text.internal.lines.Row;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reads a new id for each node: as lines of text, or as WebGraph's big-endian ints or longs. */
public final class NewIds {
  private static final int MAX_HEADER_ROWS = 10;

  private final long nodes;
  private final String kind;
  private final Check check;
  private final Consumer<String> warnings;
  private final BigLongs ids;
  private final Pace pace = new Pace();
  private long count;
  private String header = "";

  /** Refuses a new id that cannot be. */
  @FunctionalInterface
  public interface Check {
    /** Takes the id, where it is in the file, and the ids of the nodes before. */
    void accept(long id, Position at, BigLongs earlier);
  }

  private NewIds(long nodes, String kind, Consumer<String> warnings, Check check) {
    this.warnings = warnings;
    this.nodes = nodes;
    this.kind = kind;
    this.check = check;
    this.ids = new BigLongs(nodes);
  }

  /**
   * Returns the ids. Ask {@link Heap} first.
   *
   * @param kind what messages call the file's contents
   */
  public static BigLongs read(
      Path file, long nodes, String kind, Consumer<String> warnings, Check check)
      throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory");
    }
    NewIds reader = new NewIds(nodes, kind, warnings, check);
    int width = Files.isRegularFile(file) ? reader.binaryWidth(file) : 0;
    try (InputStream in = Files.newInputStream(file)) {
      if (width > 0) {
        reader.readBinary(
            new DataInputStream(new BufferedInputStream(in)),
            width,
            new Position(file.toString(), "entry"));
      } else {
        Lines.read(in, file.toString(), Progress.NONE, reader::readText);
      }
    }
    return reader.ids;
  }

  /** Returns 4 or 8, or 0 for text, whose first four bytes are a larger number than any id here. */
  private int binaryWidth(Path file) throws IOException {
    long size = Files.size(file);
    int first;
    try (InputStream in = Files.newInputStream(file)) {
      first = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(Integer.BYTES), Integer.BYTES)).getInt();
    }
    boolean utf32 = first == 0xFEFF && first >= nodes;
    if (size == 0 || first < -1 || utf32 || first >= Math.max(nodes, '\t' << 16)) {
      return 0;
    } else if (size == nodes * Integer.BYTES || size == nodes * Long.BYTES) {
      return (int) (size / nodes);
    } else if (first >= '\t' << 16) {
      return 0;
    }
    throw new MalformedDataException(
        file.toString(),
        "a binary "
            + kind
            + " of "
            + nodes
            + " nodes has 4 or 8 bytes for each, not "
            + size
            + " in all");
  }

  private void readBinary(DataInputStream in, int width, Position at) throws IOException {
    while (count < nodes) {
      at.number++;
      add(width == Integer.BYTES ? in.readInt() : in.readLong(), at);
    }
  }

  private void readText(Lines lines) throws IOException {
    Row row = new Row();
    int headerRows = 0;
    while (lines.next()) {
      lines.dropEmptyCells();
      if (lines.isComment() || row.split(lines, Row.BLANKS).filled() == 0) {
        continue;
      } else if (count == 0 && !Numbers.looksLikeOne(row, 0) && headerRows++ < MAX_HEADER_ROWS) {
        // An id that is wrongly passed over here leaves too few, so it cannot go unnoticed.
        header = lines.place() + ": " + lines.quoted() + " is taken for a header";
        warnings.accept(header);
        continue;
      } else if (row.filled() > 1 && row.bytes[row.start(1)] != '#') {
        throw lines.error("a line must hold one new id, not " + lines.quoted());
      } else if (count == nodes) {
        throw lines.error("there are more ids than the graph's " + nodes + " nodes");
      }
      add(Numbers.parseSigned(row, 0, "new id", lines), lines);
    }
    if (count < nodes) {
      throw lines.error(
          "the file ends after "
              + count
              + " ids, but the graph has "
              + nodes
              + " nodes"
              + (header.isEmpty() ? "" : "; " + header));
    }
  }

  private void add(long id, Position at) {
    check.accept(id, at, ids);
    ids.set(count++, id);
    pace.step();
  }
}
