package dev.bitloom.spark;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** One local session for all tests, in which a task may fail once, and a directory for each. */
abstract class LocalSpark {
  static final long[][] LISTS = Graphs.random(new Random(17), 12_000);

  /** Leads paths to a scheme that only these options define. */
  static final Map<String, String> OWN_SCHEME =
      Map.of(
          "fs.defaultFS",
          "own:///",
          "fs.own.impl",
          OwnStore.class.getName(),
          "fs.own.impl.disable.cache",
          "true");

  /** Local files under the scheme {@code own:}. */
  public static final class OwnStore extends RawLocalFileSystem {
    static final AtomicLong OPENED = new AtomicLong();

    @Override
    public URI getUri() {
      return URI.create("own:///");
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer) throws IOException {
      OPENED.incrementAndGet();
      return super.open(file, buffer);
    }
  }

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
