package dev.bitloom.graph.sort;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.spill.ArcSorter;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Compresses arcs as they come, for as long as their sources are in order. It also keeps their gaps
 * in a scratch file, from which the sort takes over if the order ends.
 */
final class SortedStart implements Closeable {
  /** A source this far past the number of arcs may be a stray, and is not worth the empty nodes. */
  private static final long MAX_LEAD = 1 << 24;

  /** A longer list goes to the sort, which drops its repeats within the memory allowed. */
  private static final int MAX_UNSORTED_DEGREE = 1 << 16;

  private final ScratchFile file;
  private final ScratchFile.Segment segment;
  private final StandardBigEndianWriter copy;
  private final BvCompressor compressor;
  private long[] list = new long[64];
  private int degree;
  private boolean increasing = true;
  private long node;
  private long arcs;

  /** The caller is still reporting the stage in which the arcs arrive. */
  private record WarningsOnly(Progress listener) implements Progress {
    @Override
    public void advance(long amount) {}

    @Override
    public void warn(String message) {
      listener.warn(message);
    }
  }

  SortedStart(Path basename, BvOptions options, Path tempDir) throws IOException {
    this.file = new ScratchFile(tempDir);
    this.segment = file.newSegment();
    this.copy = new StandardBigEndianWriter(segment);
    try {
      this.compressor =
          BvCompressor.create(basename, options.withProgress(new WarningsOnly(options.progress())));
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Takes an arc, or returns false if it is time to {@link #moveTo} the sort. */
  boolean add(long source, long target) throws IOException {
    if (source != node) {
      if (source < node || source - arcs > MAX_LEAD) {
        return false;
      }
      advanceTo(source);
    } else if (degree > 0 && target <= list[degree - 1]) {
      increasing = false;
    }
    if (degree == list.length) {
      if (!increasing && degree >= MAX_UNSORTED_DEGREE) {
        return false;
      }
      list = LongArrays.grow(list, degree + 1);
    }
    list[degree++] = target;
    return true;
  }

  private void advanceTo(long source) throws IOException {
    if (!increasing) {
      sortList();
    }
    compressor.add(list, degree);
    // The compressor has its own copy by now, so the list can turn into its gaps.
    for (int i = degree - 1; i > 0; i--) {
      list[i] -= list[i - 1] + 1;
    }
    try {
      copy.writeGamma(degree);
      copy.writeGamma(list, 0, degree);
      copy.writeGamma(source - node - 1);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    arcs += degree;
    degree = 0;
    compressor.addEmpty(source - node - 1);
    node = source;
  }

  private void sortList() {
    Arrays.sort(list, 0, degree);
    int distinct = 1;
    for (int i = 1; i < degree; i++) {
      if (list[i] != list[distinct - 1]) {
        list[distinct++] = list[i];
      }
    }
    degree = distinct;
    increasing = true;
  }

  /** Gives up, and hands every arc so far to the sort. */
  void moveTo(ArcSorter sorter) throws IOException {
    compressor.close();
    copy.flush();
    StandardBigEndianReader in = new StandardBigEndianReader(BitSource.of(segment.read()));
    for (long source = 0; source < node; source += in.readGamma() + 1) {
      for (long left = in.readGamma(), target = -1; left > 0; left--) {
        target += in.readGamma() + 1;
        sorter.add(source, target, 0);
      }
    }
    for (int i = 0; i < degree; i++) {
      sorter.add(node, list[i], 0);
    }
  }

  /** Adds the last lists, and returns the compressor, which is ready to finish. */
  BvCompressor completed(long nodes) throws IOException {
    if (nodes > node) {
      advanceTo(nodes);
    }
    return compressor;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      compressor.close();
    }
  }
}
