package dev.bitloom.tests.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Feeds any bytes to one kind of parser. */
interface Target {
  /** Returns the target that the fuzz script calls by this name. */
  static Target named(String name) {
    return switch (name) {
      case "bits" -> new BitsTarget();
      case "codes" -> new CodesTarget();
      case "fields" -> new FieldsTarget();
      case "text" -> new TextTarget();
      case "records" -> new RecordsTarget();
      case "compact" -> new CompactTarget();
      case "properties" -> new PropertiesTarget();
      case "index" -> new IndexTarget();
      default -> throw new IllegalArgumentException("no target is called " + name);
    };
  }

  /** Returns valid inputs, for mutation to start from. */
  List<byte[]> seeds(Path scratch) throws IOException;

  /** Returns whether the input was accepted. Whatever this throws is a fault. */
  boolean run(byte[] input, Path scratch) throws IOException;
}
