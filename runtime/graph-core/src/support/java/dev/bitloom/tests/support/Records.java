package dev.bitloom.tests.support;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A graph file spelled out field by field, which need not make sense. */
public final class Records {
  private final BvCodeSet codes;
  private final BitWriter writer;

  /** Starts an empty file. */
  public Records(BvCodeSet codes, Endianness endianness) {
    this.codes = codes;
    this.writer = new BitWriter(endianness);
  }

  /** Appends values of one field. */
  public Records put(BvField field, long... values) {
    RuntimeCode code = RuntimeCode.of(codes.get(field));
    for (long value : values) {
      writer.write(code, value);
    }
    return this;
  }

  /** Writes the file, with the default parameters and then the given lines as its properties. */
  public Path save(Path basename, String... lines) throws IOException {
    Files.write(Path.of(basename + ".graph"), writer.toByteArray());
    Files.writeString(
        Path.of(basename + ".properties"),
        "windowsize=7\nmaxrefcount=3\nminintervallength=4\n" + String.join("\n", lines) + "\n");
    return basename;
  }
}
