package dev.bitloom.graph.internal.format;

import static dev.bitloom.graph.internal.format.IndexHeader.BLOCK;
import static dev.bitloom.graph.internal.format.IndexHeader.BLOCK_SHIFT;
import static dev.bitloom.graph.internal.format.IndexHeader.ENTRY_BYTES;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Offsets in a mapped file: a directory with every 64th, and the others as fields of one width in
 * each block. A chunk of blocks is checked against its checksum when it is first used, so opening
 * takes constant time and damage never gives a wrong offset.
 */
public final class MappedIndex {
  /** What one load at any byte holds, whatever the bit. */
  private static final int MAX_WIDTH = 57;

  private final MappedWords file;
  private final IndexHeader header;
  private final long fields;
  private final long checksums;
  private final int chunkShift;
  private final int leastBits;

  /** Threads may miss each other's marks, and then only check a chunk again. */
  private final boolean[] checked;

  private MappedIndex(MappedWords file, IndexHeader header) {
    this.file = file;
    this.header = header;
    if (header.nodes() < 0 || header.blocks() >= file.bytes() / ENTRY_BYTES) {
      throw damaged(file, file.bytes(), "the file ends before its directory does");
    }
    this.fields = entry(header.blocks() + 1);
    this.checksums = file.bytes() - (long) header.chunks() * Long.BYTES;
    // A spare word follows the fields, for the load of the last.
    if (checksums <= fields
        || file.at(fields - Long.BYTES) != (checksums - fields) / Long.BYTES - 1
        || checksums % Long.BYTES != 0
        || file.at(checksums - Long.BYTES) != 0) {
      throw damaged(file, file.bytes(), "the file's parts do not add up to its length");
    }
    this.chunkShift = header.chunkShift();
    this.leastBits = header.leastBits();
    this.checked = new boolean[header.chunks()];
  }

  /**
   * Opens an index, unless its version is not known here.
   *
   * @throws MalformedDataException if its header or its length is wrong
   */
  public static Optional<MappedIndex> of(MappedWords file) {
    return IndexHeader.read(file).map(header -> new MappedIndex(file, header));
  }

  /** Returns what the index was made from. */
  public IndexHeader header() {
    return header;
  }

  /** Returns the offsets, which come from another source wherever the index is damaged. */
  public Offsets orElse(Supplier<Offsets> fallback) {
    return new Finder(fallback);
  }

  private class Finder implements Offsets {
    final Supplier<Offsets> fallback;
    private long[] places = {};

    /** Keeps the loads of a prefetch from being optimised away. */
    @SuppressWarnings("UnusedVariable")
    long touched;

    Finder(Supplier<Offsets> fallback) {
      this.fallback = fallback;
    }

    @Override
    public long get(long node) {
      return isSound(node) ? offset(node) : fallback.get().get(node);
    }

    @Override
    public void getAll(long[] nodes, int count) {
      places = LongArrays.grow(places, 2 * count, 0);
      for (int i = 0; i < count; i++) {
        places[2 * i] = entry(nodes[i] >>> BLOCK_SHIFT);
        places[2 * i + 1] = places[2 * i] + ENTRY_BYTES;
      }
      touched = file.touch(places, 2 * count);
      for (int i = 0; i < count; i++) {
        places[i] = placeOfField(nodes[i]);
      }
      touched += file.touch(places, count);
      Offsets.super.getAll(nodes, count);
    }

    @Override
    public Offsets forOneThread() {
      return new BlockFinder(fallback);
    }
  }

  /** Keeps the last block's entry, as a chain of references seldom leaves its block. */
  private final class BlockFinder extends Finder {
    private long block = -1;
    private long first;
    private long span;
    private int width;

    /** Where the block's fields are. */
    private ByteBuffer page = ByteBuffer.allocate(0);

    private int start;

    BlockFinder(Supplier<Offsets> fallback) {
      super(fallback);
    }

    /** Also sends for the node's field, which then comes while the caller fetches the record. */
    @Override
    public long estimate(long node) {
      if (node >>> BLOCK_SHIFT != block && !enter(node)) {
        return fallback.get().get(node);
      }
      int place = (int) node & (BLOCK - 1);
      touched = page.get(start + ((place * width) >>> 3));
      return first + ((span * place) >>> BLOCK_SHIFT);
    }

    @Override
    public long span(long node) {
      return node >>> BLOCK_SHIFT == block ? span : 0;
    }

    @Override
    public long get(long node) {
      if (node >>> BLOCK_SHIFT != block && !enter(node)) {
        return fallback.get().get(node);
      }
      int place = (int) node & (BLOCK - 1);
      int bit = place * width;
      return first
          + (page.getLong(start + (bit >>> 3)) >>> (bit & 7) & ~(-1L << width))
          + (long) place * leastBits;
    }

