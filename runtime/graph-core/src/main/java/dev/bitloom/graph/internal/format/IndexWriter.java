package dev.bitloom.graph.internal.format;

import static dev.bitloom.graph.internal.format.IndexHeader.BLOCK;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.graph.internal.job.Interrupts;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Writes a {@link MappedIndex} from a file of offsets: one pass for the directory, one for the
 * fields.
 */
public final class IndexWriter {
  private final IndexHeader header;
  private final boolean delta;
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final long[] checksums;

  /** The current block: its offsets, less its first and less what every record has. */
  private final long[] block = new long[BLOCK];

  private long first;
  private long last;
  private int width;

  /** Opens the offsets, each time from their start. */
  @FunctionalInterface
  public interface Source {
    /** Returns a new stream. */
    InputStream open() throws IOException;
  }

  private IndexWriter(IndexHeader header, boolean delta, OutputStream out) {
    this.header = header;
    this.delta = delta;
    this.out = out;
    this.checksums = new long[header.chunks()];
  }

  /**
   * Writes the index of offsets that are known to be right.
   *
   * @param delta whether they are in the delta code instead of gamma
   */
  public static void write(IndexHeader header, Source offsets, boolean delta, OutputStream out)
      throws IOException {
    IndexWriter writer = new IndexWriter(header, delta, out);
    out.write(header.toBytes());
    try (InputStream once = offsets.open();
        InputStream again = offsets.open()) {
      writer.writeDirectory(new StandardBigEndianReader(BitSource.of(once)));
      writer.writeFields(new StandardBigEndianReader(BitSource.of(again)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void readBlock(StandardBigEndianReader in, long index) {
    int count = (int) Math.min(BLOCK, header.nodes() + 1 - index * BLOCK);
    last = OffsetsReader.read(in, delta, index == 0 ? 0 : last, block, 0, count);
    first = block[0];
    for (int i = 0; i < count; i++) {
      block[i] -= first + (long) i * header.leastBits();
    }
    Arrays.fill(block, count, BLOCK, 0);
    width = Long.SIZE - Long.numberOfLeadingZeros(block[count - 1]);
  }

  private void writeDirectory(StandardBigEndianReader in) throws IOException {
    CRC32C sum = new CRC32C();
    long word = 0;
    for (long index = 0; index <= header.blocks(); index++, word += width) {
      if (index < header.blocks()) {
        readBlock(in, index);
      } else {
        first = last;
      }
      int start = makeRoom(2);
      buffer.putLong(first).putLong(word);
      sum.update(buffer.array(), start, IndexHeader.ENTRY_BYTES);
      if (endsChunk(index)) {
        // An entry ends one chunk and starts the next, so it counts in both.
        checksums[chunkOf(index - 1)] = sum.getValue();
        sum.reset();
        sum.update(buffer.array(), start, IndexHeader.ENTRY_BYTES);
      }
    }
  }

  private void writeFields(StandardBigEndianReader in) throws IOException {
    CRC32C sum = new CRC32C();
    for (long index = 0; index < header.blocks(); index++) {
      readBlock(in, index);
      int start = makeRoom(width);
      long word = 0;
      int used = 0;
      for (long field : block) {
        word |= field << used;
        used += width;
        if (used >= Long.SIZE) {
          buffer.putLong(word);
          used -= Long.SIZE;
          word = field >>> (width - used);
        }
      }
      sum.update(buffer.array(), start, width * Long.BYTES);
      if (endsChunk(index + 1)) {
        checksums[chunkOf(index)] |= sum.getValue() << Integer.SIZE;
        sum.reset();
      }
    }
    put(0);
    for (long checksum : checksums) {
      put(checksum);
    }
    out.write(buffer.array(), 0, buffer.position());
  }

  private int chunkOf(long index) {
    return (int) (index >>> header.chunkShift());
  }

  private boolean endsChunk(long blocksDone) {
    return blocksDone == header.blocks()
        || (blocksDone > 0 && chunkOf(blocksDone) != chunkOf(blocksDone - 1));
  }

  private void put(long word) throws IOException {
    makeRoom(1);
    buffer.putLong(word);
  }

  /** Returns where in the buffer the next words go. */
  private int makeRoom(int words) throws IOException {
    if (buffer.remaining() < words * Long.BYTES) {
      Interrupts.check();
      out.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    }
    return buffer.position();
  }
}
