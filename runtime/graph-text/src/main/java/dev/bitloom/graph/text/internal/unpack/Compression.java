package dev.bitloom.graph.text.internal.unpack;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Heap;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The compressed formats. Each may hold several streams, one after the other. */
enum Compression {
  GZIP("\\x1F\\x8B", "gz|gzip|tgz") {
    @Override
    InputStream open(Source source) {
      return new GzipMembers(source);
    }
  },
  /** Hadoop's default. Text can start as it does, so it is known only with its extension. */
  DEFLATE("\\x78[\\x01\\x5E\\x9C\\xDA]", "deflate|zlib|zz") {
    @Override
    InputStream open(Source source) {
      return new ZlibStreams(source);
    }
  },
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P\\x90)", "bz2|bzip2|tbz2?") {
    @Override
    InputStream open(Source source) throws IOException {
      return new BZip2CompressorInputStream(source, true);
    }
  },
  XZ("\\xFD7zXZ", "xz|txz") {
    @Override
    InputStream open(Source source) throws IOException {
      long room = (long) Math.min((1 << WINDOW_BITS) + (1 << 20), Heap.free() / 2);
      InputStream in = new XZInputStream(source, (int) (room >> 10));
      return new BulkInput() {
        @Override
        public int read(byte[] into, int from, int most) throws IOException {
          try {
            return in.read(into, from, most);
          } catch (MemoryLimitException e) {
            throw tooWide(
                "xz data needs "
                    + (e.getMemoryNeeded() >> 10)
                    + " MiB, and the limit is 256 MiB or half of the free heap");
          }
        }
      };
    }
  },
  ZSTD("\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18", "zst|zstd|tzst") {
    @Override
    InputStream open(Source source) throws IOException {
      try {
        return new FilterInputStream(
            new ZstdInputStreamNoFinalizer(source).setLongMax(WINDOW_BITS)) {
          @Override
          public int read(byte[] into, int from, int most) throws IOException {
            try {
              return in.read(into, from, most);
            } catch (ZstdIOException e) {
              throw e.getErrorCode() == Zstd.errFrameParameterWindowTooLarge()
                  ? tooWide("zstd data has a window past the limit of 256 MiB")
                  : e;
            }
          }
        };
      } catch (LinkageError e) {
        throw new DamagedContainerException(
            "zstd's native library cannot be loaded here ("
                + Excerpt.of(String.valueOf(e.getMessage()))
                + ")"
                + PIPE);
      }
    }
  };

  private static final int WINDOW_BITS = 28;
  private static final String PIPE = "; unpack it into a pipe, and read that";

  private final Pattern magic;
  private final Pattern suffix;

  Compression(String magic, String extensions) {
    this.magic = Pattern.compile(magic);
    this.suffix = Pattern.compile("(?i)\\.(" + extensions + ")$");
  }

  /** Returns the decompressed bytes, as a stream that must be closed. */
  abstract InputStream open(Source source) throws IOException;

  /**
   * Returns the format of data, going by its first bytes as Latin-1, and by its name where those
   * say too little.
   */
  static Optional<Compression> of(String start, String name) {
    return Arrays.stream(values())
        .filter(
            kind ->
                kind.magic.matcher(start).lookingAt()
                    && (kind != DEFLATE || kind.suffix.matcher(name).find()))
        .findAny();
  }

  /** Returns a file's name without this format's extension. */
  String stripped(String name) {
    return suffix.matcher(name).replaceFirst("");
  }

  Source source(InputStream in) {
    return new Source(in, name().toLowerCase(Locale.ROOT) + " data");
  }

  private static DamagedContainerException tooWide(String problem) {
    return new DamagedContainerException("this " + problem + PIPE);
  }

  /** Opens each member by itself, as tapes and some archivers pad them with zeros. */
  private static final class GzipMembers extends BulkInput {
    private final Source source;
    private InputStream member = InputStream.nullInputStream();

    GzipMembers(Source source) {
      this.source = source;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      int count = member.read(into, from, most);
      while (count < 0 && source.skipZeros()) {
        member.close();
        member = source.header(() -> new GzipCompressorInputStream(source));
        count = member.read(into, from, most);
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      member.close();
    }
  }

  /** The JDK's stream would end with the first of them, and drop the rest without a word. */
  private static final class ZlibStreams extends BulkInput {
    private final Source source;
    private final Inflater inflater = new Inflater();
    private final ByteBuffer packed = ByteBuffer.allocate(1 << 14).limit(0);

    ZlibStreams(Source source) {
      this.source = source;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      int count = 0;
      while (count == 0 && most > 0) {
        if (!packed.hasRemaining()) {
          packed.clear().limit(Math.max(0, source.read(packed.array())));
        }
        boolean ended = !packed.hasRemaining();
        if (inflater.finished() && ended) {
          return -1;
        } else if (inflater.finished()) {
          inflater.reset();
        }
        inflater.setInput(packed);
        try {
          count = inflater.inflate(into, from, most);
        } catch (DataFormatException e) {
          throw source.damaged(String.valueOf(e.getMessage()));
        }
        if (count == 0 && !inflater.finished() && (ended || inflater.needsDictionary())) {
          throw ended ? source.cut() : source.damaged("it asks for a dictionary");
        }
      }
      return count;
    }

    @Override
    public void close() {
      inflater.end();
    }
  }
}
