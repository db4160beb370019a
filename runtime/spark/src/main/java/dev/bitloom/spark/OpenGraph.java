package dev.bitloom.spark;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.spark.hadoop.HadoopFiles;
import dev.bitloom.spark.hadoop.Sightings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** A graph as the driver or one task has opened it. */
record OpenGraph(Path path, Sightings sightings, BvGraph arcs, Optional<LabelledBvGraph> labelled)
    implements Closeable {
  static OpenGraph open(
      String location, Configuration configuration, Sightings sightings, boolean labels)
      throws IOException {
    Path path = HadoopFiles.path(location, configuration, sightings);
    try {
      BvGraph arcs = BvGraph.open(path);
      return new OpenGraph(
          path, sightings, arcs, labels ? LabelledBvGraph.of(arcs) : Optional.empty());
    } catch (IOException | RuntimeException e) {
      path.getFileSystem().close();
      throw e;
    }
  }

  Optional<LabelCodec> codec() {
    return labelled.map(LabelledBvGraph::codec);
  }

  boolean isNamed() {
    return OpenGraphs.filesOf(arcs).named().isPresent();
  }

  /** Closes the streams. The graph opens others if it is read again. */
  @Override
  public void close() throws IOException {
    path.getFileSystem().close();
  }
}
