package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.LABEL_OFFSETS;
import static dev.bitloom.graph.internal.store.Parts.NAMES;
import static dev.bitloom.graph.internal.store.Parts.OFFSETS;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.format.PropertiesText;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** The CRC-32C that the properties state for each data file. */
public final class Checksums {
  private final List<Stated> stated = new ArrayList<>();

  private record Stated(BitSource file, int value, boolean isOffsets) {}

  /** A file whose bytes are not those that were written. */
  public record Mismatch(String file, Message problem) {
    /** Returns the fault, with no place in the file. */
    public MalformedDataException unplaced() {
      return Message.malformed(file, problem);
    }

    /** Returns the fault, with the place where a reader has met it. */
    public MalformedDataException placedBy(MalformedDataException fault) {
      return fault.source().equals(file)
          ? fault
          : Message.malformed(file, problem, ". It first shows in ", Message.in(fault));
    }
  }

  /** Finds the checksums, and notes each file that holds data and has none. */
  public Checksums(Snapshot files, List<Message> unchecked) throws IOException {
    for (MappedLayer mapped : files.layers()) {
      Layer layer = mapped.layer();
      add(layer, mapped.dataPart(), mapped.data(), unchecked);
      if (mapped.offsets().isPresent()) {
        add(layer, mapped.offsetsPart(), mapped.offsets().get(), unchecked);
      } else if (mapped.usableIndex().isEmpty()) {
        unchecked.add(
            Message.of(
                layer
                        .store()
                        .file(
                            files.properties().compact().isPresent()
                                ? mapped.indexPart()
                                : mapped.offsetsPart())
                    + " is absent; ",
                Remedy.INDEX,
                " writes it"));
      }
      if (mapped.namesFile().isPresent()) {
        // The names are found by either of two keys, and Bitloom has always written this one.
        layer.properties().required(Layer.NAMES_KEY);
        add(layer, NAMES, mapped.namesFile().get(), unchecked);
      } else if (isNamesFile(layer.store().file(NAMES))) {
        unchecked.add(
            Message.of(
                layer.store().file(NAMES)
                    + " holds names, but the properties do not claim them; they may be cut short"));
      }
    }
  }

  private static boolean isNamesFile(Path file) throws IOException {
    byte[] magic = "BLNAMES\n".getBytes(US_ASCII);
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(magic, in.readNBytes(magic.length));
    }
  }

  private void add(Layer layer, String part, BitSource file, List<Message> unchecked) {
    Optional<Integer> value = layer.checksum(PropertiesText.checksumKey(part));
    boolean isOffsets = part.equals(OFFSETS) || part.equals(LABEL_OFFSETS);
    if (value.isPresent()) {
      stated.add(new Stated(file, value.get(), isOffsets));
    } else if (!isOffsets) {
      unchecked.add(
          Message.of(
              file.name()
                  + " has no checksum, so damage that leaves it well-formed would not show"));
    }
  }

  private Checksums() {}

  /**
   * Refuses a graph whose records, or whose labels or names if they count, differ from their
   * checksums.
   */
  public static void check(Snapshot files, boolean labels, boolean names) throws IOException {
    for (MappedLayer mapped : files.layers()) {
      if (labels || !mapped.layer().isLabelled()) {
        mapped.guard().require();
      }
      if (names) {
        mapped.namesGuard().require();
      }
    }
  }

  /** Refuses one file that differs from its checksum. */
  static void check(Layer layer, String part, BitSource file) throws IOException {
    Checksums sums = new Checksums();
    sums.add(layer, part, file, new ArrayList<>());
    Optional<Mismatch> mismatch = sums.firstMismatch(new Pace());
    if (mismatch.isPresent()) {
      throw mismatch.get().unplaced();
    }
  }

  /** Returns how many files have a checksum. */
  public int count() {
    return stated.size();
  }

  /** Returns the size of those files. */
  public long bytes() {
    return stated.stream().mapToLong(each -> each.file().bitLength().orElseThrow()).sum()
        / Byte.SIZE;
  }

  /** Sums the files, with a step for each byte, until one differs. */
  public Optional<Mismatch> firstMismatch(Pace pace) throws IOException {
    for (Stated each : stated) {
      // A peer that rebuilds the offsets writes the same bits, without the padding.
      int actual = Checksum.of(each.file(), each.isOffsets(), pace);
      pace.flush();
      if (actual != each.value()) {
        return Optional.of(
            new Mismatch(
                each.file().name(),
                Message.of(
                    "its checksum is "
                        + HexFormat.of().toHexDigits(actual)
                        + ", but the properties say "
                        + HexFormat.of().toHexDigits(each.value())
                        + "; the file is damaged or belongs to another graph, so ",
                    each.isOffsets()
                        ? Message.of("rebuild it with ", Remedy.REINDEX)
                        : "restore it")));
      }
    }
    return Optional.empty();
  }
}
