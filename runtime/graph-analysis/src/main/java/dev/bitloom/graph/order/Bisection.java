package dev.bitloom.graph.order;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.spill.Budget;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Halves the nodes again and again, into leaves. Where the work is done, in the heap or from files
 * and on whichever threads, makes no difference to the result.
 */
final class Bisection implements AutoCloseable {
  /** The most nodes of a leaf. */
  static final int LEAF = 32;

  /** Parts take unequal times, so each thread should get this many. */
  private static final int PARTS_PER_THREAD = 8;

  private final Budget budget;
  private final Workers workers;
  private final Progress progress;
  private final PerWorker<ScratchFile.IntReader> readers;
  private final List<Part> onDisk = new ArrayList<>();
  private final Split.Crew alone = new Crew(false);
  private final Split.Crew together = new Crew(true);
  private int[] leaves = {};
  private int depth;

  /** Each node's leaf, of 2<sup>depth</sup>, or -1 if it has no arc to or from another node. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Tree(int[] leaves, int depth) {}

  Bisection(Budget budget, Workers workers, Progress progress) {
    this.budget = budget;
    this.workers = workers;
    this.progress = progress;
    this.readers = new PerWorker<>(budget.threads(), ScratchFile.IntReader::new);
  }

  Tree run(Neighbours graph, long seed) {
    Part all = root(graph, seed);
    leaves = new int[graph.nodes()];
    Arrays.fill(leaves, -1);
    depth = 1;
    while (all.nodes > (long) LEAF << depth) {
      depth++;
    }
    progress.start("bisecting", "steps", (long) all.nodes * depth);
    solve(all);
    return new Tree(leaves, depth);
  }

  /**
   * Reads the nodes in a visit that follows arcs in both directions. The seed picks its first root.
   */
  private Part root(Neighbours graph, long seed) {
    int nodes = graph.nodes();
    long ints = 2 * graph.arcs() + (Part.HEAD + 1L) * nodes;
    Part all =
        Part.bytes(nodes, 2L * nodes, ints) <= budget.bytes()
            ? new Part(0, 0, 2 * nodes, ints, null)
            : onDisk(0, 0, 2 * nodes, ints);
    int[] ranks = new int[nodes];
    int[] queue = new int[nodes];
    Arrays.fill(ranks, -1);
    progress.start("visiting", "nodes", nodes);
    Pace pace = new Pace(progress::advance);
    Neighbours.Reader reader = graph.reader();
    int root = Math.floorMod(HashCommon.murmurHash3(seed), nodes);
    for (int head = 0, found = 0; head < nodes; head++, pace.step()) {
      while (head == found) {
        if (ranks[root] < 0) {
          ranks[root] = found;
          queue[found++] = root;
        }
        root = (root + 1) % nodes;
      }
      if (head % StoredCursor.GROUP == 0) {
        reader.expect(queue, head, found);
      }
      if (reader.moveTo(queue[head], Integer.MAX_VALUE)) {
        int[] into = all.room(reader.count);
        for (int i = 0, at = all.filled() + Part.HEAD; i < reader.count; i++) {
          int owner = reader.terms[i] >>> 1;
          if (ranks[owner] < 0) {
            ranks[owner] = found;
            queue[found++] = owner;
          }
          into[at + i] = 2 * ranks[owner] + (reader.terms[i] & 1);
        }
        all.add(queue[head], reader.count);
      }
    }
    pace.flush();
    return all.seal();
  }

  private Part onDisk(int level, int index, int terms, long ints) {
    try {
      Part part = new Part(level, index, terms, ints, new ScratchFile(budget.directory()));
      onDisk.removeIf(Part::isInHeap);
      onDisk.add(part);
      return part;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Part inHeap(int level, int index, int terms, long ints) {
    return new Part(level, index, terms, ints, null);
  }

  private void solve(Part part) {
    if (!part.isInHeap() && Part.bytes(part.nodes, part.terms, part.ints) > budget.bytes()) {
      split(part, together, this::onDisk).forEach(this::solve);
      return;
    } else if (!part.isInHeap()) {
      part.load(readers.get(0));
    }
    List<Part> parts = List.of(part);
    while (!parts.isEmpty() && parts.size() < PARTS_PER_THREAD * budget.threads()) {
      parts =
          parts.stream()
              .flatMap(each -> split(each, together, Bisection::inHeap).stream())
              .toList();
    }
    List<Part> largestFirst =
        parts.stream().sorted(Comparator.comparingLong(each -> -each.ints)).toList();
    workers.run(largestFirst.size(), (worker, i) -> descend(largestFirst.get((int) i)));
  }

  private void descend(Part part) {
    split(part, alone, Bisection::inHeap).forEach(this::descend);
  }

  /** Returns a part's halves, or none if they are leaves. The part is of no use afterwards. */
  private List<Part> split(Part part, Split.Crew crew, Split.Maker maker) {
    try (part) {
      Split split = new Split(part, crew).run();
      progress.advance(part.nodes);
      if (part.depth + 1 < depth) {
        return split.halves(maker);
      }
      split.assign(leaves);
      return List.of();
    }
  }

  @Override
  public void close() {
    onDisk.forEach(Part::close);
  }

  /** A part on disk is split only by the job's own thread, which is worker 0. */
  private final class Crew implements Split.Crew {
    private final boolean parallel;

    Crew(boolean parallel) {
      this.parallel = parallel;
    }

    @Override
    public void inTurn(Part part, Split.Job job) {
      for (Part.Chunk chunk : part.chunks()) {
        workers.checkRunning();
        run(part, chunk, 0, job);
      }
    }

    @Override
    public void sideBySide(Part part, Split.Job job) {
      if (parallel) {
        workers.run(
            part.chunks().size(),
            (worker, i) -> run(part, part.chunks().get((int) i), worker, job));
      } else {
        inTurn(part, job);
      }
    }

    private void run(Part part, Part.Chunk chunk, int worker, Split.Job job) {
      job.run(
          part.isInHeap() ? chunk.array() : part.read(chunk, readers.get(worker)),
          chunk.length(),
          chunk.first());
    }
  }
}
