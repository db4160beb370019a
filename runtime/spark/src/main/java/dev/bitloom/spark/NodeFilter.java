package dev.bitloom.spark;

import dev.bitloom.bv.BvShape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that filters may let through.
 *
 * @param ranges the first node of each range and the one after its last, all in increasing order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NodeFilter(long[] ranges) {
  static final NodeFilter ALL = between(0, BvShape.MAX_NODES);

  private static NodeFilter between(long from, long to) {
    long first = Math.max(0, from);
    long end = Math.min(BvShape.MAX_NODES, to);
    return new NodeFilter(first < end ? new long[] {first, end} : new long[0]);
  }

  /** Returns no fewer nodes than a filter lets through, where one column holds the node. */
  static NodeFilter of(Filter filter, String column) {
    if (filter instanceof And both) {
      return of(both.left(), column).and(of(both.right(), column));
    } else if (filter instanceof Or either) {
      return covered(List.of(of(either.left(), column), of(either.right(), column)), 1);
    } else if (!Arrays.stream(filter.references())
        .map(View::ownName)
        .toList()
        .equals(List.of(column))) {
      return ALL;
    } else if (filter instanceof EqualTo equal) {
      return around(equal.value(), 0, 1);
    } else if (filter instanceof EqualNullSafe equal) {
      return around(equal.value(), 0, 1);
    } else if (filter instanceof In among) {
      return covered(Arrays.stream(among.values()).map(value -> around(value, 0, 1)).toList(), 1);
    } else if (filter instanceof GreaterThan above) {
      return around(above.value(), 1, BvShape.MAX_NODES);
    } else if (filter instanceof GreaterThanOrEqual above) {
      return around(above.value(), 0, BvShape.MAX_NODES);
    } else if (filter instanceof LessThan below) {
      return around(below.value(), -BvShape.MAX_NODES, 0);
    }
    return filter instanceof LessThanOrEqual below
        ? around(below.value(), -BvShape.MAX_NODES, 1)
        : ALL;
  }

  private static NodeFilter around(@Nullable Object value, long from, long to) {
    if (!(value instanceof Long number)) {
      return value == null ? between(0, 0) : ALL;
    }
    long bounded = Math.max(-1, Math.min(BvShape.MAX_NODES - 1, number));
    return between(bounded + from, bounded + to);
  }

  NodeFilter and(NodeFilter other) {
    return covered(List.of(this, other), 2);
  }

  /** Returns the nodes that at least this many of some filters let through. */
  private static NodeFilter covered(List<NodeFilter> filters, int least) {
    NavigableMap<Long, Integer> changes = new TreeMap<>();
    for (NodeFilter filter : filters) {
      for (int i = 0; i < filter.ranges.length; i++) {
        changes.merge(filter.ranges[i], i % 2 == 0 ? 1 : -1, Integer::sum);
      }
    }
    LongStream.Builder bounds = LongStream.builder();
    int depth = 0;
    for (Map.Entry<Long, Integer> change : changes.entrySet()) {
      if ((depth >= least) != (depth + change.getValue() >= least)) {
        bounds.add(change.getKey());
      }
      depth += change.getValue();
    }
    return new NodeFilter(bounds.build().toArray());
  }

  /** Returns the same within a graph of this many nodes. */
  NodeFilter below(long nodes) {
    return and(between(0, nodes));
  }

  long count() {
    return IntStream.range(0, ranges.length / 2)
        .mapToLong(i -> ranges[2 * i + 1] - ranges[2 * i])
        .sum();
  }

  boolean isAll() {
    return count() == BvShape.MAX_NODES;
  }
}
