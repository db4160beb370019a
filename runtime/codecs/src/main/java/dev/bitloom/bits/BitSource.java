package dev.bitloom.bits;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Bytes for a reader to decode.
 *
 * <p>A reader reads an array in place, and copies other bytes a few kilobytes at a time into an
 * array of its own. So the kind of source costs nothing for each codeword. If bytes change while
 * they are being read, a reader may see the old ones or the new. A source over memory, a file or a
 * channel may serve any number of readers and threads; one over a stream serves one.
 */
public abstract sealed class BitSource
    permits ChannelSource, PagedSource, SliceSource, StreamSource, TappedSource {
  private final String name;

  BitSource(String name) {
    this.name = name;
  }

  /** Returns a source over an array, which is not copied. */
  public static BitSource of(byte[] bytes) {
    return PagedSource.over("byte array", ByteBuffer.wrap(bytes));
  }

  /** Returns a source over the buffer's remaining bytes. The buffer's position does not move. */
  public static BitSource of(ByteBuffer buffer) {
    return PagedSource.over("byte buffer", buffer);
  }

  /**
   * Returns a source over a stream, which stays the caller's to close. Its reader only moves
   * forwards, may read ahead, and reports I/O errors as {@link java.io.UncheckedIOException}.
   */
  public static BitSource of(InputStream stream) {
    return new StreamSource(stream);
  }

  /**
   * Returns a source over all bytes of a channel, for storage that cannot be mapped. The channel
   * stays the caller's to close. Readers move its position, take turns at it, and report I/O errors
   * as {@link java.io.UncheckedIOException}.
   */
  public static BitSource of(SeekableByteChannel channel) throws IOException {
    return new ChannelSource("channel", channel);
  }

  /**
   * Maps a file of any size, read-only, or reads a small one into the heap. One that is not in the
   * default file system is read through a channel. The mapping or the channel lasts until the
   * source is unreachable.
   */
  public static BitSource map(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileSystemException(file.toString(), null, "not a regular file");
    }
    return file.getFileSystem().equals(FileSystems.getDefault())
        ? PagedSource.mapping(file)
        : ChannelSource.open(file);
  }

  /** Returns what error messages call this source: for a file, its path. */
  public final String name() {
    return name;
  }

  /** Returns the number of bits, which a stream does not know. */
  public abstract OptionalLong bitLength();

  /** Returns a buffer of all the bytes, from its index 0 to its limit, if they lie in an array. */
  @Nullable ByteBuffer inHeap() {
    return null;
  }

  /** Copies up to {@code most} bytes, at least one unless none is left, and returns how many. */
  abstract int copy(long offset, byte[] into, int at, int most);

  /** Loads a byte of each cache line within 96 bytes of an offset, and returns their sum. */
  int touchAround(long offset) {
    return 0;
  }

  /**
   * Does the same for several bits, in loops so short that their loads wait for memory side by
   * side.
   */
  int touchAround(long[] bits, int count) {
    return 0;
  }
}
