package dev.bitloom.graph.internal.store;

import dev.bitloom.bits.BitWriter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that a graph may have, as what follows its basename. */
public final class Parts {
  public static final String GRAPH = ".graph";
  public static final String OFFSETS = ".offsets";
  public static final String PROPERTIES = ".properties";
  public static final String LABELS = ".labels";
  public static final String LABEL_OFFSETS = ".labeloffsets";
  public static final String NAMES = ".names";
  public static final String INDEX = ".index";
  public static final String LABEL_INDEX = ".labelindex";

  /** Follows a labelled graph's basename in that of the graph under it, as in WebGraph. */
  public static final String UNDERLYING = "-underlying";

  /** Ends the name of a whole, synced file that a {@link Switch} has yet to put in place. */
  static final String PENDING = ".pending";

  /** Ends the name of properties that a {@link Switch} has given up and not yet deleted. */
  static final String RETIRED = ".replaced";

  static final List<String> OF_ARCS = List.of(GRAPH, OFFSETS);
  static final List<String> OF_LABELS = List.of(LABELS, LABEL_OFFSETS);
  static final List<String> OF_PLAIN_GRAPH = joined(OF_ARCS, List.of(PROPERTIES));
  static final List<String> OF_UNDERLYING = under(OF_PLAIN_GRAPH);

  /** Our own caches. They come with a graph, but its properties do not vouch for them. */
  static final List<String> INDEXES = List.of(INDEX, UNDERLYING + INDEX, LABEL_INDEX);

  /** All parts, in the order in which they are put in place. The properties come last. */
  static final List<String> ALL =
      Stream.of(
              OF_LABELS,
              List.of(LABEL_INDEX),
              under(List.of(GRAPH, OFFSETS, INDEX, PROPERTIES)),
              List.of(NAMES, GRAPH, OFFSETS, INDEX, PROPERTIES))
          .flatMap(List::stream)
          .toList();

  private static final List<String> GRAPH_CACHES = List.of(".obl", ".ef", ".dcf");

  private Parts() {}

  /** Returns what the peers derive from a part, and would trust after it has changed. */
  static List<String> cachesOf(String part) {
    return switch (part) {
      case GRAPH -> GRAPH_CACHES;
      case UNDERLYING + GRAPH -> under(GRAPH_CACHES);
      case LABELS -> List.of(".labelobl");
      default -> List.of();
    };
  }

  /** Returns the index of a part, if it is one of records or of labels. */
  static Optional<String> indexOf(String part) {
    return part.equals(LABELS)
        ? Optional.of(LABEL_INDEX)
        : part.endsWith(GRAPH) ? Optional.of(part.replace(GRAPH, INDEX)) : Optional.empty();
  }

  /** Returns all parts, and all that the peers derive from them. */
  public static List<String> withCaches() {
    return withCaches(ALL);
  }

  static List<String> withCaches(List<String> parts) {
    return joined(parts, parts.stream().flatMap(part -> cachesOf(part).stream()).toList());
  }

  static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static List<String> under(List<String> parts) {
    return parts.stream().map(part -> UNDERLYING + part).toList();
  }

  /** Pads a finished bit stream to whole 64-bit words, which webgraph-rs reads, and flushes it. */
  public static void pad(BitWriter writer) throws IOException {
    writer.writeBits(0, (int) -writer.writtenBits() & (Long.SIZE - 1));
    writer.flush();
  }
}
