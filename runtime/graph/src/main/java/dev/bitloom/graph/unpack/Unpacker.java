package dev.bitloom.graph.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.message.Excerpt;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Takes data out of any compression and archives, which it knows by their first bytes. */
public final class Unpacker {
  private static final int MAX_DEPTH = 4;
  private static final int START_BYTES = 512;
  private static final int TRIAL_BYTES = 1 << 20;
  private static final int MAX_LISTED = 8;

  private final Payload.Reader reader;
  private final BiConsumer<String, String> notes;
  private final Predicate<String> binary;

  /**
   * Prepares to unpack.
   *
   * @param notes hears, with a place, of what is passed over
   * @param binary tells by a file's name whether its data may start with any bytes
   */
  public Unpacker(
      Payload.Reader reader, BiConsumer<String, String> notes, Predicate<String> binary) {
    this.reader = reader;
    this.notes = notes;
    this.binary = binary;
  }

  /** Tells whether a file starts as text or as a container does, which a BV graph hardly can. */
  public static boolean mayHoldText(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(START_BYTES), ISO_8859_1);
      return Compression.of(start, file.toString()).isPresent()
          || start.matches("(?s)(PK(\\x03\\x04|\\x07\\x08)|\\xFF\\xFE.\\x00|\\xFE\\xFF\\x00).*")
          || start.matches(
              "(\\xEF\\xBB\\xBF)?[\\s%#0-9c-p*][\\s!-~]{2}[^\\x00-\\x08\\x0E-\\x19]*+");
    }
  }

  /** Hands over the data in a stream, which stays open, and counts the bytes that it reads. */
  public void unpack(InputStream raw, String name, LongConsumer progress) throws IOException {
    InputStream counted =
        new BulkInput() {
          @Override
          public int read(byte[] into, int from, int most) throws IOException {
            int count = raw.read(into, from, most);
            progress.accept(Math.max(0, count));
            return count;
          }
        };
    unpack(new Payload(name, name, counted), 0);
  }

  private void unpack(Payload packed, int depth) throws IOException {
    boolean doubtful = binary.test(packed.fileName());
    byte[] start;
    try {
      start = packed.bytes().readNBytes(doubtful ? TRIAL_BYTES : START_BYTES);
    } catch (DamagedContainerException e) {
      throw atStart(packed, e);
    }
    InputStream in = joined(start, packed.bytes());
    Optional<Compression> compression =
        Compression.of(new String(start, ISO_8859_1), packed.fileName())
            .filter(
                kind ->
                    !doubtful
                        || !kind.stripped(packed.fileName()).equals(packed.fileName())
                        || decodes(kind, start));
    Optional<Archive> archive = Archive.of(start, in, doubtful);
    if (compression.isEmpty() && archive.isEmpty()) {
      reader.read(new Payload(packed.name(), packed.fileName(), in));
    } else if (depth > MAX_DEPTH) {
      throw new MalformedDataException(
          packed.name(), "containers are nested past the limit of 5 levels");
    } else if (compression.isPresent()) {
      Source source = compression.get().source(in);
      try (InputStream decoded = source.guarded(() -> compression.get().open(source))) {
        String inner = compression.get().stripped(packed.fileName());
        unpack(new Payload(packed.name(), inner, source.guarding(decoded)), depth + 1);
      } catch (DamagedContainerException e) {
        throw atStart(packed, e);
      }
    } else {
      try (Archive files = archive.get()) {
        readData(files, packed.name(), depth + 1);
      } catch (DamagedContainerException e) {
        throw new MalformedDataException(packed.name(), String.valueOf(e.getMessage()));
      }
    }
  }

  private static MalformedDataException atStart(Payload packed, DamagedContainerException e) {
    return new MalformedDataException(packed.name() + ", line 1", String.valueOf(e.getMessage()));
  }

  private static InputStream joined(byte[] start, InputStream rest) {
    InputStream first = new ByteArrayInputStream(start);
    return new BulkInput() {
      @Override
      public int read(byte[] into, int from, int most) throws IOException {
        return (first.available() > 0 ? first : rest).read(into, from, most);
      }
    };
  }

  /** Tells whether the start of some data is compressed, and does not only begin as if it were. */
  private static boolean decodes(Compression kind, byte[] start) {
    Source source = kind.source(new ByteArrayInputStream(start));
    try (InputStream decoded = source.guarded(() -> kind.open(source))) {
      source.guarding(decoded).readNBytes(START_BYTES);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Reads the one data file. If there are several, that is the error, whatever the first holds. */
  private void readData(Archive archive, String name, int depth) throws IOException {
    List<String> data = new ArrayList<>();
    List<String> others = new ArrayList<>();
    MalformedDataException failure = null;
    for (String path = archive.next();
        path != null && data.size() <= MAX_LISTED;
        path = archive.next()) {
      if (path.matches("\\[Content_Types].xml|mimetype|(xl|docProps)/.*")) {
        throw new MalformedDataException(
            name, "this is a spreadsheet or another document; save it as CSV");
      } else if (Members.isHidden(path)) {
        continue;
      } else if (Members.describes(path)
          || (!data.isEmpty() && Members.accompanies(path, data.get(0)))) {
        if (others.size() < MAX_LISTED) {
          others.add(path);
        }
        continue;
      } else if (data.isEmpty() || !Members.areParts(data.get(0), path)) {
        data.add(path);
      }
      try {
        if (data.size() == 1 && failure == null) {
          unpack(new Payload(name + "!" + Excerpt.of(path), path, archive.content()), depth);
        }
      } catch (MalformedDataException e) {
        failure = e;
      }
    }
    if (data.size() != 1) {
      throw new MalformedDataException(
          name,
          data.isEmpty()
              ? "the archive holds no data file"
                  + (others.isEmpty() ? "" : ", only " + listed(others))
              : "the archive holds several files that could be the data ("
                  + listed(data)
                  + "); unpack it, and name the ones to read");
    } else if (failure != null) {
      throw failure;
    } else if (!others.isEmpty()) {
      notes.accept(name, "read " + Excerpt.of(data.get(0)) + ", and passed over " + listed(others));
    }
  }

  private static String listed(List<String> paths) {
    return paths.stream().map(Excerpt::of).collect(Collectors.joining(", "));
  }
}
