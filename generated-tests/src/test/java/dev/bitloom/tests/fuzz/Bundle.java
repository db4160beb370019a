package dev.bitloom.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Several files of a graph as one input, with a mark between them. */
record Bundle(List<String> extensions) {
  private static final String MARK = "=@@=";

  byte[] pack(Path basename) throws IOException {
    List<String> parts = new ArrayList<>();
    for (String extension : extensions) {
      Path file = Path.of(basename + extension);
      String text = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
      // Without checksums, damage has to be found in the contents.
      parts.add(extension.endsWith(".properties") ? essentials(text) : text);
    }
    return String.join(MARK, parts).getBytes(ISO_8859_1);
  }

  private static String essentials(String properties) {
    return properties.replaceAll("(?m)^(crc32c|avg|bits|\\w+(stats|gap|loc|ratio)\\b).*\n", "");
  }

  /** Writes the parts. An empty or missing one stands for an absent file. */
  void unpack(byte[] input, int from, Path basename) throws IOException {
    String[] parts =
        new String(input, from, input.length - from, ISO_8859_1).split(MARK, extensions.size());
    for (int i = 0; i < extensions.size(); i++) {
      Path file = Path.of(basename + extensions.get(i));
      if (i < parts.length && !parts[i].isEmpty()) {
        Reading.replace(file, parts[i].getBytes(ISO_8859_1));
      } else {
        Files.deleteIfExists(file);
      }
    }
  }
}
