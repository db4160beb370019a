package dev.bitloom.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.distributions.Distribution;
import org.apache.spark.sql.connector.distributions.Distributions;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.SortDirection;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.RequiresDistributionAndOrdering;
import org.apache.spark.sql.connector.write.Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The V2 write behind a save. Spark partitions the arcs by ranges of sources and sorts them, and
 * each task writes a piece.
 */
public final class RangeSink implements TableProvider {
  private static final String JOB = "job";

  /**
   * The saves that are running in this driver. Spark makes a provider itself, and hands it only
   * text.
   */
  private static final Map<String, Job> JOBS = new ConcurrentHashMap<>();

  /** For Spark. */
  public RangeSink() {}

  static void write(Dataset<Row> arcs, WriteOptions options, Staging staging, Splice splice) {
    String id = Staging.newName();
    JOBS.put(id, new Job(arcs.schema(), new Writers(options, staging, arcs.schema()), splice));
    try {
      arcs.write().format(RangeSink.class.getName()).option(JOB, id).mode(SaveMode.Append).save();
    } finally {
      JOBS.remove(id);
    }
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return job(options).schema();
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    return job(properties);
  }

  private static Job job(Map<String, String> options) {
    return Optional.ofNullable(options.get(JOB))
        .map(JOBS::get)
        .orElseThrow(() -> new IllegalArgumentException("the format is called bitloom"));
  }

  private record Writers(WriteOptions options, Staging staging, StructType columns)
      implements DataWriterFactory {
    @Override
    public DataWriter<InternalRow> createWriter(int partition, long task) {
      return new PieceWriter(options, staging, columns);
    }
  }

  @SuppressWarnings("deprecation") // Spark 3.5 still calls schema().
  private record Job(StructType schema, Writers writers, Splice splice)
      implements SupportsWrite, RequiresDistributionAndOrdering, BatchWrite {
    @Override
    public String name() {
      return "bitloom " + writers.options().path();
    }

    @Override
    public Set<TableCapability> capabilities() {
      return Set.of(TableCapability.BATCH_WRITE);
    }

    @Override
    public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
      return new WriteBuilder() {
        @Override
        public Write build() {
          return Job.this;
        }
      };
    }

    /** By the source alone, so that no list is shared between tasks. */
    @Override
    public Distribution requiredDistribution() {
      return Distributions.ordered(new SortOrder[] {ascending(View.SOURCE)});
    }

    @Override
    public SortOrder[] requiredOrdering() {
      // A sum of doubles depends on their order, and rows have none of their own.
      return schema.size() > 2 && schema.apply(2).dataType().equals(DataTypes.DoubleType)
          ? new SortOrder[] {ascending(View.SOURCE), ascending(View.TARGET), ascending(View.LABEL)}
          : new SortOrder[] {ascending(View.SOURCE), ascending(View.TARGET)};
    }

    private static SortOrder ascending(String column) {
      return Expressions.sort(Expressions.column(column), SortDirection.ASCENDING);
    }

    @Override
    public BatchWrite toBatch() {
      return this;
    }

    @Override
    public DataWriterFactory createBatchWriterFactory(PhysicalWriteInfo info) {
      return writers;
    }

    /**
     * Any attempt's piece will do, and one that dies after it was allowed to commit must not end
     * the job.
     */
    @Override
    public boolean useCommitCoordinator() {
      return false;
    }

    @Override
    public void commit(WriterCommitMessage[] messages) {
      try {
        splice.run(Arrays.stream(messages).map(PieceWriter.Piece.class::cast).toList());
      } catch (IOException e) {
        throw Failures.unchecked(e);
      }
    }

    /** The save deletes all pieces, however it ends. */
    @Override
    public void abort(WriterCommitMessage[] messages) {}

    @Override
    public String toString() {
      return name();
    }
  }
}
