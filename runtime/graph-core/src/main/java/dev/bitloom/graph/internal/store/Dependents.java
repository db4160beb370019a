package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.LABELS;
import static dev.bitloom.graph.internal.store.Parts.OFFSETS;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;
import static dev.bitloom.graph.internal.store.Parts.UNDERLYING;

import dev.bitloom.bits.MalformedDataException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the labels of other basenames that writing a graph would leave on the wrong arcs. */
final class Dependents {
  /** What webgraph-rs puts after a basename for the files of its labels. */
  private static final String RUST_LABELS = "-labels";

  private Dependents() {}

  /** Refuses to write a graph that a labelled one has under its own name. */
  static void checkOwner(GraphStore store) throws IOException {
    Optional<GraphStore> owner = store.owner();
    if (owner.isPresent()
        && owner.get().partsIn(owner.get().current(PROPERTIES)).contains(UNDERLYING + GRAPH)) {
      throw new FileSystemException(
          store.basename().toString(),
          null,
          "the labels of " + owner.get().basename() + " depend on this graph; write that instead");
    }
  }

  /**
   * Refuses to replace a graph that labels in the same directory lead to.
   *
   * @param underlyingToo whether the graph under the basename is replaced or deleted as well
   * @param sameArcs whether the arcs stay as they are, which is enough for labels with no checksum
   */
  static void check(GraphStore store, boolean underlyingToo, boolean sameArcs) throws IOException {
    if (!store.holdsGraph() && !(underlyingToo && store.underlying().holdsGraph())) {
      return;
    }
    for (GraphStore labelled : labelledBeside(store)) {
      List<Layer> layers;
      try {
        layers = labelled.leadsTo(store) ? List.of() : new Descent().follow(labelled);
      } catch (FileSystemException | MalformedDataException e) {
        // They depend on no graph that is here now; orphaned() tells of them afterwards.
        continue;
      }
      for (int i = 1; i < layers.size(); i++) {
        GraphStore under = layers.get(i).store();
        boolean survives =
            sameArcs && layers.get(i - 1).properties().text(Layer.BINDING_KEY).isEmpty();
        if (under.leadsTo(store) && survives) {
          break;
        } else if (under.leadsTo(store) || (underlyingToo && under.leadsTo(store.underlying()))) {
          throw refusal(store, labelled.basename());
        }
      }
    }
  }

  /** Returns warnings of labels with no checksum that name a graph which is about to appear. */
  static List<String> orphaned(GraphStore store, boolean underlyingToo) throws IOException {
    List<String> warnings = new ArrayList<>();
    for (GraphStore labelled : labelledBeside(store)) {
      try {
        Layer labels = labelled.describe();
        if (labels.isLabelled()
            && !labelled.leadsTo(store)
            && labels.properties().text(Layer.BINDING_KEY).isEmpty()) {
          GraphStore stated = Layer.statedUnderlying(labelled, labels.properties());
          if (!stated.holdsGraph()
              && (stated.leadsTo(store) || (underlyingToo && stated.leadsTo(store.underlying())))) {
            warnings.add(
                "the labels of "
                    + labelled.basename()
                    + " were for an earlier "
                    + stated.basename()
                    + ", and are now wrong unless this one has the same arcs");
          }
        }
      } catch (FileSystemException | MalformedDataException e) {
        // A file that is only called .labels.
      }
    }
    return warnings;
  }

  private static List<GraphStore> labelledBeside(GraphStore store) throws IOException {
    List<GraphStore> found = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(store.directory())) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(LABELS) && name.length() > LABELS.length()) {
          String basename = name.substring(0, name.length() - LABELS.length());
          sibling(store, basename).ifPresent(found::add);
        }
      }
    } catch (AccessDeniedException e) {
      // A directory may let us write and not list.
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return found;
  }

  /** Returns the graph of a name in the same directory, unless this locale cannot spell it. */
  private static Optional<GraphStore> sibling(GraphStore store, String name) {
    try {
      return Optional.of(new GraphStore(store.file(PROPERTIES).resolveSibling(name)));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  static FileSystemException refusal(GraphStore output, Path labels) {
    return new FileSystemException(
        output.basename().toString(),
        null,
        "the labels of "
            + labels
            + " depend on this graph; choose another output, or move them away");
  }

  /** Returns a warning if webgraph-rs has labels here, which nothing ties to their graph. */
  static Optional<String> staleRustLabels(GraphStore store) {
    GraphStore labels = new GraphStore(store.file(RUST_LABELS));
    boolean isGraph = Files.exists(labels.file(GRAPH)) || labels.underlying().holdsGraph();
    return !isGraph
            && Stream.of(LABELS, OFFSETS, PROPERTIES).map(labels::file).anyMatch(Files::exists)
        ? Optional.of(
            labels.basename()
                + ".* look like webgraph-rs's labels for an earlier "
                + store.basename()
                + ", and would now sit on other arcs; delete them, or write them again")
        : Optional.empty();
  }
}
