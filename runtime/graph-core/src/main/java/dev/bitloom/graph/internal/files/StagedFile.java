package dev.bitloom.graph.internal.files;

import dev.bitloom.graph.internal.job.Interrupts;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;

/**
 * A file that is written under a temporary name, and takes its real one only when whole and synced.
 * Closing it before {@link #commit} removes it, and so does an orderly exit such as Ctrl-C.
 */
public final class StagedFile implements Closeable {
  private final Path target;
  private final Path temporary;
  private final SeekableByteChannel channel;
  private final CRC32C checksum = new CRC32C();

  private StagedFile(Path target, Path temporary, FileAttribute<?>... attributes)
      throws IOException {
    this.target = target;
    this.temporary = temporary;
    this.channel =
        Files.newByteChannel(
            temporary, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
  }

  /** Starts a file that will replace the target, with the mode, group and owner of a model. */
  public static StagedFile of(Path target, Path model) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".bitloom-" + unique + ".tmp");
    Optional<Access> access = Access.of(model);
    StagedFile file;
    try {
      file =
          access.isEmpty()
              ? new StagedFile(target, temporary)
              : new StagedFile(target, temporary, Access.ownerOnly());
    } catch (FileSystemException e) {
      throw cannotCreateBeside(target, e);
    }
    try {
      Leftovers.add(temporary);
      if (access.isPresent()) {
        access.get().giveTo(temporary);
      }
      return file;
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Explains a failure to create a hidden file, in terms of the target that the user named. */
  public static FileSystemException cannotCreateBeside(Path target, FileSystemException cause) {
    if (cause instanceof NoSuchFileException) {
      return new NoSuchFileException(target.toString(), null, "its directory does not exist");
    } else if (cause instanceof AccessDeniedException) {
      return new AccessDeniedException(target.toString(), null, "its directory is not writable");
    }
    return new FileSystemException(target.toString(), null, cause.getReason());
  }

  /** Returns an unbuffered stream to the file. Closing the stream does nothing. */
  public OutputStream out() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        checksum.update(bytes, from, count);
        ByteBuffer buffer = ByteBuffer.wrap(bytes, from, count);
        try {
          while (buffer.hasRemaining()) {
            channel.write(buffer);
          }
        } catch (IOException e) {
          throw naming(e);
        }
      }
    };
  }

  /** Returns the name that the file is to have. */
  public Path target() {
    return target;
  }

  /** Returns the CRC-32C of what has been written. */
  public int checksum() {
    return (int) checksum.getValue();
  }

  /** Returns how many bytes have been written. */
  public long size() throws IOException {
    sync();
    return Files.size(temporary);
  }

  /** Opens what has been written so far. */
  public InputStream read() throws IOException {
    sync();
    return Files.newInputStream(temporary);
  }

  /** Forces the contents to the disk, and ends the writing. */
  public void sync() throws IOException {
    if (channel.isOpen()) {
      try (channel) {
        // Other storage keeps a file once it is closed, and may not show it before.
        if (channel instanceof FileChannel file) {
          file.force(true);
        }
      } catch (IOException e) {
        throw naming(e);
      }
    }
  }

  /** Syncs the file, and gives it its real name in one step. */
  public void commit() throws IOException {
    commitAs(target);
  }

  /** Syncs the file, and gives it another name in one step. */
  public void commitAs(Path name) throws IOException {
    sync();
    Files.move(temporary, name, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Leftovers.delete(temporary);
    }
  }

  private IOException naming(IOException cause) {
    // An interrupt closes the channel, and so first shows as a failed write.
    Interrupts.check();
    String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    String remedy = "; nothing was replaced, so make room or write elsewhere";
    IOException named = new FileSystemException(target.toString(), null, reason + remedy);
    named.initCause(cause);
    return named;
  }
}
