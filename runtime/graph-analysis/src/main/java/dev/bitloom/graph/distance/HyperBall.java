package dev.bitloom.graph.distance;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.view.ArcRanges;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;

/**
 * Estimates the distances between all pairs of nodes with Boldi and Vigna's HyperBall: a
 * HyperLogLog counter for each node, and a round for each distance, until no counter changes.
 *
 * <p>With m registers it needs about {@code 2m + 8} bytes for each node, and each value of the
 * function has a relative standard error of at most about {@code 1.04 / sqrt(m)}. The same graph,
 * registers, seed and {@linkplain #memory memory} give the same result to the last bit, on any
 * number of threads.
 */
public final class HyperBall {
  /** The fewest registers that a counter may have. */
  public static final int MIN_REGISTERS = 16;

  /** The most registers that a counter may have. */
  public static final int MAX_REGISTERS = BigLongs.PAGE * Long.BYTES;

  private static final int FEWEST_BY_DEFAULT = 64;
  private static final int MOST_BY_DEFAULT = 1024;
  private static final double DEFAULT_BYTES = 256 << 20;

  /** About how many nodes and arcs make one piece of work. */
  private static final int PIECE = 1 << 14;

  private static final int MAX_PIECES = 1 << 20;

  private final Graph graph;
  private int registers = MOST_BY_DEFAULT;
  private long seed;
  private int threads = Runtime.getRuntime().availableProcessors();
  private boolean centralities;
  private boolean closeness;
  private OptionalLong memory = OptionalLong.empty();
  private Progress progress = Progress.NONE;

  private HyperBall(Graph graph) {
    this.graph = graph;
    while (registers > FEWEST_BY_DEFAULT
        && Balls.bytes(graph.numNodes(), registers) > DEFAULT_BYTES) {
      registers /= 2;
    }
  }

  /** Prepares a run on a graph. */
  public static HyperBall of(Graph graph) {
    return new HyperBall(graph);
  }

  /**
   * Sets the registers of each counter: four times as many halve the error. The default is the most
   * from 64 to 1,024 that keep the counters within 256 MiB, or else 64.
   *
   * @throws IllegalArgumentException unless it is a power of two from 16 to 32,768
   */
  public HyperBall registers(int registers) {
    if (registers < MIN_REGISTERS || registers > MAX_REGISTERS || Integer.bitCount(registers) > 1) {
      throw new IllegalArgumentException(
          "the registers must be a power of two from "
              + MIN_REGISTERS
              + " to "
              + MAX_REGISTERS
              + ", not "
              + registers);
    }
    this.registers = registers;
    return this;
  }

  /** Returns the registers that each counter will have. */
  public int registers() {
    return registers;
  }

  /**
   * Sets the seed of the hash function; other seeds give independent estimates. The default is 0.
   */
  public HyperBall seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public HyperBall threads(int threads) {
    this.threads = Workers.checkThreads(threads);
    return this;
  }

  /** Sets whether to keep {@linkplain Distances#harmonicCentrality harmonic centralities}. */
  public HyperBall centralities(boolean centralities) {
    this.centralities = centralities;
    return this;
  }

  /**
   * Sets whether to keep each node's {@linkplain Distances#closeness closeness} and {@linkplain
   * Distances#reachable reach}.
   */
  public HyperBall closeness(boolean closeness) {
    this.closeness = closeness;
    return this;
  }

  /**
   * Sets the bytes that the counters and the nodes' sums may take. If whole counters do not fit,
   * slices of them run in turn, with the same standard error. If not even slices of 16 registers
   * fit, the progress hears a warning, and they run all the same. By default the limit is the heap.
   * What is left of it, or else a third of the heap, holds decoded lists.
   */
  public HyperBall memory(long bytes) {
    this.memory = DecodedLists.limit(bytes);
    return this;
  }

