package dev.bitloom.graph.internal.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.mapping.MappedWords;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * The start of an index: its shape, and the files that it was made from. docs/format.md has the
 * layout.
 *
 * @param nodes the number of records
 * @param leastBits the bits that every record has at least: 1 in a graph, and 0 for labels
 * @param spacing the logarithm of the records for each offset, which is 0 unless they are compact
 * @param dataBytes the size of the records' file
 * @param dataChecksum its CRC-32C
 * @param dataModified when it was written, in nanoseconds; 0 if its properties state that checksum
 * @param offsetsBytes the size of the offsets, padded to whole words
 * @param offsetsChecksum their CRC-32C, with that padding
 * @param propertiesChecksum the CRC-32C of a peer's properties, if any later graph's would have
 *     another date in them; or else 0
 */
public record IndexHeader(
    long nodes,
    int leastBits,
    int spacing,
    long dataBytes,
    int dataChecksum,
    long dataModified,
    long offsetsBytes,
    int offsetsChecksum,
    int propertiesChecksum) {
  static final int BYTES = 64;
  static final int VERSION = 2;
  private static final int MAX_SPACING = 7;

  private static final byte[] MAGIC = "BLINDEX\n".getBytes(US_ASCII);

  /** Returns the spacing of a compact graph: the least that leaves a word between two offsets. */
  public static int spacingFor(long nodes, long dataBytes) {
    int spacing = 0;
    while (spacing < MAX_SPACING && nodes >>> spacing > dataBytes / Long.BYTES) {
      spacing++;
    }
    return spacing;
  }

  /** Returns the number of the entry that is at a node, or the first after it. */
  long entryFrom(long node) {
    return (node + (1 << spacing) - 1) >>> spacing;
  }

  /** Returns the node that an entry is at. The last is at the end. */
  public long nodeAt(long entry) {
    return Math.min(nodes, entry << spacing);
  }

  /** Tells whether a file is an index, even a damaged one, and not some other file of that name. */
  public static boolean startsFile(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(MAGIC.length);
      return IntStream.range(0, start.length).filter(i -> start[i] != MAGIC[i]).count()
          <= start.length / 4;
    }
  }

  /** Returns the header, or nothing if the index is of a version that is not known here. */
  static Optional<IndexHeader> read(MappedWords file) {
    if (file.bytes() < BYTES
        || (int) (file.at(56) >>> Integer.SIZE) != file.checksum(0, BYTES - Integer.BYTES)) {
      throw MappedIndex.damaged(file, 0, "the header does not match its checksum");
    } else if (version(file) < 1 || version(file) > VERSION) {
      return Optional.empty();
    }
    return Optional.of(
        new IndexHeader(
            file.at(16),
            (int) file.at(12) & 1,
            (int) file.at(13) & MAX_SPACING,
            file.at(24),
            (int) file.at(48),
            file.at(32),
            file.at(40),
            (int) file.at(52),
            (int) file.at(56)));
  }

  byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(MAGIC).putInt(VERSION).putInt(spacing << Byte.SIZE | leastBits).putLong(nodes);
    bytes
        .putLong(dataBytes)
        .putLong(dataModified)
        .putLong(offsetsBytes)
        .putInt(dataChecksum)
        .putInt(offsetsChecksum)
        .putInt(propertiesChecksum);
    CRC32C sum = new CRC32C();
    sum.update(bytes.array(), 0, bytes.position());
    return bytes.putInt((int) sum.getValue()).array();
  }

  static int version(MappedWords file) {
    return (int) file.at(8);
  }
}
