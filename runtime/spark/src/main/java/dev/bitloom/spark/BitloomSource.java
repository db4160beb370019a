package dev.bitloom.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * The data source. Spark gives a path's V2 table only two of the four save modes, so a save comes
 * in through {@link #createRelation}, which then starts the V2 write of {@link RangeSink}.
 */
public final class BitloomSource
    implements TableProvider, DataSourceRegister, CreatableRelationProvider {
  private @Nullable GraphTable inferred;

  /** For Spark. */
  public BitloomSource() {}

  @Override
  public String shortName() {
    return "bitloom";
  }

  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    inferred = new GraphTable(options.asCaseSensitiveMap(), null);
    return inferred.schema();
  }

  /** Opens nothing, as the graph may be one that is yet to be saved. */
  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    return inferred == null ? new GraphTable(properties, schema) : inferred;
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> data) {
    Map<String, String> options = new HashMap<>();
    // Spark's map gives its keys in lower case, and Hadoop minds the case.
    scala.collection.immutable.Map<String, String> spelled =
        parameters instanceof CaseInsensitiveMap<String> map ? map.originalMap() : parameters;
    for (scala.collection.Iterator<scala.Tuple2<String, String>> each = spelled.iterator();
        each.hasNext(); ) {
      scala.Tuple2<String, String> option = each.next();
      options.put(option._1(), option._2());
    }
    try {
      new Saving(context.sparkSession(), new WriteOptions(options)).save(data, mode);
    } catch (IOException e) {
      throw Failures.unchecked(e);
    }
    return new BaseRelation() {
      @Override
      public SQLContext sqlContext() {
        return context;
      }

      @Override
      public StructType schema() {
        return data.schema();
      }
    };
  }
}