  /** Sets who hears of the nodes that are done. Each distance is a stage. */
  public HyperBall progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Estimates the distances. No thread outlives the call.
   *
   * @throws NotEnoughHeapException at once, if the heap cannot hold even the smallest slices
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Distances run() {
    long nodes = graph.numNodes();
    NodeSums.Wanted wanted = new NodeSums.Wanted(centralities, closeness);
    Slices slices = slices(wanted.bytes(nodes));
    // The pieces depend on the graph alone, so their sums are added in one order on any threads.
    int pieces = (int) Math.min(MAX_PIECES, 1 + (nodes + graph.numArcs()) / PIECE);
    long[] cuts = ArcRanges.of(graph, progress).cut(pieces);
    NodeSums.Estimated sums = new NodeSums.Estimated(nodes, wanted);
    Balls balls = new Balls(nodes, slices.registers(), sums);
    double used = Balls.bytes(nodes, slices.registers()) + wanted.bytes(nodes);
    OptionalLong left =
        memory.isPresent() ? OptionalLong.of(memory.getAsLong() - (long) used) : memory;
    DecodedLists lists = DecodedLists.of(graph, DecodedLists.room(left, 0), threads);
    LongUnaryOperator hashes = HyperLogLog.hash(seed);
    DoubleArrayList atDistance = DoubleArrayList.of((double) nodes);
    try (Workers workers = new Workers(threads)) {
      PerWorker<Balls.Spreader> spreaders =
          new PerWorker<>(Math.min(threads, pieces), () -> balls.new Spreader(lists.successors()));
      for (int next = 0; next < slices.count(); next++) {
        int slice = next;
        workers.run(
            pieces,
            (worker, i) -> balls.start(cuts[(int) i], cuts[(int) i + 1], hashes, slices, slice));
        String stage =
            slices.count() == 1 ? "" : "slice " + (slice + 1) + " of " + slices.count() + ", ";
        grow(balls, spreaders, cuts, workers, stage, atDistance);
      }
    }
    double[] pairs = atDistance.toDoubleArray();
    for (int t = 1; t < pairs.length; t++) {
      pairs[t] += pairs[t - 1];
    }
    return new Distances(
        NeighbourhoodFunction.ofEstimates(pairs),
        HyperLogLog.relativeStandardError(registers),
        sums,
        slices.count());
  }

  private Slices slices(double sumBytes) {
    long nodes = graph.numNodes();
    double room = memory.isPresent() ? (double) memory.getAsLong() : Double.POSITIVE_INFINITY;
    Slices slices = Slices.of(nodes, registers, room - sumBytes);
    if (!Heap.fits(Balls.bytes(nodes, slices.registers()) + sumBytes)) {
      // The heap's size, unlike what is free in it, is the same from run to run.
      slices =
          Slices.of(
              nodes, registers, Math.min(room, (double) Heap.granted(Long.MAX_VALUE)) - sumBytes);
    }
    double bytes = Balls.bytes(nodes, slices.registers()) + sumBytes;
    Heap.require(bytes, "HyperBall on " + nodes + " nodes");
    if (bytes > room) {
      progress.warn(
          "HyperBall cannot keep within "
              + memory.orElseThrow()
              + " bytes on "
              + nodes
              + " nodes; it takes the least that it can, "
              + (long) bytes);
    }
    return slices;
  }

  /** Runs one slice to its end, and adds the pairs that it finds to a list by distance. */
  private void grow(
      Balls balls,
      PerWorker<Balls.Spreader> spreaders,
      long[] cuts,
      Workers workers,
      String stage,
      DoubleArrayList atDistance) {
    long nodes = graph.numNodes();
    int pieces = cuts.length - 1;
    double[] gains = new double[pieces];
    for (int next = 1; ; next++) {
      int distance = next;
      progress.start(stage + "distance " + distance, "nodes", nodes);
      workers.run(
          pieces,
          (worker, i) -> {
            spreaders.get(worker).spread(cuts[(int) i], cuts[(int) i + 1]);
            progress.advance(cuts[(int) i + 1] - cuts[(int) i]);
          });
      if (!balls.turn(nodes)) {
        return;
      }
      workers.run(
          pieces,
          (worker, i) -> gains[(int) i] = balls.settle(cuts[(int) i], cuts[(int) i + 1], distance));
      atDistance.size(Math.max(atDistance.size(), distance + 1));
      atDistance.set(distance, atDistance.getDouble(distance) + Arrays.stream(gains).sum());
    }
  }
}
