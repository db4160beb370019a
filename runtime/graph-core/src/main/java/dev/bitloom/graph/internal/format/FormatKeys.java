package dev.bitloom.graph.internal.format;

import dev.bitloom.bv.BvShape;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The properties that tell a reader how to decode a graph, in the most widely read dialect that can
 * say it. A peer then reads the graph correctly or refuses it, and never misreads it.
 */
public final class FormatKeys {
  private static final String RUST_CODES = "UNARY|GAMMA|DELTA|OMEGA|ZETA[2-7]|PI[1-4]";

  private FormatKeys() {}

  /** Returns the keys and values, in the order in which to write them. */
  public static Map<String, String> of(
      BvShape shape, int maxRefCount, Endianness endianness, BvCodeSet codes) {
    Map<String, String> keys = common(shape, maxRefCount, endianness);
    keys.put("version", Integer.toString(putCodes(keys, endianness, codes).version));
    return keys;
  }

  static Map<String, String> common(BvShape shape, int maxRefCount, Endianness endianness) {
    Map<String, String> keys = new LinkedHashMap<>();
    boolean big = shape.nodes() > Integer.MAX_VALUE;
    keys.put("graphclass", big ? Dialect.WEBGRAPH_BIG_CLASS : Dialect.WEBGRAPH_CLASS);
    keys.put("version", "");
    keys.put("endianness", endianness.name().toLowerCase(Locale.ROOT));
    keys.put("nodes", Long.toString(shape.nodes()));
    keys.put("arcs", Long.toString(shape.arcs()));
    keys.put("windowsize", Integer.toString(shape.window()));
    keys.put("maxrefcount", Integer.toString(maxRefCount));
    keys.put("minintervallength", Integer.toString(shape.minInterval()));
    return keys;
  }

  /** Tells whether no peer can read a graph, so that its properties must define its codes. */
  public static boolean definesCodes(Endianness endianness, BvCodeSet codes) {
    return putCodes(new LinkedHashMap<>(), endianness, codes) == Dialect.BITLOOM;
  }

  private static Dialect putCodes(Map<String, String> keys, Endianness order, BvCodeSet codes) {
    Optional<Map<String, CodeDefinition>> flags = byFlag(codes);
    if (flags.isPresent() && order == Endianness.BIG && putForWebGraph(keys, flags.get())) {
      return Dialect.WEBGRAPH;
    } else if (flags.isPresent() && putForRust(keys, flags.get())) {
      return Dialect.WEBGRAPH_RS;
    }
    keys.put("graphclass", Dialect.BITLOOM_CLASS);
    keys.put(CompressionFlags.KEY, CompressionFlags.DEFINED_CODES);
    for (BvField field : BvField.values()) {
      keys.put(CompressionFlags.DEFINITION_PREFIX + field.key(), codes.get(field).toString());
    }
    return Dialect.BITLOOM;
  }

  /** Returns the codes to name, or nothing if fields that share a flag have different ones. */
  private static Optional<Map<String, CodeDefinition>> byFlag(BvCodeSet codes) {
    Map<String, CodeDefinition> all = new LinkedHashMap<>();
    for (BvField field : BvField.values()) {
      CodeDefinition earlier = all.put(CompressionFlags.flagName(field), codes.get(field));
      if (earlier != null && !earlier.equals(codes.get(field))) {
        return Optional.empty();
      }
    }
    for (BvField field : BvField.values()) {
      // The dialects differ on the count's code once the blocks have a flag, so it stays named.
      if (field != BvField.BLOCK_COUNTS || codes.get(BvField.BLOCKS).equals(BuiltInCodes.GAMMA)) {
        all.remove(CompressionFlags.flagName(field), field.defaultCode());
      }
    }
    return Optional.of(all);
  }

  private static boolean putForWebGraph(
      Map<String, String> keys, Map<String, CodeDefinition> flags) {
    Map<String, String> named = new LinkedHashMap<>();
    long parameter = 3;
    for (Map.Entry<String, CodeDefinition> flag : flags.entrySet()) {
      String name = flagOf(flag.getValue());
      if (flag.getKey().equals("RESIDUALS") && flag.getValue() instanceof BucketCode code) {
        if (name.startsWith("ZETA")) {
          name = "ZETA";
          parameter = Long.numberOfTrailingZeros(code.growth());
        } else if (code.equals(BuiltInCodes.golomb(code.size(0)))) {
          name = "GOLOMB";
          parameter = code.size(0);
        }
      }
      if (!webGraphCodes(flag.getKey()).contains(name) || parameter > Integer.MAX_VALUE) {
        return false;
      }
      named.put(flag.getKey(), name);
    }
    keys.put(CompressionFlags.KEY, joined(named));
    keys.put("zetak", Long.toString(parameter));
    return true;
  }

  private static List<String> webGraphCodes(String field) {
    return switch (field) {
      case "OUTDEGREES", "BLOCKS" -> List.of("GAMMA", "DELTA");
      case "REFERENCES", "BLOCK_COUNT" -> List.of("GAMMA", "DELTA", "UNARY");
      case "RESIDUALS" -> List.of("GAMMA", "DELTA", "ZETA", "GOLOMB", "NIBBLE");
      default -> List.of();
    };
  }

  private static boolean putForRust(Map<String, String> keys, Map<String, CodeDefinition> flags) {
    Map<String, String> named = new LinkedHashMap<>();
    flags.forEach((field, code) -> named.put(field, flagOf(code)));
    String blockCount = named.remove("BLOCK_COUNT");
    if ((blockCount != null && !blockCount.equals(named.get("BLOCKS")))
        || !named.values().stream().allMatch(name -> name.matches(RUST_CODES))) {
      return false;
    }
    keys.put(CompressionFlags.KEY, joined(named));
    return true;
  }

  private static String flagOf(CodeDefinition code) {
    return code.toString().replace("(", "").replace(")", "").toUpperCase(Locale.ROOT);
  }

  /** Joins without spaces, which webgraph-rs would take for part of a name. */
  private static String joined(Map<String, String> flags) {
    return flags.entrySet().stream()
        .map(flag -> flag.getKey() + "_" + flag.getValue())
        .collect(Collectors.joining("|"));
  }
}
