package dev.bitloom.graph.internal.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** Who may use a file: what a new version takes over from the file that it replaces. */
record Access(PosixFileAttributes model) {
  /** Returns the access to a file, unless it is absent or its file system has no such notion. */
  static Optional<Access> of(Path file) throws IOException {
    try {
      return Optional.of(Files.readAttributes(file, PosixFileAttributes.class))
          .filter(PosixFileAttributes::isRegularFile)
          .map(Access::new);
    } catch (FileSystemException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  /** Returns what keeps a file private from its creation until {@link #giveTo}. */
  static FileAttribute<?> ownerOnly() {
    return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));
  }

  /** Gives a file this mode, and this group and owner as far as the system lets us. */
  void giveTo(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    PosixFileAttributes now = view.readAttributes();
    String mode = PosixFilePermissions.toString(model.permissions());
    boolean sameGroup =
        now.group().equals(model.group()) || permitted(() -> view.setGroup(model.group()));
    // Another group must get no more than everybody had.
    String kept = sameGroup ? mode : mode.substring(0, 3) + mode.substring(6).repeat(2);
    permitted(() -> view.setPermissions(PosixFilePermissions.fromString(kept)));
    if (!now.owner().equals(model.owner())) {
      permitted(() -> view.setOwner(model.owner()));
    }
  }

  private interface Change {
    void make() throws IOException;
  }

  private static boolean permitted(Change change) throws IOException {
    try {
      change.make();
      return true;
    } catch (FileSystemException e) {
      return false;
    }
  }
}
