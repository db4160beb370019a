package dev.bitloom.graph.internal.format;

import dev.bitloom.mapping.Blocks;
import dev.bitloom.mapping.MappedWords;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The body of an index of version 1: a directory, and then fields of one width for each block. */
final class FixedWidthBlocks implements Blocks {
  /** An entry has the block's first offset, and the word at which its fields start. */
  private static final int ENTRY_BYTES = 16;

  /** What one load at any byte holds, whatever the bit. */
  private static final int MAX_WIDTH = 57;

  private static final int MAX_CHUNKS_SHIFT = 18;

  private final MappedWords file;
  private final IndexHeader header;
  private final long blocks;
  private final long fields;
  private final long checksums;

  /** The logarithm of the blocks that share a checksum. */
  private final int chunkShift;

  /** Threads may miss each other's marks, and then only check a chunk again. */
  private final boolean[] checked;

  private FixedWidthBlocks(MappedWords file, IndexHeader header) {
    this.file = file;
    this.header = header;
    this.blocks = (header.nodes() >>> SHIFT) + 1;
    this.chunkShift =
        Math.max(SHIFT, Long.SIZE - Long.numberOfLeadingZeros(blocks) - MAX_CHUNKS_SHIFT);
    this.checked = new boolean[(int) ((blocks - 1) >>> chunkShift) + 1];
    this.fields = placeOfEntry(blocks + 1);
    this.checksums = file.bytes() - (long) checked.length * Long.BYTES;
  }

  /** Opens the blocks, unless the file's length does not fit them. */
  static Optional<Blocks> of(MappedWords file, IndexHeader header) {
    FixedWidthBlocks body = new FixedWidthBlocks(file, header);
    // A spare word follows the fields, for the load of the last.
    boolean fits =
        body.blocks < file.bytes() / ENTRY_BYTES
            && body.checksums > body.fields
            && body.checksums % Long.BYTES == 0
            && file.at(body.fields - Long.BYTES) == (body.checksums - body.fields) / Long.BYTES - 1
            && file.at(body.checksums - Long.BYTES) == 0;
    return fits ? Optional.of(body) : Optional.empty();
  }

  @Override
  public long placeOfEntry(long block) {
    return IndexHeader.BYTES + block * ENTRY_BYTES;
  }

  @Override
  public long placeOf(long index) {
    long entry = placeOfEntry(index >>> SHIFT);
    long word = file.at(entry + Long.BYTES);
    long width = file.at(entry + ENTRY_BYTES + Long.BYTES) - word;
    long place = word * Long.BYTES + (((index & (SIZE - 1)) * width) >>> 3);
    return place >= 0 && place < checksums - fields ? fields + place : fields;
  }

  @Override
  public Cursor cursor() {
    return new Reader();
  }

  private final class Reader extends Cursor {
    private ByteBuffer page = MappedWords.NO_PAGE;
    private int start;
    private int width;

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean enter(long next) {
      int chunk = (int) (next >>> chunkShift);
      if (!checked[chunk] && !check(chunk)) {
        return false;
      }
      // A read may fail, so until the last one this is in no block.
      block = -1;
      long offset = placeOfEntry(next);
      ByteBuffer entries = file.pageWith(offset, 2 * ENTRY_BYTES);
      int entry = file.placeOf(offset);
      long word = entries.getLong(entry + Long.BYTES);
      first = entries.getLong(entry) - next * SIZE * header.leastBits();
      span =
          Math.max(
              0,
              entries.getLong(entry + ENTRY_BYTES)
                  - entries.getLong(entry)
                  - (long) SIZE * header.leastBits());
      // The 64 fields of a block take as many words as one has bits.
      width = (int) (entries.getLong(entry + ENTRY_BYTES + Long.BYTES) - word);
      start = file.placeOf(fields + word * Long.BYTES);
      ByteBuffer own = file.pageWith(fields + word * Long.BYTES, (width + 1) * Long.BYTES);
      if (own != page) {
        page = own;
      }
      block = next;
      return true;
    }

    @Override
    public long get(int place) {
      int bit = place * width;
      return first + (page.getLong(start + (bit >>> 3)) >>> (bit & 7) & ~(-1L << width));
    }

    @Override
    public int touch(int place) {
      return page.get(start + ((place * width) >>> 3));
    }
  }

  private boolean check(int chunk) {
    long first = (long) chunk << chunkShift;
    long last = Math.min(blocks, first + (1L << chunkShift));
    long stated = file.at(checksums + (long) chunk * Long.BYTES);
    if (file.checksum(placeOfEntry(first), placeOfEntry(last + 1)) != (int) stated) {
      return false;
    }
    // A checksum can be made to fit, so nothing that it covers is trusted to stay in bounds.
    long from = file.at(placeOfEntry(first) + Long.BYTES);
    long to = from;
    for (long block = first; block <= last; block++) {
      long start = file.at(placeOfEntry(block));
      long word = file.at(placeOfEntry(block) + Long.BYTES);
      if ((start | word) < 0
          || start >>> 3 > header.dataBytes()
          || word < to
          || word - to > MAX_WIDTH
          || word >= (checksums - fields) / Long.BYTES) {
        return false;
      }
      to = word;
    }
    checked[chunk] =
        file.checksum(fields + from * Long.BYTES, fields + to * Long.BYTES)
            == (int) (stated >>> Integer.SIZE);
    return checked[chunk];
  }
}
