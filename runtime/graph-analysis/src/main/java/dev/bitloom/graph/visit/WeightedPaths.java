package dev.bitloom.graph.visit;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBatchCursor;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Finds the least sums of weights by Dijkstra's method, on one thread. Sums of whole numbers and of
 * decimals are exact. Interrupting the thread ends a search with {@link
 * java.util.concurrent.CancellationException}.
 *
 * <pre>{@code
 * List<WeightedPaths.Step> route = WeightedPaths.of(graph).between(from, to);
 * }</pre>
 *
 * <p>Time and memory grow with what a search touches. But a negative weight anywhere could make it
 * wrong, so if the codec can hold one, the first search scans the labels and refuses any.
 */
public final class WeightedPaths {
  /** About what a node that has been reached takes, in the table and in the queue. */
  private static final int BYTES_PER_NODE = 96;

  private static final int MAX_REACHED = 1 << 29;

  private final LabelledGraph graph;
  private final LabelCodec codec;
  private Progress progress = Progress.NONE;
  private boolean checked;

  /**
   * A node, and the least sum of weights that leads to it.
   *
   * @param distance has no zero at the end of its fraction
   */
  public record Step(long node, BigDecimal distance) {}

  private WeightedPaths(LabelledGraph graph) {
    this.graph = Weights.of(graph, "the graph");
    this.codec = graph.codec();
  }

  /**
   * Prepares searches in a graph.
   *
   * @throws IllegalArgumentException if its labels are lists
   */
  public static WeightedPaths of(LabelledGraph graph) {
    return new WeightedPaths(graph);
  }

  /** Sets who hears of the nodes that are done. */
  public WeightedPaths progress(Progress progress) {
    this.progress = Objects.requireNonNull(progress);
    return this;
  }

  /**
   * Reports all that some roots lead to, by distance and then by id, until the listener returns
   * false. A distance is from the nearest root.
   *
   * @throws IndexOutOfBoundsException if a root is not a node
   * @throws IllegalArgumentException if a weight is negative, or a distance outgrows a label's 64
   *     bits
   */
  public void visit(long[] roots, Predicate<Step> listener) {
    Search search = new Search(roots);
    LongArrayList level = new LongArrayList();
    for (boolean more = true; more && search.hasNext(); level.clear()) {
      long distance = search.nextDistance();
      // Arcs of weight 0 can find a lower id after a higher one.
      while (search.hasNext() && search.nextDistance() == distance) {
        level.add(search.settleNext());
      }
      level.unstableSort(null);
      BigDecimal number = number(distance);
      for (int i = 0; more && i < level.size(); i++) {
        more = listener.test(new Step(level.getLong(i), number));
      }
    }
    search.pace.flush();
  }

  /**
   * Returns a path with the least sum of weights, both ends included, or nothing if there is none.
   * It throws as {@link #visit} does.
   */
  public List<Step> between(long from, long to) {
    Visits.checkNode(to, graph);
    Search search = new Search(from);
    boolean found = false;
    while (!found && search.hasNext()) {
      found = search.settleNext() == to;
    }
    search.pace.flush();
    List<Step> path = new ArrayList<>();
    for (int at = found ? search.places.get(to) : -1; at >= 0; at = search.parents.getInt(at)) {
      path.add(new Step(search.nodes.getLong(at), number(search.distances.getLong(at))));
    }
    Collections.reverse(path);
    return List.copyOf(path);
  }

  private BigDecimal number(long distance) {
    BigDecimal number = Weights.number(codec, distance).stripTrailingZeros();
    return number.scale() < 0 ? number.setScale(0, RoundingMode.UNNECESSARY) : number;
  }

  private void checkSigns() {
    if (checked || !Weights.mayBeNegative(codec)) {
      return;
    }
    progress.start("checking weights", "nodes", graph.numNodes());
    Pace pace = new Pace(progress::advance);
    for (LabelledBatchCursor batch = graph.labelledBatches();
        batch.next();
        pace.step(batch.nodes())) {
      int[] starts = batch.starts();
      long[] labels = batch.labels();
      for (int arc = starts[0], i = 0; arc < starts[batch.nodes()]; arc++) {
        if (codec.toWeight(labels[arc]) < 0) {
          while (starts[i + 1] <= arc) {
            i++;
          }
          throw Weights.negative(graph, batch.firstNode() + i, batch.targets()[arc], labels[arc]);
        }
      }
    }
    pace.flush();
    checked = true;
  }

  /** Distances are labels. The bits of doubles from 0 up are in the order of their numbers too. */
  private final class Search {
    /** Each node that has been reached has a place in the three lists. */
    final Long2IntOpenHashMap places = new Long2IntOpenHashMap();

    final LongArrayList nodes = new LongArrayList();
    final LongArrayList distances = new LongArrayList();
    final IntArrayList parents = new IntArrayList();
    final Pace pace;
    private final NearestFirst queue = new NearestFirst();
    private final boolean doubles = Weights.areDoubles(codec);
    private final LabelledCursor cursor = graph.cursor();

    Search(long... roots) {
      Interrupts.check();
      places.defaultReturnValue(-1);
      for (long root : roots) {
        offer(Visits.checkNode(root, graph), 0, -1);
      }
      checkSigns();
      Visits.proveOffsets(graph.underlying(), cursor, progress);
      progress.start(Visits.STAGE, "nodes", Progress.UNKNOWN);
      pace = new Pace(progress::advance);
    }

    /** Drops the entries that a shorter way has overtaken. */
    boolean hasNext() {
      while (!queue.isEmpty() && queue.distance() != distances.getLong(queue.place())) {
        queue.remove();
      }
      return !queue.isEmpty();
    }

    long nextDistance() {
      return queue.distance();
    }

    long settleNext() {
      int place = queue.place();
      long distance = queue.distance();
      queue.remove();
      long node = nodes.getLong(place);
      if (distance
          == (doubles ? Double.doubleToLongBits(Double.POSITIVE_INFINITY) : Long.MAX_VALUE)) {
        throw new IllegalArgumentException(
            "the weights on the way to node " + node + " add up past what 64 bits can hold");
      }
      cursor.seek(node);
      long[] successors = cursor.successors();
      long[] labels = cursor.labels();
      for (int arc = 0; arc < cursor.outdegree(); arc++) {
        offer(successors[arc], sum(distance, labels[arc]), place);
      }
      pace.step();
      return node;
    }

    /** A sum that is too large stops at the limit, which is an error only if no way is shorter. */
    private long sum(long distance, long label) {
      return doubles
          ? Double.doubleToLongBits(codec.toWeight(distance) + codec.toWeight(label))
          : distance + Math.min(label, Long.MAX_VALUE - distance);
    }

    private void offer(long node, long distance, int parent) {
      int place = places.get(node);
      if (place < 0) {
        place = nodes.size();
        if (place == MAX_REACHED) {
          throw new IllegalArgumentException("a weighted search can reach at most 2^29 nodes");
        } else if (Integer.bitCount(place) == 1) {
          Heap.require(
              (double) BYTES_PER_NODE * place, "a weighted search past " + place + " nodes");
        }
        places.put(node, place);
        nodes.add(node);
        distances.add(distance);
        parents.add(parent);
      } else if (distance < distances.getLong(place)) {
        distances.set(place, distance);
        parents.set(place, parent);
      } else {
        return;
      }
      queue.add(distance, place);
    }
  }
}
