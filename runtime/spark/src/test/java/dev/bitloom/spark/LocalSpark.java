package dev.bitloom.spark;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Graphs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** One local session for all tests, in which a task may fail once, and a directory for each. */
abstract class LocalSpark {
  static final long[][] LISTS = Graphs.random(new Random(17), 12_000);

  final SparkSession spark = Sessions.small("local[2,2]").getOrCreate();

  @TempDir Path dir;

  final String at(String name) {
    return "store:" + dir.resolve(name);
  }

  final Dataset<Row> load(String name, String view) {
    return spark.read().format("bitloom").option("view", view).load(at(name));
  }

  /** Returns rows with spaces between their columns and semicolons after them. */
  static String text(Dataset<Row> rows) {
    return rows.collectAsList().stream()
        .map(row -> row.mkString(" ") + ";")
        .collect(Collectors.joining());
  }

  static String text(long[][] lists, LongPredicate source) {
    StringBuilder text = new StringBuilder();
    LongStream.range(0, lists.length)
        .filter(source)
        .forEach(
            node ->
                Arrays.stream(lists[(int) node])
                    .forEach(target -> text.append(node).append(' ').append(target).append(';')));
    return text.toString();
  }

  /** Checks that some work fails, and that its messages have each fragment. */
  static void assertFails(Executable work, String... fragments) {
    String messages =
        Stream.<Throwable>iterate(
                assertThrows(Exception.class, work), Objects::nonNull, Throwable::getCause)
            .map(Throwable::toString)
            .collect(Collectors.joining("\n"));
    for (String fragment : fragments) {
      assertTrue(messages.contains(fragment), () -> "no '" + fragment + "' in: " + messages);
    }
  }
}
