package dev.bitloom.graph.labels;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.HeapTooSmallException;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvShape;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.OffsetsReader;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a node's labels whenever the cursor under it moves, and checks where they end. */
final class StoredLabelCursor implements LabelledCursor, StoredCursor {
  private static final long UNKNOWN = -1;
  private static final int FIRST_CAPACITY = 16;

  /** Lists of width 0 take no bits, so a node may have this many values more than bits. */
  private static final int FREE_VALUES = 1 << 20;

  private final NodeCursor arcs;
  private final LabelCodec codec;
  private final BitSource source;
  private final StandardBigEndianReader reader;
  private final Supplier<Offsets> indexer;

  /** The offsets, read in step for as long as a scan from node 0 has not jumped. */
  private final @Nullable OffsetsReader offsets;

  private @Nullable Offsets index;
  private long[] values = new long[FIRST_CAPACITY];
  private int[] starts = new int[1];

  /** The node whose labels the reader stands at, during such a scan. */
  private long following;

  private boolean onNode;

  /** Whether the storage or the JVM failed at the last labels, so that a scan must try again. */
  private boolean owesLabels;

  StoredLabelCursor(
      NodeCursor arcs,
      LabelCodec codec,
      BitSource source,
      @Nullable OffsetsReader offsets,
      Supplier<Offsets> indexer) {
    this.arcs = arcs;
    this.codec = codec;
    this.source = source;
    this.reader = new StandardBigEndianReader(source);
    this.offsets = offsets;
    this.indexer = indexer;
  }

  @Override
  public boolean next() {
    onNode = false;
    if ((owesLabels && arcs.node() >= 0) || arcs.next()) {
      load(arcs.node());
    }
    return onNode;
  }

  @Override
  public void seek(long node) {
    arcs.seek(node);
    onNode = false;
    load(node);
  }

  @Override
  public void seekEach(long[] nodes, int from, int count, IntConsumer action) {
    arcs.seekEach(
        nodes,
        from,
        count,
        i -> {
          onNode = false;
          load(nodes[i]);
          action.accept(i);
        });
  }

  @Override
  public void prefetch(long[] nodes, int from, int to) {
    ((StoredCursor) arcs).prefetch(nodes, from, to);
  }

  @Override
  public void proveOffsets(Supplier<Pace> scan) {
    StoredCursor.proveOffsets(arcs, scan);
  }

  @Override
  public int outdegreeOf(long node) {
    return arcs.outdegreeOf(node);
  }

  private void load(long node) {
    owesLabels = false;
    try {
      read(node);
    } catch (UncheckedIOException | Error e) {
      owesLabels = true;
      throw e;
    }
  }

  private void read(long node) {
    boolean inStep = node == following;
    following = UNKNOWN;
    long end = UNKNOWN;
    if (!inStep) {
      index = index == null ? indexer.get() : index;
      reader.position(index.get(node));
      end = index.get(node + 1);
    } else if (offsets != null) {
      if (node == 0) {
        offsets.next();
      }
      end = offsets.next();
    }
    try {
      if (codec.isList()) {
        readLists(arcs.outdegree(), end == UNKNOWN ? source.bitLength().orElseThrow() : end);
      } else {
        readValues(0, arcs.outdegree());
      }
    } catch (MalformedDataException e) {
      throw e.atNode(node);
    } catch (IllegalArgumentException e) {
      throw malformed(e.getMessage() + "; the file is damaged").atNode(node);
    } catch (OutOfMemoryError e) {
      values = new long[FIRST_CAPACITY];
      throw new HeapTooSmallException(
              source.name(),
              reader.position(),
              "the labels do not fit in the heap; raise -Xmx if the graph has such nodes")
          .atNode(node);
    }
    if (end != UNKNOWN && reader.position() != end) {
      throw malformed(
              "the offsets say that the labels end at bit "
                  + end
                  + "; the labels are damaged or belong to another graph, or these are not their offsets, which ",
              Remedy.REINDEX,
              " rebuilds")
          .atNode(node);
    }
    following = inStep ? node + 1 : UNKNOWN;
    onNode = true;
  }

  /** The array grows only as values are read, so a damaged count allocates little. */
  private void readValues(int from, int to) {
    for (int at = from; at < to; ) {
      if (at == values.length) {
        values = Arrays.copyOf(values, (int) Math.min(BvShape.MAX_OUTDEGREE, 2L * at));
      }
      int count = Math.min(to, values.length) - at;
      codec.read(reader, values, at, count);
      at += count;
    }
  }

  private void readLists(int degree, long end) {
    if (starts.length <= degree) {
      starts = new int[degree + 1];
    }
    long most = Math.min(BvShape.MAX_OUTDEGREE, end - reader.position() + FREE_VALUES);
    for (int arc = 0; arc < degree; arc++) {
      long length = codec.readLength(reader);
      if (length < 0 || length > most - starts[arc]) {
        throw malformed("a list of " + length + " values cannot fit here; the file is damaged");
      }
      starts[arc + 1] = starts[arc] + (int) length;
      readValues(starts[arc], starts[arc + 1]);
    }
  }

  private MalformedDataException malformed(Object... problem) {
    return Message.malformedAt(source.name(), reader.position(), problem);
  }

  @Override
  public long bitPosition() {
    return reader.position();
  }

  @Override
  public long node() {
    return onNode ? arcs.node() : -1;
  }

  @Override
  public int outdegree() {
    return onNode ? arcs.outdegree() : 0;
  }

  @Override
  public long[] successors() {
    return arcs.successors();
  }

  @Override
  public long[] labels() {
    return values;
  }

  @Override
  public int labelStart(int arc) {
    Objects.checkIndex(arc, outdegree() + 1);
    return codec.isList() ? starts[arc] : arc;
  }

  @Override
  public double weight(int arc) {
    // The default checks the arc, but takes every label for a whole number.
    LabelledCursor.super.weight(arc);
    return codec.toWeight(values[labelStart(arc)]);
  }
}
