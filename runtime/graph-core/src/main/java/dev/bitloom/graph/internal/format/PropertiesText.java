package dev.bitloom.graph.internal.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a properties file in a given order and without a date, unlike {@code Properties}. */
public final class PropertiesText {
  private PropertiesText() {}

  /** Returns the key that holds the CRC-32C of a graph's file with this extension. */
  public static String checksumKey(String extension) {
    return "crc32c" + extension;
  }

  /** Returns a checksum as the value of such a key. */
  public static String checksum(int value) {
    return HexFormat.of().toHexDigits(value);
  }

  /**
   * Writes plain keys, and values that may be any text. The last is one that readers need and that
   * changes no list, so that a file which has lost its end is refused, or has lost nothing.
   */
  public static void write(String title, Map<String, String> keys, OutputStream out)
      throws IOException {
    String last = keys.containsKey("maxrefcount") ? "maxrefcount" : "graphclass";
    Map<String, String> ordered = new LinkedHashMap<>(keys);
    ordered.put(last, ordered.remove(last));
    out.write(("#" + title + "\n" + lines(ordered)).getBytes(US_ASCII));
  }

  private static String lines(Map<String, String> keys) {
    StringBuilder text = new StringBuilder();
    keys.forEach((key, value) -> text.append(key).append('=').append(escaped(value)).append('\n'));
    return text.toString();
  }

  /**
   * Writes a file again in ASCII, with some keys that are plain words set anew, and all else kept.
   * Those keys come first, where a cut cannot take them alone.
   */
  public static void amend(PropertiesFile old, Map<String, String> keys, OutputStream out)
      throws IOException {
    StringBuilder text = new StringBuilder(lines(keys));
    for (String line : old.source().lines().toList()) {
      if (!keys.containsKey(line.strip().split("[\\s=:]", 2)[0])) {
        line.chars()
            .forEach(
                c ->
                    text.append(c <= '~' ? Character.toString(c) : escaped(Character.toString(c))));
        text.append('\n');
      }
    }
    out.write(text.toString().getBytes(US_ASCII));
  }

  private static String escaped(String value) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c > ' ' && c <= '~' && c != '\\') {
        text.append(c);
      } else {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return text.toString();
  }
}
