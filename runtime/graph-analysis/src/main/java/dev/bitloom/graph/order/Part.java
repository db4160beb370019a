package dev.bitloom.graph.order;

import dev.bitloom.graph.internal.files.ScratchFile;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some nodes with their terms, in chunks that are either in the heap or in a temporary file.
 *
 * <p>A term is a set of nodes that should be close together: a node with its successors, whose gaps
 * are then small, or a node's predecessors, whose lists can then refer to each other. A part
 * numbers its own terms, and leaves out those that only one of its nodes has.
 *
 * <p>For each node, a chunk holds its id, its number of terms, and those. Nodes and terms are in
 * breadth-first order, so that a pass over them finds most counts in the cache.
 */
final class Part implements AutoCloseable {
  static final int ID = 0;
  static final int LENGTH = 1;
  static final int HEAD = 2;

  private static final int CHUNK_INTS = 1 << 15;

  /** The part's place among those of its depth. */
  final int index;

  final int depth;
  final int terms;
  int nodes;
  long ints;

  private final List<Chunk> chunks = new ArrayList<>();
  private @Nullable ScratchFile file;
  private final long expected;
  private int[] filling = IntArrays.EMPTY_ARRAY;
  private int filled;
  private int first;

  /**
   * Consecutive nodes.
   *
   * @param first the place in the part of the first of them
   * @param position where the ints are in the file, unless they are in the array
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Chunk(int first, int length, int[] array, long position) {}

  /**
   * Starts a part of at most this many ints. It is in the heap unless it is given a file, which it
   * then owns.
   */
  Part(int depth, int index, int terms, long expected, @Nullable ScratchFile file) {
    this.depth = depth;
    this.index = index;
    this.terms = terms;
    this.expected = expected;
    this.file = file;
  }

  /** Returns the heap that it takes to split a part, and all that come of it, without a file. */
  static double bytes(long nodes, long terms, long ints) {
    return 2.0 * Integer.BYTES * ints + (double) Long.BYTES * terms + (Long.BYTES + 1.0) * nodes;
  }

  boolean isInHeap() {
    return file == null;
  }

  /**
   * Returns the array for a node of at most this many terms, which go from {@link #filled} plus
   * {@link #HEAD} on.
   */
  int[] room(int most) {
    if (HEAD + most > filling.length - filled) {
      seal();
      int size = Math.max(HEAD + most, (int) Math.min(CHUNK_INTS, expected - ints));
      filling = file == null || size > filling.length ? new int[size] : filling;
    }
    return filling;
  }

  int filled() {
    return filled;
  }

  /** Adds the node whose terms have been put in that array. */
  void add(int id, int length) {
    filling[filled + ID] = id;

    filling[filled + LENGTH] = length;
    filled += HEAD + length;
    ints += HEAD + length;
    nodes++;
  }

  /** Ends a chunk. The last must be ended too. */
  Part seal() {
    if (filled > 0) {
      chunks.add(
          file == null
              ? new Chunk(first, filled, filling, 0)
              : new Chunk(first, filled, IntArrays.EMPTY_ARRAY, file.append(filling, filled)));
    }
    first = nodes;
    filled = 0;
    return this;
  }

  List<Chunk> chunks() {
    return chunks;
  }

  /** Returns a chunk's ints. Those from the file last until the reader's next call. */
  int[] read(Chunk chunk, ScratchFile.IntReader reader) {
    return file == null ? chunk.array() : reader.read(file, chunk.position(), chunk.length());
  }

  /** Moves the chunks to the heap. */
  void load(ScratchFile.IntReader reader) {
    chunks.replaceAll(
        chunk ->
            new Chunk(
                chunk.first(),
                chunk.length(),
                Arrays.copyOf(read(chunk, reader), chunk.length()),
                0));
    closeFile();
  }

  private void closeFile() {
    try {
      if (file != null) {
        file.close();
        file = null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    chunks.clear();
    filling = IntArrays.EMPTY_ARRAY;
    closeFile();
  }
}
