package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.NAMES;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;
import static dev.bitloom.graph.internal.store.Parts.UNDERLYING;

import dev.bitloom.graph.internal.files.StagedFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The sole right to write a graph at a basename, and the checks on what that would replace. */
public final class Reservation implements Closeable {
  private final GraphStore store;
  private final boolean overwrite;
  private final WriteLock lock;

  /**
   * What exported options extend, so that they can carry a reservation without showing it to users.
   *
   * @param <T> the class of the options
   */
  public abstract static class Carrier<T> {
    private final @Nullable Reservation lent;
    private final Function<Reservation, T> copyWith;

    /** Takes the reservation of these options, and the way to copy them with another. */
    protected Carrier(@Nullable Reservation lent, Function<Reservation, T> copyWith) {
      this.lent = lent;
      this.copyWith = copyWith;
    }
  }

  private Reservation(GraphStore store, boolean overwrite, WriteLock lock) {
    this.store = store;
    this.overwrite = overwrite;
    this.lock = lock;
  }

  static Reservation take(GraphStore store, boolean overwrite, @Nullable Carrier<?> options)
      throws IOException {
    if (Files.isDirectory(store.basename()) && !store.holdsGraph()) {
      throw new FileSystemException(
          store.basename().toString(), null, "is a directory; give a basename inside it");
    }
    WriteLock lender = options == null || options.lent == null ? null : options.lent.lock;
    Reservation reservation = new Reservation(store, overwrite, WriteLock.acquire(store, lender));
    try {
      Dependents.checkOwner(store);
      reservation.checkFree(Parts.OF_PLAIN_GRAPH);
      return reservation;
    } catch (IOException | RuntimeException e) {
      reservation.close();
      throw e;
    }
  }

  /** Returns the reserved files. */
  public GraphStore store() {
    return store;
  }

  /**
   * Refuses a graph that would replace what it may not.
   *
   * @param labelled whether the new graph has labels
   * @param sameArcs whether it has the arcs of the one that it replaces
   */
  public void check(boolean labelled, boolean sameArcs) throws IOException {
    checkFree(Parts.OF_PLAIN_GRAPH);
    checkFree(
        Parts.withCaches(
            labelled ? Parts.joined(Parts.OF_UNDERLYING, Parts.OF_LABELS) : Parts.OF_ARCS));
    GraphStore under = store.underlying();
    if (labelled && !Parts.OF_ARCS.containsAll(under.partsIn(under.current(PROPERTIES)))) {
      throw new FileSystemException(
          under.basename().toString(),
          null,
          "is a graph with labels or names of its own, and the labelled graph "
              + store.basename()
              + " needs that name");
    }
    boolean underlyingToo =
        labelled || store.partsIn(store.current(PROPERTIES)).contains(UNDERLYING + GRAPH);
    Dependents.check(store, underlyingToo, sameArcs);
  }

  /** Refuses to go on if names would replace a file that they may not. */
  public void checkNames() throws IOException {
    checkFree(List.of(NAMES));
  }

  private void checkFree(List<String> parts) throws IOException {
    for (String part : parts) {
      Path file = store.current(part);
      if (Files.isDirectory(file)) {
        throw new FileSystemException(file.toString(), null, "is a directory");
      } else if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(file.toString());
      }
    }
  }

  /** Has a whole file committed together with the graph, and only if the graph is. */
  public void accompany(StagedFile file) throws IOException {
    companions().add(file);
  }

  Companions companions() {
    return lock.companions();
  }

  /** Returns a copy of some options, with which one writer at a time may write under this right. */
  public <T> T lendTo(Carrier<T> options) {
    return options.copyWith.apply(this);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
