package dev.bitloom.graph.verify;

import static dev.bitloom.graph.files.GraphFiles.GRAPH;
import static dev.bitloom.graph.files.GraphFiles.LABELS;
import static dev.bitloom.graph.files.GraphFiles.LABEL_OFFSETS;
import static dev.bitloom.graph.files.GraphFiles.NAMES;
import static dev.bitloom.graph.files.GraphFiles.OFFSETS;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.files.Interrupts;
import dev.bitloom.graph.files.Layer;
import dev.bitloom.graph.files.PropertiesText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/** The CRC-32C that the properties state for each data file. */
final class Checksums {
  private final List<Stated> stated = new ArrayList<>();

  private record Stated(Path file, int value, long bytes, boolean isOffsets) {}

  /** A file whose bytes are not those that were written. */
  record Mismatch(String file, String problem) {
    MalformedDataException unplaced() {
      return new MalformedDataException(file, problem);
    }

    MalformedDataException placedBy(MalformedDataException fault) {
      return fault.source().equals(file)
          ? fault
          : new MalformedDataException(file, problem + ". It first shows in " + fault.getMessage());
    }
  }

  /** Finds the checksums, and notes each file that holds data and has none. */
  Checksums(List<Layer> layers, List<String> unchecked) throws IOException {
    for (Layer layer : layers) {
      if (layer.isLabelled()) {
        add(layer, LABELS, layer.labelsFile(), unchecked);
      } else {
        add(layer, GRAPH, layer.files().existing(GRAPH), unchecked);
      }
      String offsets = layer.isLabelled() ? LABEL_OFFSETS : OFFSETS;
      if (Files.exists(layer.files().current(offsets))) {
        add(layer, offsets, layer.files().current(offsets), unchecked);
      } else {
        unchecked.add(layer.files().file(offsets) + " is absent; `bitloom index` writes it");
      }
      if (layer.hasNames()) {
        add(layer, NAMES, layer.namesFile(), unchecked);
      }
    }
  }

  private void add(Layer layer, String extension, Path file, List<String> unchecked)
      throws IOException {
    String key = PropertiesText.checksumKey(extension);
    Optional<String> text = layer.properties().text(key);
    boolean isOffsets = extension.equals(OFFSETS) || extension.equals(LABEL_OFFSETS);
    if (!Files.isRegularFile(file)) {
      throw new FileSystemException(file.toString(), null, "not a regular file");
    } else if (text.isPresent()) {
      if (!text.get().matches("\\p{XDigit}{8}")) {
        throw layer.properties().badValue(key, "it must be eight hexadecimal digits");
      }
      stated.add(
          new Stated(file, HexFormat.fromHexDigits(text.get()), Files.size(file), isOffsets));
    } else if (!isOffsets) {
      unchecked.add(file + " has no checksum, so damage that leaves it well-formed would not show");
    }
  }

  int count() {
    return stated.size();
  }

  Optional<Mismatch> firstMismatch(Progress progress) throws IOException {
    progress.start("summing", "bytes", stated.stream().mapToLong(Stated::bytes).sum());
    for (Stated each : stated) {
      int actual = of(each, progress);
      if (actual != each.value()) {
        return Optional.of(
            new Mismatch(
                each.file().toString(),
                "its checksum is "
                    + HexFormat.of().toHexDigits(actual)
                    + ", but the properties say "
                    + HexFormat.of().toHexDigits(each.value())
                    + "; the file is damaged or belongs to another graph, so "
                    + (each.isOffsets() ? "run `bitloom index --force`" : "restore it")));
      }
    }
    return Optional.empty();
  }

  private static int of(Stated stated, Progress progress) throws IOException {
    CRC32C sum = new CRC32C();
    byte[] buffer = new byte[(int) Math.min(1 << 16, stated.bytes() + 1)];
    try (InputStream in = Files.newInputStream(stated.file())) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        Interrupts.check();
        sum.update(buffer, 0, count);
        progress.advance(count);
      }
    }
    if (stated.isOffsets()) {
      // A peer that rebuilds the offsets writes the same bits, without the padding.
      sum.update(new byte[(int) -stated.bytes() & (Long.BYTES - 1)]);
    }
    return (int) sum.getValue();
  }
}
