package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.NAMES;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;
import static dev.bitloom.graph.internal.store.Parts.UNDERLYING;

import dev.bitloom.graph.internal.format.PropertiesFile;
import dev.bitloom.graph.internal.format.PropertiesText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** One properties file on the way from a basename to a BV graph: that of labels, or the graph's. */
public final class Layer {
  public static final String UNDERLYING_KEY = "underlyinggraph";
  public static final String SPEC_KEY = "labelspec";
  public static final String LABELS_KEY = "labelsversion";
  public static final String NAMES_KEY = "namesversion";

  /** Holds, among the properties of labels, the checksum of the graph that they are for. */
  public static final String BINDING_KEY = PropertiesText.checksumKey(".underlying");

  /** Holds the checksum of a labelspec that says where the decimal point is. */
  public static final String SPEC_CHECKSUM_KEY = PropertiesText.checksumKey("." + SPEC_KEY);

  /** The version of names, and of labels that are whole numbers from 0 up. */
  public static final int VERSION = 1;

  /** The version of labels that are decimals or doubles. */
  public static final int REAL_LABELS_VERSION = 2;

  public static final String LABELLED_CLASS =
      "it.unimi.dsi.webgraph.labelling.BitStreamArcLabelledImmutableGraph";
  public static final String LABELLED_BIG_CLASS =
      "it.unimi.dsi.big.webgraph.labelling.BitStreamArcLabelledImmutableGraph";

  private final Sighting sighting;
  private final PropertiesFile properties;

  Layer(Sighting sighting) throws IOException {
    if (sighting.stamp().isEmpty()) {
      throw sighting.store().missing(PROPERTIES);
    }
    this.sighting = sighting;
    this.properties = PropertiesFile.read(sighting.file(PROPERTIES));
  }

  /** Returns the files that these properties describe. */
  public GraphStore store() {
    return sighting.store();
  }

  /** Returns the properties. */
  public PropertiesFile properties() {
    return properties;
  }

  /** Tells whether these are the properties of labels. */
  public boolean isLabelled() {

    String graphClass = properties.text("graphclass").orElse("").replaceFirst("^class ", "");
    return graphClass.equals(LABELLED_CLASS) || graphClass.equals(LABELLED_BIG_CLASS);
  }

  /** Returns the labelspec, if these are the properties of labels. */
  public Optional<String> labelSpec() {
    return isLabelled() ? Optional.of(properties.required(SPEC_KEY)) : Optional.empty();
  }

  /** Returns the labelspec of a graph with labels, unless it has changed since it was written. */
  public String soundLabelSpec() {
    String spec = properties.required(SPEC_KEY);
    if (checksum(SPEC_CHECKSUM_KEY).filter(sum -> sum != Checksum.of(spec)).isPresent()) {
      throw properties.badValue(
          SPEC_KEY,
          "this is not what the labels were written with; restore it, or if the change is meant, remove "
              + SPEC_CHECKSUM_KEY);
    }
    return spec;
  }

  /** Tells whether the properties claim a names file. */
  public boolean hasNames() {
    return hasNames(properties);
  }

  /** Either of two keys will do, so that damage to one does not lose the names. */
  private static boolean hasNames(PropertiesFile properties) {
    return properties.text(NAMES_KEY).isPresent()
        || properties.text(PropertiesText.checksumKey(NAMES)).isPresent();
  }

  /** Returns the checksum that a key states, if it is there. */
  public Optional<Integer> checksum(String key) {
    Optional<String> text = properties.text(key);
    if (text.isPresent() && !text.get().matches("\\p{XDigit}{8}")) {
      throw properties.badValue(key, "it must be eight hexadecimal digits");
    }
    return text.map(HexFormat::fromHexDigits);
  }

  Sighting sighting() {
    return sighting;
  }

  /** Returns the file to read for a part. */
  Path file(String part) {
    return sighting.file(part);
  }

  /** Returns the file of labels or of names, if it is there and its version can be read. */
  Path attached(String part, String versionKey) throws IOException {
    int newest = versionKey.equals(LABELS_KEY) ? REAL_LABELS_VERSION : VERSION;
    if (properties.count(versionKey, Long.MAX_VALUE, 0) > newest) {
      throw properties.badValue(
          versionKey, "this Bitloom reads up to version " + newest + "; a newer one may read it");
    }
    Path file = file(part);
    if (!Files.exists(file)) {
      throw new NoSuchFileException(
          file.toString(), null, "no such file; put it beside the properties that call for it");
    }
    return file;
  }

  /** Returns the graph that labels name as theirs. Blanks count only if a graph has them. */
  static GraphStore statedUnderlying(GraphStore store, PropertiesFile properties) {
    try {
      Path here = store.file(PROPERTIES);
      GraphStore exact = new GraphStore(here.resolveSibling(properties.untrimmed(UNDERLYING_KEY)));
      return exact.holdsGraph()
              || properties.untrimmed(UNDERLYING_KEY).equals(store.underlyingName())
          ? exact
          : new GraphStore(here.resolveSibling(properties.required(UNDERLYING_KEY)));
    } catch (InvalidPathException e) {
      throw properties.badValue(UNDERLYING_KEY, "this is not a path, or not in this locale");
    }
  }

  /** Tells whether the graph under a basename is the very one that its labels are bound to. */
  private static boolean isCopiedAlong(GraphStore store, PropertiesFile labels) throws IOException {
    for (String state : List.of("", Parts.RETIRED)) {
      Path file = store.file(UNDERLYING + PROPERTIES + state);
      if (labels.text(BINDING_KEY).isPresent()
          && labels.required(UNDERLYING_KEY).endsWith(UNDERLYING)
          && Files.isRegularFile(file)) {
        return labels
            .text(BINDING_KEY)
            .equals(PropertiesFile.read(file).text(PropertiesText.checksumKey(Parts.GRAPH)));
      }
    }
    return false;
  }

  /** Returns the files at a basename, other than the properties, that its properties claim. */
  static List<String> partsOf(GraphStore store, PropertiesFile properties) throws IOException {
    List<String> parts = Parts.OF_ARCS;
    if (properties.text(UNDERLYING_KEY).isPresent()) {
      Path stated = statedUnderlying(store, properties).file(PROPERTIES);
      parts =
          (Places.isSameEntry(stated, store.file(UNDERLYING + PROPERTIES))
                  || isCopiedAlong(store, properties))
              ? Parts.joined(Parts.OF_LABELS, Parts.OF_UNDERLYING)
              : Parts.OF_LABELS;
    }
    return hasNames(properties) ? Parts.joined(parts, List.of(NAMES)) : parts;
  }
}
