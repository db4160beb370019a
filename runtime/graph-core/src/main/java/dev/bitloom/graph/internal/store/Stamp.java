package dev.bitloom.graph.internal.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What changes whenever a file is replaced or rewritten, and stays when it is renamed. */
record Stamp(@Nullable Object key, FileTime modified, long size) {
  /** Returns a file's stamp, or nothing if it is absent. */
  static Optional<Stamp> of(Path file) throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return Optional.of(new Stamp(found.fileKey(), found.lastModifiedTime(), found.size()));
    } catch (AccessDeniedException e) {
      throw e;
    } catch (FileSystemException e) {
      return Optional.empty();
    }
  }
}
