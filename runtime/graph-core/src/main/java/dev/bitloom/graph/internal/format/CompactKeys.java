package dev.bitloom.graph.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** The properties of a graph in the compact layout. */
public final class CompactKeys {
  static final int VERSION = 3;
  private static final String SUM = PropertiesText.checksumKey(".format");

  private CompactKeys() {}

  /** Returns the keys and values, in the order in which to write them. */
  public static Map<String, String> of(
      BvShape shape, int maxRefCount, Endianness endianness, CompactFamily family) {
    Map<String, String> keys = FormatKeys.common(shape, maxRefCount, endianness);
    keys.put("graphclass", Dialect.BITLOOM_CLASS);
    keys.put("version", Integer.toString(VERSION));
    keys.put(CompressionFlags.KEY, "BITLOOM_COMPACT");
    for (int i = 0; i < CompactFamily.CODES; i++) {
      keys.put(CompressionFlags.DEFINITION_PREFIX + i, family.codes().get(i).toString());
    }
    keys.put(SUM, checksum(shape, endianness, family.codes()));
    return keys;
  }

  /** Tells whether some properties are those of a compact graph. */
  public static boolean describes(PropertiesFile file) {
    return file.text("graphclass").equals(Optional.of(Dialect.BITLOOM_CLASS))
        && file.count("version", Long.MAX_VALUE, 0) == VERSION;
  }

  /** Returns the codes, if the graph is compact. */
  static Optional<CompactFamily> read(PropertiesFile file, BvShape shape, Endianness endianness) {
    if (!describes(file)) {
      return Optional.empty();
    }
    List<CodeDefinition> codes = new ArrayList<>();
    String key = SUM;
    try {
      while (codes.size() < CompactFamily.CODES) {
        key = CompressionFlags.DEFINITION_PREFIX + codes.size();
        codes.add(CodeDefinition.parse(file.required(key)));
      }
      key = SUM;
      String actual = checksum(shape, endianness, codes);
      if (!file.text(SUM).orElse(actual).equalsIgnoreCase(actual)) {
        throw file.badValue(
            SUM,
            "the counts, the parameters or the codes have been changed; restore these properties");
      }
      return Optional.of(new CompactFamily(codes));
    } catch (IllegalArgumentException e) {
      throw file.badValue(key, String.valueOf(e.getMessage()));
    }
  }

  /** A record states no outdegree, so with other values of these it could give another list. */
  private static String checksum(BvShape shape, Endianness endianness, List<CodeDefinition> codes) {
    CRC32C sum = new CRC32C();
    String order = endianness.name().toLowerCase(Locale.ROOT);
    Stream.concat(
            Stream.of(order, shape.nodes(), shape.arcs(), shape.window(), shape.minInterval()),
            codes.stream())
        .forEach(value -> sum.update((value + "\n").getBytes(UTF_8)));
    return PropertiesText.checksum((int) sum.getValue());
  }
}
