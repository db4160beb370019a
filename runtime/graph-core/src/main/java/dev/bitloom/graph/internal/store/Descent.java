package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;

import dev.bitloom.graph.internal.format.PropertiesText;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The way from a basename through its labels to their graph, and all that was seen on it. */
final class Descent {
  private static final int MAX_ATTEMPTS = 200;

  private final List<Sighting> seen = new ArrayList<>();

  interface Reading<T> {
    T read(Descent descent) throws IOException;
  }

  /** Reads until no replacement gets in the way. Only then does a result or a fault count. */
  static <T> T untilUndisturbed(GraphStore store, Reading<T> reading) throws IOException {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Descent descent = new Descent();
      Deferred<T> outcome = new Deferred<>(() -> reading.read(descent));
      if (descent.stillHolds()) {
        return outcome.get();
      }
      LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(100L * attempt));
    }
    throw new FileSystemException(
        store.basename().toString(), null, "the graph keeps being replaced as it is opened");
  }

  Layer top(GraphStore store) throws IOException {
    return new Layer(look(store));
  }

  /** Returns the layers from a basename down to the first that has no labels. */
  List<Layer> follow(GraphStore store) throws IOException {
    List<Layer> layers = new ArrayList<>();
    Set<Path> passed = new HashSet<>();
    Layer layer = top(store);
    for (; layer.isLabelled(); layer = under(layer)) {
      if (!passed.add(layer.file(PROPERTIES).toRealPath())) {
        throw layer
            .properties()
            .badValue(
                Layer.UNDERLYING_KEY, "this leads back here in a loop; it must lead to a BV graph");
      }
      layers.add(layer);
    }
    layers.add(layer);
    return layers;
  }

  /** Tells whether no graph on the way has been replaced since it was seen. */
  private boolean stillHolds() throws IOException {
    for (Sighting sighting : seen) {
      if (!sighting.stillHolds()) {
        return false;
      }
    }
    return true;
  }

  private Sighting look(GraphStore store) throws IOException {
    Sighting sighting = Sighting.of(store);
    seen.add(sighting);
    return sighting;
  }

  private Layer under(Layer labels) throws IOException {
    Sighting stated = look(Layer.statedUnderlying(labels.store(), labels.properties()));
    Optional<Layer> copied = copiedAlong(labels, stated);
    if (copied.isPresent()) {
      return copied.get();
    } else if (stated.stamp().isEmpty()) {
      throw new NoSuchFileException(
          stated.store().file(PROPERTIES).toString(),
          null,
          "no such file; it is the underlyinggraph of the labels in " + labels.store().basename());
    }
    return new Layer(stated);
  }

  /**
   * When all files of a graph that Bitloom wrote get a new basename, its properties still name the
   * old underlying graph, which may since have been replaced. Returns the one that came along.
   */
  private Optional<Layer> copiedAlong(Layer labels, Sighting stated) throws IOException {
    GraphStore beside = labels.store().underlying();
    if (labels.properties().text(Layer.LABELS_KEY).isEmpty()
        || stated.store().owner().isEmpty()
        || stated.store().equals(beside)
        || !beside.holdsGraph()) {
      return Optional.empty();
    }
    Layer own = top(beside);
    Optional<Integer> bound = labels.checksum(Layer.BINDING_KEY);
    if (bound.isPresent() ? !bound.equals(arcsChecksum(own)) : !haveSameSize(labels, own)) {
      return Optional.empty();
    }
    if (bound.isEmpty() && stated.stamp().isPresent()) {
      Layer other = new Layer(stated);
      if (haveSameSize(labels, other) && !arcsChecksum(other).equals(arcsChecksum(own))) {
        throw labels
            .properties()
            .badValue(
                Layer.UNDERLYING_KEY,
                "these labels could be for that graph or for "
                    + beside.basename()
                    + "; if they were copied with the latter, set this key to "
                    + labels.store().underlyingName());
      }
    }
    return Optional.of(own);
  }

  private static Optional<Integer> arcsChecksum(Layer layer) {
    return layer.checksum(PropertiesText.checksumKey(GRAPH));
  }

  private static boolean haveSameSize(Layer a, Layer b) {
    return Stream.of("nodes", "arcs")
        .allMatch(key -> a.properties().text(key).equals(b.properties().text(key)));
  }
}
