package dev.bitloom.spark;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/**
 * Spark on the loopback address, with no UI. It serialises with Kryo, which is the stricter, unless
 * the property {@code bitloom.serializer} is {@code Java}.
 */
final class Sessions {
  private Sessions() {}

  static SparkSession.Builder on(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", "false")
        .config(
            "spark.serializer",
            "org.apache.spark.serializer."
                + System.getProperty("bitloom.serializer", "Kryo")
                + "Serializer")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.warehouse.dir", Path.of("target/warehouse").toAbsolutePath().toString())
        .config("spark.hadoop.fs.store.impl", ObjectStore.class.getName());
  }

  /** Makes small graphs take several partitions both ways. */
  static SparkSession.Builder small(String master) {
    return on(master)
        .config("spark.sql.shuffle.partitions", "5")
        .config("spark.sql.adaptive.coalescePartitions.enabled", "false")
        .config("spark.sql.files.maxPartitionBytes", "20000");
  }
}
