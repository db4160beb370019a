package dev.bitloom.graph.text.internal.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes data out of any compression and archives, which it knows by their first bytes. */
public final class Unpacker {
  private static final int MAX_DEPTH = 4;
  private static final int START_BYTES = 512;
  private static final int TRIAL_BYTES = 1 << 20;
  private static final int MAX_LISTED = 8;

  private final Payload.Reader reader;
  private final BiConsumer<String, String> notes;
  private final Predicate<String> binary;
  private Optional<String> member = Optional.empty();
  private @Nullable Remedy memberOption;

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

  /** Takes any path that the user has chosen in the outermost archive, and the option for that. */
  public Unpacker choosing(Optional<String> path, @Nullable Remedy option) {
    member = path;
    memberOption = option;
    return this;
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
    unpack(new Payload(name, name, counted), 0, member);
  }

  private void unpack(Payload packed, int depth, Optional<String> chosen) throws IOException {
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
    if (compression.isEmpty() && archive.isEmpty() && chosen.isPresent()) {
      throw Message.malformed(
          packed.name(),
          "this is no zip or tar archive, so leave out ",
          Objects.requireNonNull(memberOption));
    } else if (compression.isEmpty() && archive.isEmpty()) {
      reader.read(new Payload(packed.name(), packed.fileName(), in));
    } else if (depth > MAX_DEPTH) {
      throw new MalformedDataException(
          packed.name(), "containers are nested past the limit of 5 levels");
    } else if (compression.isPresent()) {
      Source source = compression.get().source(in);
      try (InputStream decoded = source.guarded(() -> compression.get().open(source))) {
        String inner = compression.get().stripped(packed.fileName());
        unpack(new Payload(packed.name(), inner, source.guarding(decoded)), depth + 1, chosen);
      } catch (DamagedContainerException e) {
        throw atStart(packed, e);
      }
    } else {
      try (Archive files = archive.get()) {
        if (chosen.isPresent()) {
          readChosen(files, packed.name(), depth + 1, chosen.get());
        } else {
          readData(files, packed.name(), depth + 1);
        }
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

  /** Reads the file, or the data files of the directory, whose path ends as the user has said. */
  private void readChosen(Archive archive, String name, int depth, String chosen)
      throws IOException {
    String plain = chosen.replaceAll("^(\\.?/)+|/+$", "");
    Pattern ending =
        Pattern.compile(
            "(?s)((?:"
                + (chosen.matches("(?s)\\.?/.*") ? "\\./" : ".*/")
                + ")?"
                + Pattern.quote(plain)
                + ")(/.+)?");
    List<String> others = new ArrayList<>();
    String found = "";
    for (String path = archive.next(); path != null; path = archive.next()) {
      Matcher match = ending.matcher(path);
      boolean data = !Members.isHidden(path) && !Members.describes(path);
      if (!match.matches() || (match.group(2) == null ? path.contains("__MACOSX") : !data)) {
        if (data && others.size() < MAX_LISTED) {
          others.add(path);
        }
      } else if (found.equals(plain) && !found.equals(match.group(1))) {
        others.add(path);
      } else if (!found.isEmpty() && !found.equals(match.group(1))) {
        throw Message.malformed(
            name,
            "the archive holds both ",
            listed(List.of(found, match.group(1))),
            "; give a longer path, or one that starts with ./ for the top, to ",
            Objects.requireNonNull(memberOption));
      } else {
        found = match.group(1);
        unpack(
            new Payload(name + "!" + Excerpt.of(path), path, archive.content()),
            depth,
            Optional.empty());
      }
    }
    if (found.isEmpty()) {
      throw new MalformedDataException(
          name,
          "the archive holds no "
              + Excerpt.of(chosen)
              + (others.isEmpty() ? "" : "; its first files are " + listed(others)));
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
      }
      byte[] start =
          data.isEmpty() && path.endsWith(".mtx")
              ? archive.content().readNBytes(START_BYTES)
              : new byte[0];
      if (Members.describes(path)
          || (data.isEmpty()
              ? Members.precedesMatrix(path, start)
              : Members.accompanies(path, data.get(0)))) {
        if (others.size() < MAX_LISTED) {
          others.add(path);
        }
        continue;
      } else if (data.isEmpty() || !Members.areParts(data.get(0), path)) {
        data.add(path);
      }
      try {
        if (data.size() == 1 && failure == null) {
          unpack(
              new Payload(name + "!" + Excerpt.of(path), path, joined(start, archive.content())),
              depth,
              Optional.empty());
        }
      } catch (MalformedDataException e) {
        failure = e;
      }
    }
    if (data.size() != 1) {
      throw Message.malformed(
          name,
          data.isEmpty()
              ? "the archive holds no data file"
                  + (others.isEmpty() ? "" : ", only " + listed(others))
              : "the archive holds several files that could be the data (" + listed(data) + ")",
          Message.when(
              !data.isEmpty() || !others.isEmpty(),
              memberOption == null
                  ? "; unpack it, and name the one to read"
                  : Message.of("; choose one with ", memberOption, ", or unpack it")));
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
