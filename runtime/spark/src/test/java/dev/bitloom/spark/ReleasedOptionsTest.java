package dev.bitloom.spark;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every option that a release accepted, with each of its constants or else a sample value. */
class ReleasedOptionsTest extends LocalSpark {
  static Stream<Path> lists() throws IOException {
    return Files.list(Shared.root().resolve("generated-tests/fixtures/spark-options"));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void noOptionOfAReleaseIsLost(Path list) throws IOException {
    BvCompressor.compress(Graphs.of(new long[][] {{1}, {}}), dir.resolve("g"), BvOptions.DEFAULT);
    load("g", "nodes").createOrReplaceTempView("v");
    for (String line : Files.readAllLines(list)) {
      String[] words = line.split(" ", 3);
      assertDoesNotThrow(() -> use(words[0], words[1], words[2]), line);
    }
    assertFails(() -> use("read", "view", "unheard"), "unheard");
    assertFails(() -> use("write", "unheard", "1"), "unheard");
  }

  private void use(String action, String option, String value) {
    if (action.equals("read")) {
      spark.read().format("bitloom").option(option, value).load(at("g"));
    } else {
      // A save checks its options, and then finds that it has nothing to do.
      Dataset<Row> arcs = load("g", "arcs");
      if (!value.equals("count")) {
        arcs = arcs.withColumn("label", arcs.col("dst"));
      }
      arcs.write().format("bitloom").mode("ignore").option(option, value).save(at("g"));
    }
  }
}
