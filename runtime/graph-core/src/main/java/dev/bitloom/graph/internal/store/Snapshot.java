package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.LABELS;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.internal.format.BvProperties;
import dev.bitloom.graph.internal.format.PropertiesFile;
import dev.bitloom.graph.internal.format.PropertiesText;
import dev.bitloom.graph.internal.job.Pace;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** All files of one graph, as they were at one moment: its arcs, and any labels and names. */
public final class Snapshot {

  private final List<MappedLayer> layers = new ArrayList<>();
  private final BvProperties properties;

  Snapshot(List<Layer> found) throws IOException {
    this.properties = BvProperties.of(found.get(found.size() - 1).properties());
    for (Layer layer : found) {
      layers.add(new MappedLayer(layer, properties.shape().nodes()));
    }
    properties.checkAgainst(arcs().data());
    for (Layer labels : found.subList(0, found.size() - 1)) {
      checkBelongs(labels);
    }
  }

  private void checkBelongs(Layer labels) throws IOException {
    PropertiesFile stated = labels.properties();
    BvShape shape = properties.shape();
    if (stated.count("nodes", Long.MAX_VALUE, shape.nodes()) != shape.nodes()
        || stated.count("arcs", Long.MAX_VALUE, shape.arcs()) != shape.arcs()) {
      throw stated.badValue(
          Layer.UNDERLYING_KEY,
          "that graph has "
              + shape.nodes()
              + " nodes and "
              + shape.arcs()
              + " arcs, so it is not the one that these labels were written for");
    }
    Optional<Integer> bound = labels.checksum(Layer.BINDING_KEY);
    if (bound.isPresent() && bound.get() != arcsChecksum()) {
      throw stated.badValue(
          Layer.UNDERLYING_KEY,
          "that graph has been replaced since these labels were written for it; restore it, or if"
              + " it has the same arcs, remove the key "
              + Layer.BINDING_KEY);
    }
  }

  /** Returns the stated checksum of the records, or works it out if a peer has rewritten them. */
  private int arcsChecksum() throws IOException {
    Optional<Integer> stated = arcs().layer().checksum(PropertiesText.checksumKey(GRAPH));
    return stated.isPresent() ? stated.get() : Checksum.of(arcs().data(), true, new Pace());
  }

  /** Returns the basename that was opened: for a labelled graph, that of the labels. */
  public Path basename() {
    return layers.get(0).layer().store().basename();
  }

  /** Returns the layers, from that basename down to the arcs. */
  public List<MappedLayer> layers() {
    return Collections.unmodifiableList(layers);
  }

  /** Returns the layer of the records. */
  public MappedLayer arcs() {
    return layers.get(layers.size() - 1);
  }

  /** Returns the outermost layer of labels, if there is one. */
  public Optional<MappedLayer> labels() {
    return layers.size() > 1 ? Optional.of(layers.get(0)) : Optional.empty();
  }

  /** Returns the outermost layer with names, if there is one. */
  public Optional<MappedLayer> named() {
    return layers.stream().filter(each -> each.layer().hasNames()).findFirst();
  }

  /** Returns how to read the records. */
  public BvProperties properties() {
    return properties;
  }

  /** Tells whether writing a graph at a basename replaces this one. */
  public boolean isAt(GraphStore output) throws IOException {
    return layers.get(0).layer().store().leadsTo(output);
  }

  /** Tells whether that is so, and nothing has replaced this one since it was opened. */
  public boolean isStillAt(GraphStore output) throws IOException {
    return isAt(output) && layers.get(0).isCurrent();
  }

  /** Refuses an output that would replace only some of these files, or cannot replace them. */
  public void checkMayWrite(GraphStore output) throws IOException {
    String name = output.basename().toString();
    if (isAt(output)) {
      if (System.getProperty("os.name", "").startsWith("Windows")) {
        throw new FileSystemException(
            name,
            null,
            "Windows cannot replace a graph while it is being read; write to another name");
      }
    } else if (labels().isPresent()) {
      for (MappedLayer each : layers) {
        GraphStore store = each.layer().store();
        if (store.leadsTo(output) || store.leadsTo(output.underlying())) {
          throw Dependents.refusal(output, basename());
        }
      }
    }
  }

  /** Tells whether a file is, or comes to be, one that this graph may have. */
  public boolean mayHave(Path file) throws IOException {
    for (MappedLayer each : layers) {
      if (each.layer().store().mayHave(file)) {
        return true;
      }
    }
    return false;
  }

  /** Returns what is amiss and yet does not mislead Bitloom, a sentence for each. */
  public List<String> doubts() throws IOException {
    List<String> doubts = new ArrayList<>();
    for (int i = 0; i < layers.size() - 1; i++) {
      Layer labels = layers.get(i).layer();
      GraphStore under = layers.get(i + 1).layer().store();
      GraphStore stated = Layer.statedUnderlying(labels.store(), labels.properties());
      if (!stated.leadsTo(under) && !under.leadsTo(stated)) {
        doubts.add(
            "WebGraph would put these labels on "
                + stated.basename()
                + ", not on their own graph; set "
                + Layer.UNDERLYING_KEY
                + "="
                + labels.store().underlyingName()
                + " in "
                + labels.store().file(PROPERTIES));
      } else if (labels.checksum(Layer.BINDING_KEY).isEmpty()) {
        doubts.add(
            labels.store().file(LABELS)
                + " is not bound to a checksum of "
                + under.basename()
                + ", so another graph of the same size in its place would not show");
      }
    }
    return doubts;
  }
}
