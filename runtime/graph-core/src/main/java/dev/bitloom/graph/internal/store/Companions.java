package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.PENDING;

import dev.bitloom.graph.internal.files.StagedFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Other files that are written with a graph and may be needed to interpret it, such as the
 * permutation that it was renumbered by. They are pending before its {@link Switch} and take their
 * names after it, so the new graph is never without them, and the old graph keeps their old
 * versions.
 */
final class Companions {
  private final List<StagedFile> staged = new ArrayList<>();
  private final List<Path> pending = new ArrayList<>();

  void add(StagedFile file) throws IOException {
    Path earlier = pendingOf(file.target());
    if (Files.exists(earlier, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileSystemException(
          earlier.toString(),
          null,
          "a run that was killed may have left this, and the graph that it wrote may need it; rename or delete it");
    }
    staged.add(file);
  }

  boolean isEmpty() {
    return staged.isEmpty();
  }

  void makePending() throws IOException {
    for (StagedFile file : staged) {
      file.commitAs(pendingOf(file.target()));
      pending.add(file.target());
      Switch.syncDirectoryOf(file.target());
    }
  }

  void discard() throws IOException {
    for (Path target : pending) {
      Files.deleteIfExists(pendingOf(target));
    }
  }

  void giveNames() throws IOException {
    for (Path target : pending) {
      try {
        Files.move(pendingOf(target), target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw new FileSystemException(
            target.toString(),
            null,
            "cannot be replaced ("
                + e.getMessage()
                + "); the graph was written, and this file is at "
                + pendingOf(target));
      }
    }
  }

  private static Path pendingOf(Path target) {
    return target.resolveSibling(target.getFileName() + PENDING);
  }
}
