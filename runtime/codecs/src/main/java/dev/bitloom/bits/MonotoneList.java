package dev.bitloom.bits;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.mapping.Blocks;
import dev.bitloom.mapping.MappedWords;
import dev.bitloom.mapping.MonotoneBlocks;
import dev.bitloom.mapping.MonotoneWriter;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Non-decreasing longs in a mapped file, such as the offsets of records or a posting list. Each
 * takes about 2.5 bits more than the logarithm of the gaps around it, in the Elias-Fano code.
 *
 * <pre>{@code
 * MonotoneList.write(new long[] {3, 10, 10, 42}, file);
 * MonotoneList list = MonotoneList.open(file);
 * list.get(3);           // 42
 * list.ceilingIndex(4);  // 1
 * }</pre>
 *
 * <p>Opening takes constant time. Each part of the file is checked against its checksum when it is
 * first used, so damage gives a {@link MalformedDataException} and never a wrong value. Any number
 * of threads may read a list.
 */
public final class MonotoneList implements Closeable {
  private static final long MAGIC =
      ByteBuffer.wrap("BLMLIST\n".getBytes(US_ASCII)).order(ByteOrder.LITTLE_ENDIAN).getLong();
  private static final int VERSION = 1;
  private static final int HEADER_BYTES = 24;

  private final String name;
  private final long size;
  private @Nullable Blocks blocks;

  private MonotoneList(String name, long size, Blocks blocks) {
    this.name = name;
    this.size = size;
    this.blocks = blocks;
  }

  /**
   * Writes a list, in place of any file of that name.
   *
   * @throws IllegalArgumentException if a value is less than the one before; nothing is written
   */
  public static void write(long[] values, Path file) throws IOException {
    try (Builder builder = builder(file)) {
      for (long value : values) {
        builder.add(value);
      }
      builder.finish();
    }
  }

  /** Starts a list of any length, which takes constant memory. */
  public static Builder builder(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory");
    } else if (!Files.isDirectory(file.toAbsolutePath().resolve("..").normalize())) {
      throw new NoSuchFileException(file.toString(), null, "its directory does not exist");
    }
    return new Builder(file);
  }

  /**
   * Maps a list.
   *
   * @throws MalformedDataException if the file is no such list, or is cut short
   */
  public static MonotoneList open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory");
    }
    MappedWords words = new MappedWords(file);
    String name = words.name();
    if (words.bytes() < HEADER_BYTES || words.at(0) != MAGIC) {
      throw new MalformedDataException(name, "this is no monotone list, or its start is damaged");
    } else if ((int) (words.at(16) >>> Integer.SIZE)
        != words.checksum(0, HEADER_BYTES - Integer.BYTES)) {
      throw new MalformedDataException(name, "the header does not match its checksum");
    } else if ((int) words.at(16) != VERSION) {
      throw new MalformedDataException(
          name, "this list has version " + (int) words.at(16) + ", and needs a later Bitloom");
    }
    long size = words.at(8);
    return new MonotoneList(
        name,
        size,
        MonotoneBlocks.of(words, HEADER_BYTES, size)
            .orElseThrow(
                () ->
                    new MalformedDataException(
                        name,
                        "the file's parts do not add up to its length; it is truncated or damaged")));
  }

  /** Returns the number of values. */
  public long size() {
    return size;
  }

  /** Returns a value, in constant time. */
  public long get(long index) {
    return get(blocks().cursor(), Objects.checkIndex(index, size));
  }

  /**
   * Returns the first index whose value is at least the given one, or the size if there is none.
   */
  public long ceilingIndex(long value) {
    Blocks.Cursor cursor = blocks().cursor();
    long low = 0;
    for (long high = size; low < high; ) {
      long middle = (low + high) >>> 1;
      if (get(cursor, middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private long get(Blocks.Cursor cursor, long index) {
    long block = index >>> Blocks.SHIFT;
    if (block != cursor.block && !cursor.enter(block)) {
      throw damaged(index);
    }
    return cursor.get((int) index & (Blocks.SIZE - 1));
  }

  private MalformedDataException damaged(long index) {
    return new MalformedDataException(
        name,
        "the values around index " + index + " do not match their checksum; the file is damaged");
  }

  private Blocks blocks() {
    Blocks open = blocks;
    if (open == null) {
      throw new IllegalStateException(name + " has been closed");
    }
    return open;
  }

  /** Lets go of the mapping. The collector does the same for a list that is no longer used. */
  @Override
  public void close() {
    blocks = null;
  }

  /** Takes a list's values. The file appears only with {@link #finish}, and then whole. */
  public static final class Builder implements Closeable {
    private final Path file;
    private final Path draft;
    private final FileChannel channel;
    private final FileChannel spool;
    private final OutputStream blocks;
    private final OutputStream directory;
    private final MonotoneWriter writer;
    private long size;
    private long last = Long.MIN_VALUE;
    private boolean usable = true;

    private Builder(Path given) throws IOException {
      this.file = Files.exists(given) ? given.toRealPath() : given;
      this.draft = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
      this.spool =
          FileChannel.open(
              file.resolveSibling("." + UUID.randomUUID() + ".tmp"),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      try {
        this.channel =
            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      } catch (IOException e) {
        spool.close();
        throw e;
      }
      this.blocks = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      this.directory = new BufferedOutputStream(Channels.newOutputStream(spool));
      this.writer = new MonotoneWriter(blocks, directory);
      blocks.write(new byte[HEADER_BYTES]);
    }

    /**
     * Adds a value.
     *
     * @throws IllegalArgumentException if it is less than the one before; the builder is unchanged
     */
    public Builder add(long value) throws IOException {
      checkUsable();
      if (value < last) {
        throw new IllegalArgumentException(
            "the value "
                + value
                + " at index "
                + size
                + " is less than the "
                + last
                + " before it");
      }
      usable = false;
      writer.add(value);
      usable = true;
      last = value;
      size++;
      return this;
    }

    /** Ends the list, and puts it in place of any file of its name. */
    public void finish() throws IOException {
      checkUsable();
      usable = false;
      writer.finish();
      directory.flush();
      Channels.newInputStream(spool.position(0)).transferTo(blocks);
      blocks.flush();
      ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
      CRC32C sum = new CRC32C();
      sum.update(header.putLong(MAGIC).putLong(size).putInt(VERSION).array(), 0, header.position());
      channel.position(0);
      blocks.write(header.putInt((int) sum.getValue()).array());
      blocks.flush();
      channel.force(true);
      channel.close();
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      close();
    }

    private void checkUsable() {
      if (!usable) {
        throw new IllegalStateException(
            "the list for " + file + " is finished or closed, or a write has failed");
      }
    }

    /** Removes what has been written, unless the list is finished. */
    @Override
    public void close() throws IOException {
      usable = false;
      try (spool) {
        channel.close();
      } finally {
        Files.deleteIfExists(draft);
      }
    }
  }
}
