package dev.bitloom.graph.internal.format;

import static dev.bitloom.mapping.Blocks.SHIFT;
import static dev.bitloom.mapping.Blocks.SIZE;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.mapping.Blocks;
import dev.bitloom.mapping.MappedWords;
import dev.bitloom.mapping.MonotoneBlocks;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Offsets in a mapped file, each less the bits that all records before it have at least. Opening
 * takes constant time, and damage never gives a wrong offset.
 */
public final class MappedIndex {
  private final MappedWords file;
  private final IndexHeader header;
  private final Blocks blocks;
  private final int leastBits;

  private MappedIndex(MappedWords file, IndexHeader header) {
    this.file = file;
    this.header = header;
    this.leastBits = header.leastBits();
    Optional<? extends Blocks> body =
        header.nodes() < 0
            ? Optional.empty()
            : isCurrent()
                ? MonotoneBlocks.of(file, IndexHeader.BYTES, header.entryFrom(header.nodes()) + 1)
                : FixedWidthBlocks.of(file, header);
    this.blocks =
        body.orElseThrow(
            () -> damaged(file, file.bytes(), "the file's parts do not add up to its length"));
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

  /**
   * Returns the offsets of the {@linkplain IndexHeader#nodeAt entries}. They come from those of the
   * nodes in another source wherever the index is damaged.
   */
  public Offsets orElse(Supplier<Offsets> fallback) {
    return new Finder(entry -> fallback.get().get(header.nodeAt(entry)));
  }

  /** Tells whether the index has the version that is written today. */
  public boolean isCurrent() {
    return IndexHeader.version(file) == IndexHeader.VERSION;
  }

  private boolean reaches(Blocks.Cursor cursor, long node) {
    return node >>> SHIFT == cursor.block || cursor.enter(node >>> SHIFT);
  }

  /** Even if its checksums were made to fit, an index gives no negative offset. */
  private long offset(Blocks.Cursor cursor, long node) {
    return (cursor.get((int) node & (SIZE - 1)) + node * leastBits) & Long.MAX_VALUE;
  }

  private boolean isAt(Blocks.Cursor cursor, long node, long bit) {
    return cursor.holds((int) node & (SIZE - 1), bit - node * leastBits);
  }

  private class Finder implements Offsets {
    final Offsets fallback;

    Finder(Offsets fallback) {
      this.fallback = fallback;
    }

    @Override
    public long get(long node) {
      Blocks.Cursor cursor = blocks.cursor();
      return reaches(cursor, node) ? offset(cursor, node) : fallback.get(node);
    }

    @Override
    public Offsets forOneThread() {
      return new BlockFinder(fallback);
    }
  }

  /** Stays in the last block, as a chain of references seldom leaves its block. */
  private final class BlockFinder extends Finder {
    private final Blocks.Cursor cursor = blocks.cursor();
    private long[] places = {};

    /** Keeps the loads of a prefetch from being optimised away. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    BlockFinder(Offsets fallback) {
      super(fallback);
    }

    /** Also sends for the node's bits, which then come while the caller fetches the record. */
    @Override
    public long estimate(long node) {
      if (node >>> SHIFT != cursor.block && !cursor.enter(node >>> SHIFT)) {
        return fallback.get(node);
      }
      int place = (int) node & (SIZE - 1);
      touched = cursor.touch(place);
      return (cursor.first + ((cursor.span * place) >>> SHIFT) + node * leastBits) & Long.MAX_VALUE;
    }

    @Override
    public long span(long node) {
      return node >>> SHIFT == cursor.block
          ? Math.max(0, cursor.span + (long) SIZE * leastBits)
          : 0;
    }

    /** Shares no helper with the other callers, which the JIT compiler would then not inline. */
    @Override
    public long get(long node) {
      if (node >>> SHIFT != cursor.block && !cursor.enter(node >>> SHIFT)) {
        return fallback.get(node);
      }
      return (cursor.get((int) node & (SIZE - 1)) + node * leastBits) & Long.MAX_VALUE;
    }

    @Override
    public void getAll(long[] nodes, int count) {
      places = LongArrays.grow(places, count, 0);
      for (int i = 0; i < count; i++) {
        places[i] = blocks.placeOfEntry(nodes[i] >>> SHIFT);
      }
      touched = file.touch(places, count);
      for (int i = 0; i < count; i++) {
        places[i] = blocks.placeOf(nodes[i]);
      }
      touched += file.touch(places, count);
      super.getAll(nodes, count);
    }
  }

  /** Checks that a node's offset is the given one, if the index has it. */
  public interface Check {
    /** Throws if it is not. */
    void expect(long node, long bit);
  }

  /** Returns a check for one thread, which is quick for consecutive nodes. */
  public Check newCheck() {
    Blocks.Cursor cursor = blocks.cursor();
    return (node, bit) -> expect(cursor, node, bit);
  }

  private void expect(Blocks.Cursor cursor, long node, long bit) {
    long entry = header.entryFrom(node);
    if (header.nodeAt(entry) != node) {
      return;
    }
    boolean sound = reaches(cursor, entry);
    if (!sound || !isAt(cursor, entry, bit)) {
      throw damaged(
              file,
              blocks.placeOfEntry(entry >>> SHIFT),
              sound
                  ? "the offset is " + offset(cursor, entry) + ", where the data has " + bit
                  : "the chunk here does not match its checksum")
          .atNode(node);
    }
  }

  /** Tells whether consecutive nodes have the offsets between two indices of an array. */
  public boolean matches(long first, long[] offsets, int from, int to) {
    Blocks.Cursor cursor = blocks.cursor();
    for (int i = from; i < to; i++) {
      long node = first + i - from;
      long entry = header.entryFrom(node);
      if (header.nodeAt(entry) == node
          && (!reaches(cursor, entry) || !isAt(cursor, entry, offsets[i]))) {
        return false;
      }
    }
    return true;
  }

  static MalformedDataException damaged(MappedWords file, long atByte, String problem) {
    return Message.malformedAt(
        file.name(),
        atByte * Byte.SIZE,
        problem + "; delete the index, or rebuild it with ",
        Remedy.REINDEX);
  }
}
