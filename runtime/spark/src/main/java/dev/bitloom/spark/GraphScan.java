package dev.bitloom.spark;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.scan.Stretch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.SortDirection;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportOrdering;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A query's plan for one view: its partitions, their order and their size. */
final class GraphScan implements Batch, SupportsReportStatistics, SupportsReportOrdering {
  /** For planning, about what a name takes in its file, and in a row. */
  private static final int NAME_BYTES = 24;

  /** Up to this many names are looked up by their ids. More are read in the order of their file. */
  private static final int MAX_LOOKED_UP = 1 << 10;

  private final GraphTable table;
  private final View view;
  private final BvGraph graph;
  private final StructType columns;
  private final NodeFilter nodes;
  private final List<Filter> filters;
  private InputPartition @Nullable [] partitions;

  GraphScan(GraphTable table, StructType columns, NodeFilter nodes, List<Filter> filters) {
    this.table = table;
    this.view = table.view();
    this.graph = table.graph().arcs();
    this.columns = columns;
    this.nodes = nodes;
    this.filters = filters;
  }

  private boolean wants(String... names) {
    return !Collections.disjoint(List.of(names), View.ownNames(columns));
  }

  private boolean isByName() {
    return wants(View.NAME) && nodes.count() > MAX_LOOKED_UP;
  }

  @Override
  public StructType readSchema() {
    return columns;
  }

  @Override
  public String description() {
    return table.name()
        + ", "
        + view.name().toLowerCase(Locale.ROOT)
        + ", PushedFilters: "
        + filters
        + ", ReadSchema: "
        + columns.simpleString();
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public SortOrder[] outputOrdering() {
    return view.ids().stream()
        .takeWhile(column -> wants(column) && !isByName())
        .map(column -> columns.fieldNames()[View.ownNames(columns).indexOf(column)])
        .map(column -> Expressions.sort(Expressions.column(column), SortDirection.ASCENDING))
        .toArray(SortOrder[]::new);
  }

  /**
   * The size is that of the rows. By its few bits, Spark would take a large graph for one to
   * broadcast.
   */
  @Override
  public Statistics estimateStatistics() {
    double share = graph.numNodes() == 0 ? 0 : (double) nodes.count() / graph.numNodes();
    long arcs = share == 1 ? graph.numArcs() : Math.round(graph.numArcs() * share);
    long rows = view == View.ARCS ? arcs : nodes.count();
    double bytes = 0;
    for (String column : View.ownNames(columns)) {
      bytes +=
          column.equals(View.NAME)
              ? (double) NAME_BYTES * rows
              : (double) Long.BYTES
                  * (column.equals(View.SUCCESSORS) || column.equals(View.LABELS)
                      ? arcs + rows
                      : rows);
    }
    return new Estimate(
        OptionalLong.of((long) Math.max(bytes, (double) rows)), OptionalLong.of(rows));
  }

  private record Estimate(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  @Override
  public InputPartition[] planInputPartitions() {
    if (partitions == null) {
      partitions = (view == View.NODES ? ofNodes() : ofRecords()).toArray(InputPartition[]::new);
    }
    return partitions.clone();
  }

  /** Returns the bytes of a partition by Spark's rule for files. */
  private static long partitionBytes(long total) {
    SQLConf settings = SQLConf.get();
    int wanted =
        settings.filesMinPartitionNum().isDefined()
            ? (Integer) settings.filesMinPartitionNum().get()
            : SparkSession.active().sparkContext().defaultParallelism();
    long least =
        settings.filesMaxPartitionNum().isDefined()
            ? total / (Integer) settings.filesMaxPartitionNum().get() + 1
            : 1;
    return Math.max(
        least,
        Math.min(
            settings.filesMaxPartitionBytes(),
            Math.max(settings.filesOpenCostInBytes(), total / wanted + 1)));
  }

  private List<InputPartition> ofRecords() {
    List<Stretch> stretches =
        table.cover(
            nodes.ranges(),
            wants(View.LABEL, View.LABELS),
            bits -> Byte.SIZE * Math.min(Long.MAX_VALUE / 16, partitionBytes(bits / Byte.SIZE)));
    long room = partitionBytes(stretches.stream().mapToLong(Stretch::bits).sum() / Byte.SIZE);
    List<List<Stretch>> groups = new ArrayList<>();
    long used = room;
    long end = -1;
    // The small stretches of a filter share partitions. Those that were cut apart stay apart.
    for (Stretch stretch : stretches) {
      used += stretch.bits() / Byte.SIZE;
      if (groups.isEmpty() || used > room || stretch.start().node() == end) {
        groups.add(new ArrayList<>());
        used = stretch.bits() / Byte.SIZE;
      }
      groups.get(groups.size() - 1).add(stretch);
      end = stretch.end().node();
    }
    return groups.stream().<InputPartition>map(Readers.Records::new).toList();
  }

  private List<InputPartition> ofNodes() {
    long[] ranges = isByName() ? new long[] {0, graph.numNodes()} : nodes.ranges();
    if (ranges.length > 0 && nodes.count() <= MAX_LOOKED_UP) {
      return List.of(new Readers.Nodes(ranges, false));
    }
    int each = wants(View.NAME) ? NAME_BYTES : Long.BYTES;
    List<InputPartition> found = new ArrayList<>();
    long first = ranges.length == 0 ? 0 : ranges[0];
    long end = ranges.length == 0 ? 0 : ranges[ranges.length - 1];
    long step = (partitionBytes((end - first) * each) - 1) / each + 1;
    for (long from = first; from < end; from += step) {
      found.add(new Readers.Nodes(new long[] {from, Math.min(end, from + step)}, isByName()));
    }
    return found;
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    OpenGraph open = table.graph();
    return new Readers(
        Location.of(open.path(), table.options()),
        open.sightings().copy(),
        view,
        columns,
        wants(View.LABEL, View.LABELS));
  }
}