    /** Moves to a node's block, unless that is damaged. */
    @SuppressWarnings("ReferenceEquality")
    private boolean enter(long node) {
      if (!isSound(node)) {
        return false;
      }
      // A read may fail, so until the last one this is in no block.
      block = -1;
      long offset = entry(node >>> BLOCK_SHIFT);
      ByteBuffer entries = file.pageWith(offset, 2 * ENTRY_BYTES);
      int entry = file.placeOf(offset);
      long word = entries.getLong(entry + Long.BYTES);
      first = entries.getLong(entry);
      span = entries.getLong(entry + ENTRY_BYTES) - first;
      width = (int) (entries.getLong(entry + ENTRY_BYTES + Long.BYTES) - word);
      start = file.placeOf(fields + word * Long.BYTES);
      ByteBuffer next = file.pageWith(fields + word * Long.BYTES, (width + 1) * Long.BYTES);
      if (next != page) {
        // Storing a reference costs a barrier.
        page = next;
      }
      block = node >>> BLOCK_SHIFT;
      return true;
    }
  }

  /**
   * Returns the byte at which a node's field starts, or if the directory is damaged, some other
   * among the fields.
   */
  private long placeOfField(long node) {
    long entry = entry(node >>> BLOCK_SHIFT);
    long word = file.at(entry + Long.BYTES);
    long width = file.at(entry + ENTRY_BYTES + Long.BYTES) - word;
    long place = word * Long.BYTES + (((node & (BLOCK - 1)) * width) >>> 3);
    return place >= 0 && place < checksums - fields ? fields + place : fields;
  }

  /** Checks that a node's offset is the given one. */
  public void expect(long node, long bit) {
    if (!isSound(node)) {
      throw damaged(file, entry(node >>> BLOCK_SHIFT), "the chunk here does not match its checksum")
          .atNode(node);
    } else if (offset(node) != bit) {
      throw damaged(
              file,
              entry(node >>> BLOCK_SHIFT),
              "the offset is " + offset(node) + ", where the data has " + bit)
          .atNode(node);
    }
  }

  /** Tells whether consecutive nodes have the offsets between two indices of an array. */
  public boolean matches(long first, long[] offsets, int from, int to) {
    for (int i = from; i < to; ) {
      long node = first + i - from;
      int count = Math.min(to - i, BLOCK - ((int) node & (BLOCK - 1)));
      if (!isSound(node) || !blockMatches(node, offsets, i, count)) {
        return false;
      }
      i += count;
    }
    return true;
  }

  private boolean blockMatches(long node, long[] offsets, int from, int count) {
    long entry = entry(node >>> BLOCK_SHIFT);
    long word = file.at(entry + Long.BYTES);
    int width = (int) (file.at(entry + ENTRY_BYTES + Long.BYTES) - word);
    long base = file.at(entry);
    long start = fields + word * Long.BYTES;
    long differing = 0;
    for (int i = 0, place = (int) node & (BLOCK - 1); i < count; i++, place++) {
      int bit = place * width;
      long field = file.at(start + (bit >>> 3)) >>> (bit & 7) & ~(-1L << width);
      differing |= (base + field + (long) place * leastBits) ^ offsets[from + i];
    }
    return differing == 0;
  }

  private static long entry(long block) {
    return IndexHeader.BYTES + block * ENTRY_BYTES;
  }

  private long offset(long node) {
    long entry = entry(node >>> BLOCK_SHIFT);
    long word = file.at(entry + Long.BYTES);
    // The 64 fields of a block take as many words as one has bits.
    int width = (int) (file.at(entry + ENTRY_BYTES + Long.BYTES) - word);
    int place = (int) node & (BLOCK - 1);
    int bit = place * width;
    long field = file.at(fields + word * Long.BYTES + (bit >>> 3)) >>> (bit & 7) & ~(-1L << width);
    return file.at(entry) + field + (long) place * leastBits;
  }

  private boolean isSound(long node) {
    int chunk = (int) (node >>> BLOCK_SHIFT >>> chunkShift);
    return checked[chunk] || check(chunk);
  }

  private boolean check(int chunk) {
    long first = (long) chunk << chunkShift;
    long last = Math.min(header.blocks(), first + (1L << chunkShift));
    long stated = file.at(checksums + (long) chunk * Long.BYTES);
    if (file.checksum(entry(first), entry(last + 1)) != (int) stated) {
      return false;
    }
    // A checksum can be made to fit, so nothing that it covers is trusted to stay in bounds.
    long from = file.at(entry(first) + Long.BYTES);
    long to = from;
    for (long block = first; block <= last; block++) {
      long start = file.at(entry(block));
      long word = file.at(entry(block) + Long.BYTES);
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

  static MalformedDataException damaged(MappedWords file, long atByte, String problem) {
    return Message.malformedAt(
        file.name(),
        atByte * Byte.SIZE,
        problem + "; delete the index, or rebuild it with ",
        Remedy.REINDEX);
  }
}
