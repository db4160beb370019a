package dev.bitloom.graph.internal.store;

import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.format.PropertiesText;
import dev.bitloom.graph.names.NodeNames;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Attaches names to a stored graph, and changes no other file of it but the properties. */
public final class Naming {
  private Naming() {}

  /** Refuses what {@link #write} would, so that this shows before the names are sorted. */
  public static void check(Snapshot files, boolean overwrite) throws IOException {
    MappedLayer top = files.layers().get(0);
    Path taken = files.named().orElse(top).layer().store().current(Parts.NAMES);
    if (Files.isDirectory(taken)) {
      throw new FileSystemException(taken.toString(), null, "is a directory");
    } else if (!overwrite && Files.exists(taken, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(taken.toString());
    }
    top.checkCurrent();
  }

  /** Switches to the new names and properties at once. */
  public static void write(Snapshot files, NodeNames names, boolean overwrite) throws IOException {
    long nodes = files.properties().shape().nodes();
    if (names.size() != nodes) {
      throw new IllegalArgumentException(
          "there are " + names.size() + " names for " + nodes + " nodes");
    }
    Layer top = files.layers().get(0).layer();
    GraphStore store = top.store();
    Path model = store.current(Parts.PROPERTIES);
    WriteLock lock = WriteLock.acquire(store, null);
    try (lock;
        StagedFile list = StagedFile.of(store.file(Parts.NAMES), model);
        StagedFile properties = StagedFile.of(store.file(Parts.PROPERTIES), model)) {
      check(files, overwrite);
      names.writeTo(list.out());
      Map<String, String> keys = new TreeMap<>();
      keys.put(Layer.NAMES_KEY, Integer.toString(Layer.VERSION));
      keys.put(PropertiesText.checksumKey(Parts.NAMES), PropertiesText.checksum(list.checksum()));
      PropertiesText.amend(top.properties(), keys, properties.out());
      list.sync();
      properties.sync();
      check(files, overwrite);
      new Switch(store)
          .to(Map.of(Parts.NAMES, list, Parts.PROPERTIES, properties), new Companions());
    }
  }
}
