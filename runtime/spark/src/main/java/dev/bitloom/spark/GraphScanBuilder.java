package dev.bitloom.spark;

import dev.bitloom.graph.BvGraph;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.read.LocalScan;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Hears what a query needs. Filters only skip bytes: Spark still applies them all to the rows. */
final class GraphScanBuilder
    implements SupportsPushDownFilters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownAggregates {
  private final GraphTable table;
  private StructType columns;
  private NodeFilter nodes = NodeFilter.ALL;
  private Filter[] pushed = {};
  private int counts;

  GraphScanBuilder(GraphTable table) {
    this.table = table;
    this.columns = table.schema();
  }

  @Override
  public Filter[] pushFilters(Filter[] filters) {
    String column = table.view().ids().get(0);
    pushed =
        Arrays.stream(filters)
            .filter(filter -> !NodeFilter.of(filter, column).isAll())
            .toArray(Filter[]::new);
    nodes =
        Arrays.stream(pushed)
            .map(filter -> NodeFilter.of(filter, column))
            .reduce(NodeFilter.ALL, NodeFilter::and);
    return filters;
  }

  @Override
  public Filter[] pushedFilters() {
    return pushed.clone();
  }

  @Override
  public void pruneColumns(StructType required) {
    columns = required;
  }

  /**
   * No column has nulls, so any plain count is the number of rows. Spark asks only if no filter is
   * left.
   */
  @Override
  public boolean supportCompletePushDown(Aggregation aggregation) {
    return aggregation.groupByExpressions().length == 0
        && Arrays.stream(aggregation.aggregateExpressions())
            .allMatch(
                function ->
                    function instanceof CountStar
                        || (function instanceof Count count
                            && !count.isDistinct()
                            && count.column() instanceof NamedReference));
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    counts = supportCompletePushDown(aggregation) ? aggregation.aggregateExpressions().length : 0;
    return counts > 0;
  }

  @Override
  public Scan build() {
    BvGraph graph = table.graph().arcs();
    return counts == 0
        ? new GraphScan(table, columns, nodes.below(graph.numNodes()), List.of(pushed))
        : new Counted(counts, table.view() == View.ARCS ? graph.numArcs() : graph.numNodes());
  }

  /** One row of counts, from the properties. */
  private record Counted(int columns, long count) implements LocalScan {
    @Override
    public InternalRow[] rows() {
      return new InternalRow[] {
        new GenericInternalRow(Collections.nCopies(columns, count).toArray())
      };
    }

    @Override
    public StructType readSchema() {
      StructType schema = new StructType();
      for (int i = 0; i < columns; i++) {
        schema = schema.add("count" + i, DataTypes.LongType, false);
      }
      return schema;
    }
  }
}
