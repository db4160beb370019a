package dev.bitloom.graph.internal.format;

import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.PrimitiveCode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The codes that a graph's properties name.
 *
 * @param codes the code of each field
 * @param deltaOffsets whether offsets are in the delta code instead of gamma
 */
record CompressionFlags(BvCodeSet codes, boolean deltaOffsets) {
  static final String KEY = "compressionflags";

  /** The flag of graphs that define each field's code under {@link #DEFINITION_PREFIX}. */
  static final String DEFINED_CODES = "BITLOOM_CODES";

  static final String DEFINITION_PREFIX = "code.";

  private static final Pattern FLAG =
      Pattern.compile(
          "(OUTDEGREES|REFERENCES|BLOCK_COUNT|BLOCKS|INTERVALS|RESIDUALS|OFFSETS)_"
              + "(UNARY|GAMMA|DELTA|OMEGA|NIBBLE|GOLOMB|ZETA[1-7]?|PI[1-4])");

  static CompressionFlags read(PropertiesFile file, Dialect dialect) {
    if (dialect == Dialect.BITLOOM) {
      return new CompressionFlags(definitions(file), false);
    }
    Map<String, String> named = split(file);
    if (dialect == Dialect.WEBGRAPH) {
      // Only here does zetak apply to residuals that have no flag.
      named.putIfAbsent("RESIDUALS", "ZETA");
    } else if (named.containsKey("BLOCKS")) {
      named.putIfAbsent("BLOCK_COUNT", named.get("BLOCKS"));
    }
    BvCodeSet codes = BvCodeSet.DEFAULT;
    for (BvField field : BvField.values()) {
      String code = named.get(flagName(field));
      try {
        codes = code == null ? codes : codes.with(field, code(code, file));
      } catch (IllegalArgumentException e) {
        throw file.badValue("zetak", String.valueOf(e.getMessage()));
      }
    }
    String offsets = named.getOrDefault("OFFSETS", "GAMMA");
    if (!offsets.equals("GAMMA") && !offsets.equals("DELTA")) {
      throw file.badValue(KEY, "offsets must be in GAMMA or DELTA");
    }
    return new CompressionFlags(codes, offsets.equals("DELTA"));
  }

  /** Returns the part of a flag that names a field. */
  static String flagName(BvField field) {
    return field == BvField.BLOCK_COUNTS ? "BLOCK_COUNT" : field.group().toUpperCase(Locale.ROOT);
  }

  private static Map<String, String> split(PropertiesFile file) {
    Map<String, String> named = new HashMap<>();
    for (String text : file.text(KEY).orElse("").split("\\|", -1)) {
      if (text.isBlank()) {
        continue;
      }
      Matcher flag = FLAG.matcher(text.strip().toUpperCase(Locale.ROOT));
      if (!flag.matches()) {
        throw file.badValue(KEY, "no peer has the flag " + Excerpt.of(text.strip()));
      }
      String earlier = named.put(flag.group(1), flag.group(2));
      if (earlier != null && !earlier.equals(flag.group(2))) {
        throw file.badValue(KEY, flag.group(1) + " is given two codes");
      }
    }
    return named;
  }

  private static CodeDefinition code(String name, PropertiesFile file) {
    int digit = name.charAt(name.length() - 1) - '0';
    return switch (name) {
      case "UNARY" -> PrimitiveCode.UNARY;
      case "GAMMA" -> BuiltInCodes.GAMMA;
      case "DELTA" -> BuiltInCodes.DELTA;
      case "OMEGA" -> PrimitiveCode.OMEGA;
      case "NIBBLE" -> PrimitiveCode.NIBBLE;
      case "GOLOMB" -> BuiltInCodes.golomb(file.count("zetak", Integer.MAX_VALUE, 3));
      case "ZETA" -> BuiltInCodes.zeta(file.count("zetak", Integer.MAX_VALUE, 3));
      default -> name.startsWith("PI") ? BuiltInCodes.pi(digit) : BuiltInCodes.zeta(digit);
    };
  }

  private static BvCodeSet definitions(PropertiesFile file) {
    if (!file.required(KEY).equals(DEFINED_CODES)) {
      throw file.badValue(KEY, "a graph of this class has only the flag " + DEFINED_CODES);
    }
    BvCodeSet codes = BvCodeSet.DEFAULT;
    for (BvField field : BvField.values()) {
      String key = DEFINITION_PREFIX + field.key();
      try {
        codes = codes.with(field, CodeDefinition.parse(file.required(key)));
      } catch (IllegalArgumentException e) {
        throw file.badValue(key, String.valueOf(e.getMessage()));
      }
    }
    return codes;
  }
}
