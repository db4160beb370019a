package dev.bitloom.graph.text.internal.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.job.Excerpt;
import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** The files of an archive, from a stream. Damage anywhere in it shows by the time it has ended. */
abstract class Archive implements Closeable {
  /** Holds a zip archive's last record, with the longest comment. */
  private static final int TAIL_BYTES = (1 << 16) + 22;

  private static final int TAR_BLOCK = 512;
  private static final Pattern OLD_TAR =
      Pattern.compile("(?s)[^\\x00].{99}[0-7 \\x00]{48}([0-7 \\x00]{8}).{355}\\x00");

  final Source source;
  private final ByteArrayList tail = new ByteArrayList();

  private Archive(InputStream in, String kind) {
    InputStream watched =
        new BulkInput() {
          @Override
          public int read(byte[] into, int from, int most) throws IOException {
            int count = in.read(into, from, most);
            if (tail.size() > 8 * TAIL_BYTES) {
              tail.removeElements(0, tail.size() - TAIL_BYTES);
            }
            tail.addElements(tail.size(), into, from, Math.max(0, count));
            return count;
          }
        };
    this.source = new Source(watched, kind + " archive");
  }

  /**
   * Opens data whose first bytes are those of an archive.
   *
   * @param doubtful whether it may be binary data, so that a zip archive must also show a version
   *     and a name
   */
  static Optional<Archive> of(byte[] start, InputStream in, boolean doubtful) {
    String zip =
        doubtful
            ? "PK\\x03\\x04[\\x0A-\\x3F].{21}[^\\x00]\\x00..[ -~].*"
            : "PK(\\x03\\x04|\\x05\\x06).*";
    // An archive that might have been split has a mark in front.
    if (new String(start, ISO_8859_1).matches("(?s)(PK(\\x07\\x08|00)(?=PK\\x03))?" + zip)) {
      return Optional.of(new Zip(in));
    }
    return TarArchiveInputStream.matches(start, start.length) || isOldTar(start)
        ? Optional.of(new Tar(in))
        : Optional.empty();
  }

  /** The oldest headers have no magic number. Their checksum counts its own field as spaces. */
  private static boolean isOldTar(byte[] start) {
    Matcher header =
        OLD_TAR.matcher(new String(start, 0, Math.min(start.length, TAR_BLOCK), ISO_8859_1));
    if (!header.matches()) {
      return false;
    }
    int sum = header.group().chars().sum() - header.group(1).chars().sum() + 8 * ' ';
    return header.group(1).replaceAll("^[0 ]+|[ \\x00]+$", "").equals(Integer.toOctalString(sum));
  }

  /** Moves to the next file and returns its name, or null at the end. */
  abstract @Nullable String next() throws IOException;

  /** Returns the bytes of the current file. */
  abstract InputStream content() throws IOException;

  /** The libraries take the end of the stream for the end of the archive, wherever it comes. */
  final void checkEnd(String lastRecord) throws IOException {
    source.transferTo(OutputStream.nullOutputStream());
    int length = Math.min(tail.size(), TAIL_BYTES);
    String end = new String(tail.elements(), tail.size() - length, length, ISO_8859_1);
    if (!Pattern.compile(lastRecord, Pattern.DOTALL).matcher(end).find()) {
      throw source.cut();
    }
  }

  private static final class Zip extends Archive {
    private final ZipArchiveInputStream zip =
        new ZipArchiveInputStream(source, UTF_8.name(), true, true, true);
    private final CRC32 checksum = new CRC32();
    private @Nullable ZipArchiveEntry entry;
    private @Nullable InputStream checked;

    Zip(InputStream in) {
      super(in, "zip");
    }

    @Override
    @Nullable String next() throws IOException {
      ZipArchiveEntry last = entry;
      if (last != null) {
        content().transferTo(OutputStream.nullOutputStream());
      }
      // A checksum that follows its data is known only once the next header has been read.
      entry = source.header(zip::getNextEntry);
      if (last != null && last.getCrc() != checksum.getValue()) {
        throw source.damaged("in " + last.getName());
      }
      checksum.reset();
      checked = null;
      if (entry == null) {
        checkEnd("PK\\x05\\x06.{18}");
        return null;
      }
      return entry.getName();
    }

    @Override
    InputStream content() throws IOException {
      ZipArchiveEntry file = Objects.requireNonNull(entry);
      if (!zip.canReadEntryData(file)) {
        throw cannotStream();
      } else if (checked == null) {
        boolean unsized =
            file.getMethod() == ZipEntry.STORED && file.getGeneralPurposeBit().usesDataDescriptor();
        checked = new CheckedInputStream(unsized ? whole() : source.guarding(zip), checksum);
      }
      return checked;
    }

    /**
     * The library keeps a stored file with no size before it in memory, so it gets a header's
     * limit.
     */
    private InputStream whole() throws IOException {
      try {
        return new ByteArrayInputStream(source.header(zip::readAllBytes));
      } catch (DamagedContainerException e) {
        throw source.hasEnded() ? e : cannotStream();
      }
    }

    private static DamagedContainerException cannotStream() {
      return new DamagedContainerException(
          "the zip archive is encrypted, or packed in a way that cannot be streamed; unzip it");
    }

    @Override
    public void close() throws IOException {
      zip.close();
    }
  }

  private static final class Tar extends Archive {
    private final TarArchiveInputStream tar =
        new TarArchiveInputStream(source, TAR_BLOCK, UTF_8.name());
    private @Nullable TarArchiveEntry entry;

    Tar(InputStream in) {
      super(in, "tar");
    }

    @Override
    @Nullable String next() throws IOException {
      if (entry != null && !entry.isSparse()) {
        source.guarding(tar).transferTo(OutputStream.nullOutputStream());
      }
      entry = source.header(tar::getNextEntry);
      if (entry == null) {
        if (source.skipZeros()) {
          throw source.damaged("more data follows its end");
        }
        checkEnd("\\z(?<=\\x00{" + TAR_BLOCK + "})");
        return null;
      } else if (!entry.isCheckSumOK()) {
        throw source.damaged("in the header of " + entry.getName());
      }
      return entry.isDirectory() ? entry.getName() + "/" : entry.getName();
    }

    @Override
    InputStream content() throws IOException {
      TarArchiveEntry file = Objects.requireNonNull(entry);
      if (file.isLink() || file.isSymbolicLink() || file.isSparse()) {
        throw new DamagedContainerException(
            Excerpt.of(file.getName()) + " is a link or a sparse file; unpack the tar archive");
      }
      return source.guarding(tar);
    }

    @Override
    public void close() throws IOException {
      tar.close();
    }
  }
}
