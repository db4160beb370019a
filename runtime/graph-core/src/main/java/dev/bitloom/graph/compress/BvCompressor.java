package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.OrderedTasks;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.write.Rewriting;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes a BV graph: its {@code .graph}, {@code .offsets} and {@code .properties} files.
 *
 * <p>Add the nodes in order, as lists, graphs or ranges, and then call {@link #finish}. Until that
 * returns, any graph at the basename is untouched, so it may be the very graph being read. Closing
 * an unfinished compressor discards its work. A compressor belongs to one thread; interrupting that
 * ends the work with {@link java.util.concurrent.CancellationException}.
 */
public final class BvCompressor implements Closeable {
  private static final long OPEN_ENDED = -1;

  private static final int EMPTY_STRETCH = 1 << 16;
  private static final long[] NO_SUCCESSORS = {};

  private final Path basename;

  /** How the lists are written now, which may be to the draft. */
  private BvOptions options;

  private final long nodes;
  private final GraphOutput output;

  /**
   * Where the lists of a compact graph wait until all have come, since its codes depend on them.
   */
  private @Nullable DraftOutput draft;

  private final OrderedTasks<BvRange> tasks;
  private final Pace pace;
  private @Nullable ListBatch batch;
  private long next;

  private long largestSuccessor = -1;
  private long nodeWithLargest;
  private boolean usable = true;

  BvCompressor(Path basename, long nodes, @Nullable LabelCodec codec, BvOptions options)
      throws IOException {
    this.basename = basename;
    this.options = options.orDraft();
    this.nodes = nodes;
    options.progress().start("compressing", "nodes", nodes < 0 ? Progress.UNKNOWN : nodes);
    this.pace = new Pace(options.progress()::advance);
    this.output = GraphOutput.open(basename, codec, options);
    this.tasks = NodeRanges.tasks(options.threads(), this::splice);
  }

  /**
   * Writes a whole graph, with any labels and names that it has, and returns its statistics. A
   * {@link BvGraph} that is written over the labelled basename that it was opened from keeps those
   * labels.
   */
  public static CompressionStats compress(Graph graph, Path basename, BvOptions options)
      throws IOException {
    if (Rewriting.source(graph, basename) instanceof LabelledGraph labelled) {
      return LabelledCompressor.compress(labelled, labelled.codec(), basename, options);
    }
    try (BvCompressor compressor = create(basename, graph.numNodes(), options)) {
      compressor.nameAs(graph);
      compressor.add(graph);
      return compressor.finish();
    }
  }

  /**
   * Starts a graph with a known number of nodes.
   *
   * @throws java.nio.file.FileAlreadyExistsException if there is a graph, and no leave to overwrite
   * @throws java.nio.file.FileSystemException if another writer has the basename
   */
  public static BvCompressor create(Path basename, long nodes, BvOptions options)
      throws IOException {
    return new BvCompressor(basename, ListChecks.checkNodes(nodes), null, options);
  }

  /** Starts a graph that has as many nodes as are added. {@link #finish} checks the successors. */
  public static BvCompressor create(Path basename, BvOptions options) throws IOException {
    return new BvCompressor(basename, OPEN_ENDED, null, options);
  }

  /** Stores names with the graph. By {@link #finish} there must be one for each node. */
  public void name(NodeNames names) throws IOException {
    output.name(names);
  }

  void nameAs(Graph graph) throws IOException {
    Optional<NodeNames> names = Guard.copyOf(graph::names);
    if (names.isPresent()) {
      name(names.get());
    }
  }

  LabelOutput labels() {
    return output.labels();
  }

  /** Returns the node that the next list is for. */
  public long nextNode() {
    return next;
  }

  /**
   * Adds the next node, whose successors are the first {@code outdegree} of the array.
   *
   * @throws IllegalArgumentException if they are unsorted, repeated or out of range; the message
   *     names the node, and the list can be mended and added again
   */
  public void add(long[] successors, int outdegree) throws IOException {
    ListChecks.check(next, successors, 0, outdegree, bound());
    begin();
    try {
      if (options.threads() == 1) {
        records().stream().add(successors, 0, outdegree);
        pace.step();
      } else {
        batch = batch == null ? new ListBatch(next) : batch;
        if (batch.add(successors, outdegree)) {
          submitBatch();
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (outdegree > 0) {
      noteSuccessor(next, successors[outdegree - 1]);
    }
    next++;
    usable = true;
  }

  /** Adds nodes without successors. A long stretch of them costs little more than its bits. */
  public void addEmpty(long count) throws IOException {
    if (count < 0 || count > bound() - next) {
      throw new IllegalArgumentException(count + " empty nodes do not fit at node " + next);
    }
    long end = next + count;
    if (count >= 2L * EMPTY_STRETCH) {
      begin();
      try {
        submitBatch();
        tasks.drain();
        // An empty record is the same at any node. Only the last range must know where it stands.
        BvRange stretch = emptyStretch();
        for (; end - next >= 2L * EMPTY_STRETCH; next += EMPTY_STRETCH) {
          records().stream().splice(stretch);
          pace.step(EMPTY_STRETCH);
        }
        splice(emptyStretch());
        next += EMPTY_STRETCH;
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
      usable = true;
    }
    while (next < end) {
      add(NO_SUCCESSORS, 0);
    }
  }

  private BvRange emptyStretch() {
    BvRange.Builder builder = BvRange.builder(bound(), next, options);
    for (int i = 0; i < EMPTY_STRETCH; i++) {
      builder.add(NO_SUCCESSORS, 0);
    }
    return builder.build();
  }

  /** Adds a graph's lists, from that of {@link #nextNode} to its last. */
  public void add(Graph graph) throws IOException {
    if (graph.numNodes() < next || graph.numNodes() > bound()) {
      throw new IllegalArgumentException(
          "a graph of " + graph.numNodes() + " nodes cannot follow node " + (next - 1) + " here");
    }
    output.willCopy(graph, next == 0);

    begin();
    try {
      if (next == 0 && graph.numNodes() == nodes && output.awaitsCodes()) {
        options = output.fitTo(graph);
      }
      copy(graph);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    usable = true;
  }

  private void copy(Graph graph) {
    submitBatch();
    tasks.drain();
    if (options.threads() == 1) {
      stream(graph, next, graph.numNodes());
    } else {
      NodeRanges.run(
          tasks,
          next,
          graph.numNodes(),
          graph.numArcs(),
          (from, to) ->
              BvRange.compress(graph, from, to, options, new HubWatch(options.windowSize())),
          (from, to) -> {
            // These are the bits of the range, without the memory that holding them would take.
            records().stream().endChoices();
            stream(graph, from, to);
            records().stream().endChoices();
          });
      if (next == 0) {
        records().checkArcs(graph);
      }
    }
    next = graph.numNodes();
  }

  /** Returns where the lists go. */
  private GraphOutput records() {
    if (!output.awaitsCodes()) {
      return output;
    }
    draft = draft == null ? new DraftOutput(basename, options) : draft;
    return draft.output();
  }

  private void stream(Graph graph, long from, long to) {
    ListScan.run(
        graph,
        from,
        to,
        pace,
        (node, list, at, degree) -> records().stream().add(list, at, degree));
  }

  /**
   * Adds a range that starts at {@link #nextNode}, bit for bit.
   *
   * @throws IllegalArgumentException if it starts elsewhere, or was made with other options
   */
  public void add(BvRange range) throws IOException {
    if (range.parts().labels() != null) {
      throw new IllegalArgumentException(
          "the range has labels, which only a LabelledCompressor keeps");
    }
    addRecords(range);
  }

  void addRecords(BvRange range) throws IOException {
    if (range.from() != next || Math.max(range.to(), range.parts().nodes()) > bound()) {
      throw new IllegalArgumentException(
          "the range of nodes "
              + range.from()
              + " to "
              + range.to()
              + " does not fit at node "
              + next);
    }
    if (!range.parts().format().equals(options.format())) {
      throw new IllegalArgumentException(
          "the range is " + range.parts().format() + ", but the graph is " + options.format());
    }
    begin();
    try {
      submitBatch();
      tasks.drain();
      splice(range);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    next = range.to();
    usable = true;
  }

  /**
   * Syncs the files, puts them in place of any old ones, and returns the statistics.
   *
   * @throws IllegalStateException if fewer nodes were added than announced
   * @throws IllegalArgumentException if a successor is past the last node that was added
   */
  public CompressionStats finish() throws IOException {
    if (next < nodes) {
      throw new IllegalStateException("only " + next + " of the " + nodes + " nodes were added");
    }
    if (largestSuccessor >= next) {
      throw ListChecks.refused(nodeWithLargest, largestSuccessor, -1, next);
    }
    begin();
    try {
      submitBatch();
      tasks.drain();
      pace.flush();
      if (output.awaitsCodes()) {
        records().commit();
        try (BvGraph drafted = Objects.requireNonNull(draft).open()) {
          options = output.fitTo(drafted);
          options.progress().start("compacting", "nodes", next);
          next = 0;
          copy(drafted);
          pace.flush();
        }
      }
      return output.commit();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      close();
    }
  }

  /** Stops the threads, removes the temporary files, and leaves the basename to other writers. */
  @Override
  public void close() throws IOException {
    usable = false;
    tasks.close();
    try (output) {
      if (draft != null) {
        draft.close();
      }
    }
  }

  private long bound() {
    return nodes == OPEN_ENDED ? BvShape.MAX_NODES : nodes;
  }

  /** Starts a change. Unless the caller reaches its end, the compressor stays unusable. */
  private void begin() {
    if (!usable) {
      throw new IllegalStateException("this compressor has finished, failed or been closed");
    }
    usable = false;
  }

  private void submitBatch() {
    ListBatch full = batch;
    batch = null;
    if (full != null) {
      tasks.submit(
          () -> full.compress(bound(), options),
          full.bytesToCompress(),
          () -> splice(full.compress(bound(), options)));
    }
  }

  private void splice(BvRange range) {
    records().stream().splice(range);
    noteSuccessor(range.from(), range.parts().nodes() - 1);
    pace.step(range.stats().nodes());
  }

  private void noteSuccessor(long node, long successor) {
    if (successor > largestSuccessor) {
      largestSuccessor = successor;
      nodeWithLargest = node;
    }
  }
}
