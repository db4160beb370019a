package dev.bitloom.graph.files;

import dev.bitloom.bv.BvShape;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One properties file on the way from a basename to a BV graph: that of labels, or the graph's own.
 *
 * @param files the files that it describes
 * @param generation what {@link GraphFiles#generation} gave before it was read
 * @param properties its contents
 */
public record Layer(GraphFiles files, Object generation, PropertiesFile properties) {
  public static final String UNDERLYING_KEY = "underlyinggraph";
  public static final String SPEC_KEY = "labelspec";
  public static final String LABELS_KEY = "labelsversion";
  public static final String NAMES_KEY = "namesversion";

  /** The version of the labels and of the names that are written, and the newest that is read. */
  public static final int VERSION = 1;

  public static final String LABELLED_CLASS =
      "it.unimi.dsi.webgraph.labelling.BitStreamArcLabelledImmutableGraph";
  public static final String LABELLED_BIG_CLASS =
      "it.unimi.dsi.big.webgraph.labelling.BitStreamArcLabelledImmutableGraph";

  /** Reads the properties of a basename. */
  public static Layer read(GraphFiles files) throws IOException {
    Object generation = files.generation();
    return new Layer(files, generation, PropertiesFile.read(files.existing(GraphFiles.PROPERTIES)));
  }

  /** Returns the layers from a basename down to the first that has no labels. */
  public static List<Layer> follow(GraphFiles files) throws IOException {
    List<Layer> layers = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    Layer layer = read(files);
    for (; layer.isLabelled(); layer = read(layer.underlying())) {
      Path place = layer.files.current(GraphFiles.PROPERTIES).toRealPath();
      if (!seen.add(place)) {
        throw layer.properties.badValue(
            UNDERLYING_KEY, "this leads back here in a loop; it must lead to a BV graph");
      }
      layers.add(layer);
    }
    layers.add(layer);
    return layers;
  }

  /** Tells whether these are the properties of labels. */
  public boolean isLabelled() {
    String graphClass = properties.text("graphclass").orElse("").replaceFirst("^class ", "");
    return graphClass.equals(LABELLED_CLASS) || graphClass.equals(LABELLED_BIG_CLASS);
  }

  private GraphFiles underlying() throws IOException {
    GraphFiles under;
    try {
      Path here = files.file(GraphFiles.PROPERTIES);
      under = new GraphFiles(here.resolveSibling(properties.required(UNDERLYING_KEY)));
    } catch (InvalidPathException e) {
      throw properties.badValue(UNDERLYING_KEY, "this is not a path");
    }
    if (!Files.exists(under.current(GraphFiles.PROPERTIES))) {
      throw new NoSuchFileException(
          under.file(GraphFiles.PROPERTIES).toString(),
          null,
          "no such file; it is the underlyinggraph of the labels in " + files.basename());
    }
    return under;
  }

  /** Tells whether the properties claim a names file. */
  public boolean hasNames() {
    return properties.text(NAMES_KEY).isPresent();
  }

  /** Returns the names file, if it is there and its version can be read. */
  public Path namesFile() throws IOException {
    return attached(GraphFiles.NAMES, NAMES_KEY);
  }

  /** Returns the labels file, if it is there and its version can be read. */
  public Path labelsFile() throws IOException {
    return attached(GraphFiles.LABELS, LABELS_KEY);
  }

  private Path attached(String extension, String versionKey) throws IOException {
    if (properties.count(versionKey, Long.MAX_VALUE, 0) > VERSION) {
      throw properties.badValue(
          versionKey, "this Bitloom reads up to version " + VERSION + "; a newer one may read it");
    }
    Path file = files.current(extension);
    if (!Files.exists(file)) {
      throw new NoSuchFileException(
          file.toString(), null, "no such file; put it beside the properties that call for it");
    }
    return file;
  }

  /** Refuses a graph whose size is not the one that these properties state, if they state one. */
  public void checkCovers(BvShape shape) {
    if (properties.count("nodes", Long.MAX_VALUE, shape.nodes()) != shape.nodes()
        || properties.count("arcs", Long.MAX_VALUE, shape.arcs()) != shape.arcs()) {
      throw properties.badValue(
          UNDERLYING_KEY,
          "that graph has "
              + shape.nodes()
              + " nodes and "
              + shape.arcs()
              + " arcs, so it is not the one that these labels were written for");
    }
  }

  /** Refuses to go on if the graph has been replaced since its properties were read. */
  public void checkUnchanged() throws IOException {
    if (!generation.equals(files.generation())) {
      throw new FileSystemException(
          files.basename().toString(), null, "the graph was replaced as it was opened; try again");
    }
  }
}
