package dev.bitloom.graph.sort;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.spill.ArcSorter;
import dev.bitloom.graph.internal.spill.ArcStream;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.internal.store.Draft;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Reservation;
import dev.bitloom.graph.internal.write.Labels;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.names.NodeNames;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph from arcs that come in any order, with repeats, and that need not fit in memory.
 *
 * <p>Until {@link #finish} returns, any graph at the basename is untouched. No other writer can
 * have the basename until the builder is closed, which also removes its temporary files. A builder
 * belongs to one thread; interrupting that ends the work with {@link
 * java.util.concurrent.CancellationException}.
 */
public final class GraphBuilder implements Closeable {
  /** The heap to allow for each compressing thread, which holds a few batches of lists. */
  private static final long BYTES_PER_THREAD = 32 << 20;

  private static final BigDecimal MAX_NATURAL = BigDecimal.valueOf(Long.MAX_VALUE - 1);

  private final Path basename;
  private final Reservation reservation;
  private final BuildOptions options;
  private final LabelMerge merge;
  private final boolean lists;
  private final BvOptions compression;
  private @Nullable LabelCodec codec;
  private ArcSorter sorter;

  /** From the first weight that the codec's kind of number cannot hold, all arcs wait here. */
  private @Nullable WeightedArcs weighted;

  private @Nullable SortedStart start;
  private @Nullable NodeNames names;
  private long added;
  private long largestNode = -1;
  private long labelBound;
  private boolean anyNegative;
  private final boolean takesWholeNumbers;
  private boolean usable = true;

  private GraphBuilder(
      Path basename, @Nullable LabelCodec codec, LabelMerge merge, BuildOptions options)
      throws IOException {

    ScratchFile.checkDirectory(options.tempDir());
    this.basename = basename;
    this.options = options;
    this.codec = codec;
    this.lists = codec != null && codec.isList();
    this.merge = merge;
    this.takesWholeNumbers = codec == null || !Weights.areReal(codec);
    this.sorter = newSorter();
    BvOptions given = options.compression();
    this.compression = given.withThreads(Heap.threadsThatFit(given.threads(), BYTES_PER_THREAD));
    // An output that cannot be written should be found now, not after hours of sorting.
    this.reservation = new GraphStore(basename).reserve(given.overwrite(), given);
    try {
      reservation.check(codec != null, false);
    } catch (IOException | RuntimeException e) {
      reservation.close();
      throw e;
    }
  }

  /** A sum of doubles depends on its order, so those are merged only once all runs are. */
  private ArcSorter newSorter() {
    LabelCodec labels = codec;
    boolean late = lists || (labels != null && Weights.areDoubles(labels));
    return new ArcSorter(
        new Budget(options.memory(), options.compression().threads(), options.tempDir()),
        labels != null,
        arcs -> late ? arcs : new DistinctArcs(arcs, labels, merge));
  }

  private ArcStream sorted() {
    return codec != null && Weights.areDoubles(codec)
        ? new DistinctArcs(sorter.stream(), codec, merge)
        : sorter.stream();
  }

  /** Starts a graph without labels. */
  public static GraphBuilder create(Path basename, BuildOptions options) throws IOException {
    return new GraphBuilder(basename, null, LabelMerge.FIRST, options);
  }

  /**
   * Starts a labelled graph. If the merged labels outgrow the codec, it is {@linkplain
   * LabelCodec#widenedTo widened}.
   *
   * @throws IllegalArgumentException if the labels are lists, and the merge is not {@code FIRST}
   */
  public static GraphBuilder create(
      Path basename, LabelCodec codec, LabelMerge merge, BuildOptions options) throws IOException {
    Labels.check(codec, merge);
    return new GraphBuilder(basename, codec, merge, options);
  }

  /** Stores names with the graph, one for each node. */
  public void name(NodeNames names) throws IOException {
    reservation.checkNames();
    this.names = names;
  }

  /** Adds an arc. In a labelled graph its label is 1, so that summing counts its repeats. */
  public void add(long source, long target) throws IOException {
    add(source, target, 1);
  }

  /**
   * Adds an arc, with a label that only a labelled graph keeps.
   *
   * @throws IllegalArgumentException if an id is negative, or 2<sup>62</sup> or more
   */
  public void add(long source, long target, long label) throws IOException {
    begin(source, target);
    if (weighted != null && codec != null) {
      weighted.add(source, target, Weights.number(codec, label));
    } else if (start == null || !start.add(source, target)) {
      sort(source, target, label);
    }
    usable = true;
  }

  /**
   * Adds an arc with any weight, which only a labelled graph keeps. Where the weights need it, the
   * graph gets {@linkplain LabelCodec#decimals decimals} in its codec's code; or, if 18 digits
   * cannot hold them all with the point in one place, {@linkplain LabelCodec#doubles doubles}.
   *
   * @throws IllegalArgumentException if the weight is outside the range of doubles, or if the codec
   *     is for lists or is your own, and cannot hold it
   */
  public void add(long source, long target, BigDecimal weight) throws IOException {
    if (codec == null || (weighted == null && takesWholeNumbers && isNatural(weight))) {
      add(source, target, weight.longValue());
      return;
    } else if (weighted == null && !Weights.areDoubles(codec) && Weights.codeOf(codec).isEmpty()) {
      add(source, target, Weights.label(codec, weight));
      return;
    }
    begin(source, target);
    if (weighted == null) {
      weighted = new WeightedArcs(options.tempDir(), compression.progress());
      sorter.finish();
      Pace pace = new Pace();
      for (ArcStream arcs = sorted(); arcs.next(); pace.step()) {
        weighted.add(arcs.source, arcs.target, Weights.number(codec, arcs.label));
      }
      sorter.close();
      sorter = newSorter();
    }
    weighted.add(source, target, weight);
    usable = true;
  }

  private static boolean isNatural(BigDecimal number) {
    return number.signum() >= 0
        && (number.scale() == 0 || number.stripTrailingZeros().scale() <= 0)
        && number.compareTo(MAX_NATURAL) <= 0;
  }

  private void sortWeighted(WeightedArcs waiting, LabelCodec chosen) throws IOException {
    codec = chosen;
    sorter.close();
    sorter = newSorter();
    for (ArcStream arcs = waiting.stream(chosen); arcs.next(); ) {
      sort(arcs.source, arcs.target, arcs.label);
    }
    waiting.close();
  }

  private void sort(long source, long target, long label) throws IOException {
    if (added == 1 && codec == null && options.tuning().isEmpty()) {
      start = new SortedStart(basename, reservation.lendTo(compression), options.tempDir());
      if (start.add(source, target)) {
        return;
      }
    }
    if (start != null) {
      start.moveTo(sorter);
      start.close();
      start = null;
    }
    if (lists) {
      sorter.add(source, target, 1);
    }
    sorter.add(source, target, label);
    // The sum of all magnitudes, which stops at the largest long, bounds every merged label.
    labelBound += Math.min(Math.abs(Math.max(-Long.MAX_VALUE, label)), Long.MAX_VALUE - labelBound);
    anyNegative |= label < 0;
  }

  /** Adds an arc whose label is the values between two indices: one, unless labels are lists. */
  public void add(long source, long target, long[] values, int from, int to) throws IOException {
    Objects.checkFromToIndex(from, to, values.length);
    if (to - from == 1) {
      add(source, target, values[from]);
      return;
    } else if (!lists) {
      throw new IllegalArgumentException("this graph's labels are not lists");
    }
    begin(source, target);
    sorter.add(source, target, to - from);
    for (int i = from; i < to; i++) {
      sorter.add(source, target, values[i]);
    }
    usable = true;
  }

  private void begin(long source, long target) {
    if (source < 0 || target < 0 || (source | target) >= BvShape.MAX_NODES) {
      throw new IllegalArgumentException(
          "the arc from " + source + " to " + target + " has an id outside 0 to 2^62 - 1");
    }
    begin();
    largestNode = Math.max(largestNode, Math.max(source, target));
    added++;
  }

  /** Starts a change. Unless the caller reaches its end, the builder stays unusable. */
  private void begin() {
    if (!usable) {
      throw new IllegalStateException("this builder has finished, failed or been closed");
    }
    usable = false;
  }

  /** Returns how many arcs have been added, with their repeats. */
  public long added() {
    return added;
  }

  /** Returns the fewest nodes that the graph can have: the largest id so far, plus one. */
  public long nodes() {
    return largestNode + 1;
  }

  /**
   * Writes the graph, puts its files in place of any old ones, and returns the statistics.
   *
   * @param nodes at least {@link #nodes()}; any more are isolated
   */
  public CompressionStats finish(long nodes) throws IOException {
    if (nodes < nodes()) {
      throw new IllegalArgumentException("a graph of " + nodes + " nodes has no " + largestNode);
    }
    begin();
    try {
      checkRoom(nodes);
      if (start != null) {
        return finish(start.completed(nodes), names);
      }
      if (weighted != null && codec != null) {
        sortWeighted(weighted, weighted.codec(codec));
      }
      sorter.finish();
      BvOptions chosen =
          reservation.lendTo(
              options.tuning().isPresent() ? tuned(nodes, compression) : compression);
      LabelCodec labels = codec == null ? null : widened(codec);
      return labels == null
          ? write(basename, nodes, names, chosen)
          : writeLabelled(nodes, labels, chosen);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      close();
    }
  }

  /** Even a node without arcs takes one bit, and three more in the offsets. */
  private void checkRoom(long nodes) throws IOException {
    Path directory = basename.toAbsolutePath().resolveSibling("");
    long free = nodes > Integer.MAX_VALUE ? Files.getFileStore(directory).getUsableSpace() : nodes;
    if (nodes / 2 > free) {
      throw new FileSystemException(
          basename.toString(),
          null,
          nodes + " nodes take at least " + nodes / 2 + " bytes, and the disk has " + free);
    }
  }

  private BvOptions tuned(long nodes, BvOptions given) throws IOException {
    try (Draft draft = new Draft(options.tempDir())) {
      BvOptions quick = BvOptions.DEFAULT.withThreads(given.threads());
      write(draft.basename(), nodes, null, quick.withProgress(given.progress()));
      try (BvGraph graph = BvGraph.open(draft.basename())) {
        return options.tuning().orElseThrow().apply(given, graph);
      } catch (ClosedByInterruptException e) {
        throw Interrupts.cancelled();
      }
    }
  }

  private LabelCodec widened(LabelCodec given) {
    if (lists
        || Weights.widened(given, anyNegative ? -labelBound : 0, labelBound)
            .spec()
            .equals(given.spec())) {
      return given;
    }
    long least = 0;
    long largest = 0;
    Pace pace = new Pace();
    for (ArcStream arcs = sorted(); arcs.next(); pace.step()) {
      least = Math.min(least, arcs.label);
      largest = Math.max(largest, arcs.label);
    }
    return Weights.widened(given, least, largest);
  }

  private CompressionStats write(Path to, long nodes, @Nullable NodeNames named, BvOptions chosen)
      throws IOException {
    try (BvCompressor compressor = BvCompressor.create(to, nodes, chosen)) {
      SortedLists sorted = new SortedLists(sorted(), lists);
      while (sorted.next()) {
        compressor.addEmpty(sorted.skipped);
        compressor.add(sorted.successors, sorted.degree);
      }
      compressor.addEmpty(nodes - sorted.end);
      return finish(compressor, named);
    }
  }

  private static CompressionStats finish(BvCompressor compressor, @Nullable NodeNames named)
      throws IOException {
    if (named != null) {
      compressor.name(named);
    }
    return compressor.finish();
  }

  private CompressionStats writeLabelled(long nodes, LabelCodec labels, BvOptions chosen)
      throws IOException {
    try (LabelledCompressor compressor =
        LabelledCompressor.create(basename, nodes, labels, chosen)) {
      if (names != null) {
        compressor.name(names);
      }
      SortedLists sorted = new SortedLists(sorted(), lists);
      IntUnaryOperator starts = arc -> lists ? sorted.starts[arc] : arc;
      while (sorted.next()) {
        compressor.addEmpty(sorted.skipped);
        compressor.add(sorted.successors, sorted.degree, sorted.values, starts);
      }
      compressor.addEmpty(nodes - sorted.end);
      return compressor.finish();
    }
  }

  /** Stops the threads, and removes the temporary files. */
  @Override
  public void close() throws IOException {
    usable = false;
    ArcSorter last = sorter;
    WeightedArcs waiting = weighted;
    try (reservation;
        last;
        waiting) {
      if (start != null) {
        start.close();
      }
    }
  }
}
