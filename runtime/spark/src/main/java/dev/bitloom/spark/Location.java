package dev.bitloom.spark;

import dev.bitloom.spark.hadoop.HadoopFiles;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** A path, with what a task needs to reach it. */
record Location(String text, Broadcast<SerializableConfiguration> configuration)
    implements Serializable {
  static Location of(Path path, Options options) {
    SparkSession spark = SparkSession.active();
    return new Location(
        path.toString(),
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .broadcast(new SerializableConfiguration(options.hadoop(spark))));
  }

  Configuration hadoop() {
    return configuration.value().value();
  }

  Path path() throws IOException {
    return HadoopFiles.path(text, hadoop());
  }
}
