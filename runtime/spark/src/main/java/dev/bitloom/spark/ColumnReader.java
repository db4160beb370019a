package dev.bitloom.spark;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Message;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Fills the wanted columns, some thousands of rows at a time. */
abstract class ColumnReader implements PartitionReader<ColumnarBatch> {
  static final int ROWS = 1 << 12;

  final OpenGraph graph;
  private final List<String> names;
  private final OnHeapColumnVector[] vectors;
  private final ColumnarBatch batch;

  ColumnReader(OpenGraph graph, StructType columns) {
    this.graph = graph;
    this.names = View.ownNames(columns);
    this.vectors = OnHeapColumnVector.allocateColumns(ROWS, columns);
    this.batch = new ColumnarBatch(vectors);
  }

  /** Returns a column, if it is wanted. */
  final @Nullable WritableColumnVector column(String name) {
    return names.contains(name) ? vectors[names.indexOf(name)] : null;
  }

  /** Appends rows to the columns, and returns how many: 0 only at the end. */
  abstract int fill() throws IOException;

  @Override
  public final boolean next() throws IOException {
    for (OnHeapColumnVector vector : vectors) {
      vector.reset();
    }
    try {
      batch.setNumRows(fill());
    } catch (MalformedDataException e) {
      throw new IOException(Failures.reworded(Message.in(e)), e);
    }
    return batch.numRows() > 0;
  }

  @Override
  public final ColumnarBatch get() {
    return batch;
  }

  @Override
  public final void close() throws IOException {
    batch.close();
    graph.close();
  }
}
