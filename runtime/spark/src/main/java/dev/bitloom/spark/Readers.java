package dev.bitloom.spark;

import dev.bitloom.graph.internal.scan.Stretch;
import dev.bitloom.spark.hadoop.Sightings;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Makes each task's reader. */
record Readers(
    Location location, Sightings sightings, View view, StructType columns, boolean labels)
    implements PartitionReaderFactory {
  /** Some stretches of records, in order. */
  record Records(List<Stretch> stretches) implements InputPartition {}

  /**
   * Some nodes.
   *
   * @param ranges the first of each range and the one after its last
   * @param byName whether those are places in the order of the names, and not ids
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Nodes(long[] ranges, boolean byName) implements InputPartition {}

  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return true;
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    throw new UnsupportedOperationException("graphs are read in columns");
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    try {
      OpenGraph graph = OpenGraph.open(location.text(), location.hadoop(), sightings, labels);
      return partition instanceof Records records
          ? new RecordReader(graph, records.stretches(), view, columns)
          : new NodeReader(graph, (Nodes) partition, columns);
    } catch (IOException e) {
      throw Failures.unchecked(e);
    }
  }
}
