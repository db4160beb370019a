package dev.bitloom.graph.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;

/** The properties of a graph in the compact layout. */
public final class CompactKeys {
  static final int VERSION = 3;
  private static final String SUM = PropertiesText.checksumKey(".codes");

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
    keys.put(SUM, checksum(family.codes()));
    return keys;
  }

  /** Tells whether some properties are those of a compact graph. */
  public static boolean describes(PropertiesFile file) {
    return file.text("graphclass").equals(Optional.of(Dialect.BITLOOM_CLASS))
        && file.count("version", Long.MAX_VALUE, 0) == VERSION;
  }

  /** Returns the codes, if the graph is compact. */
  static Optional<CompactFamily> read(PropertiesFile file) {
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
      if (!file.required(SUM).equalsIgnoreCase(checksum(codes))) {
        throw file.badValue(SUM, "the codes have another checksum; restore these properties");
      }
      return Optional.of(new CompactFamily(codes));
    } catch (IllegalArgumentException e) {
      throw file.badValue(key, String.valueOf(e.getMessage()));
    }
  }

  /** Other codes of the same lengths would give other lists, and no error. */
  private static String checksum(List<CodeDefinition> codes) {
    CRC32C sum = new CRC32C();
    codes.forEach(code -> sum.update((code + "\n").getBytes(UTF_8)));
    return PropertiesText.checksum((int) sum.getValue());
  }
}
