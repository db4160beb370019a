package dev.bitloom.spark;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.scan.Marks;
import dev.bitloom.graph.internal.scan.Stretch;
import dev.bitloom.spark.hadoop.HadoopFiles;
import dev.bitloom.spark.hadoop.Sightings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * One view of a stored graph. The graph is opened when it is first needed, and is planned at most
 * once.
 */
final class GraphTable implements SupportsRead {
  private final Map<String, String> given;
  private final @Nullable StructType stated;
  private final Map<Boolean, Marks> marks = new HashMap<>();

  /** Spark 3.5 does not tell a source whose {@code load} it serves, so this may be another's. */
  private final SparkSession session = SparkSession.active();

  private @Nullable OpenGraph graph;

  /** Takes the schema that the user has stated, or that of rows to save, if there is one. */
  GraphTable(Map<String, String> given, @Nullable StructType stated) {
    this.given = given;
    this.stated = stated;
  }

  Options options() {
    return new Options(given, "reading", "view", "noLabels");
  }

  View view() {
    return options().choice("view", List.of(View.values())).orElse(View.ARCS);
  }

  synchronized OpenGraph graph() {
    if (graph == null) {
      boolean labels = !options().flag("noLabels") && view() != View.NODES;
      try (OpenGraph opened =
          OpenGraph.open(options().path(), options().hadoop(session), new Sightings(), labels)) {
        graph = opened;
      } catch (IOException e) {
        throw Failures.unchecked(e);
      }
    }
    return graph;
  }

  /** Covers ranges of nodes with stretches, with or without their labels. */
  synchronized List<Stretch> cover(long[] ranges, boolean labels, LongUnaryOperator size) {
    try (OpenGraph open = graph()) {
      Marks known = marks.get(labels);
      if (known == null) {
        known = Marks.of(open.arcs(), open.labelled().filter(present -> labels), Failures::warn);
        marks.put(labels, known);
      }
      return known.cover(ranges, size);
    } catch (MalformedDataException e) {
      throw Failures.reworded(e);
    } catch (IOException e) {
      throw Failures.unchecked(e);
    }
  }

  @Override
  public String name() {
    return "bitloom " + new CaseInsensitiveStringMap(given).get("path");
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 still calls this one.
  public StructType schema() {
    return stated == null ? ownSchema() : stated;
  }

  private StructType ownSchema() {
    return view().schema(graph().codec(), graph().isNamed());
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    checkSession();
    StructType own = ownSchema();
    Set<String> seen = new HashSet<>();
    for (StructField column : schema().fields()) {
      if (!seen.add(View.ownName(column.name()))) {
        throw new IllegalArgumentException("the schema has the column " + column.name() + " twice");
      } else if (Arrays.stream(own.fields())
          .noneMatch(
              field ->
                  field.name().equals(View.ownName(column.name()))
                      && field
                          .dataType()
                          .simpleString()
                          .equals(column.dataType().simpleString()))) {
        throw new IllegalArgumentException(
            "the graph has no column "
                + column.name()
                + " of type "
                + column.dataType().simpleString()
                + "; its columns are "
                + own.simpleString());
      }
    }
    return new GraphScanBuilder(this);
  }

  /** While a query is planned its own session is active, and must mean the same by the path. */
  private void checkSession() {
    SparkSession planning = SparkSession.active();
    if (planning.equals(session)) {
      return;
    }
    try {
      Path loaded = HadoopFiles.path(options().path(), options().hadoop(session));
      Path meant = HadoopFiles.path(options().path(), options().hadoop(planning));
      if (!loaded.equals(meant)) {
        throw new IllegalArgumentException(
            "the path "
                + options().path()
                + " is ambiguous: it is "
                + meant
                + " in this query's session, and "
                + loaded
                + " in the one that was active at the load; give it in full, with its scheme");
      }
    } catch (IOException e) {
      throw Failures.unchecked(e);
    }
  }
}
