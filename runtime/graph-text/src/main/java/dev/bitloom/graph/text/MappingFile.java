package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.job.Audience;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.internal.build.LargestId;
import dev.bitloom.graph.text.internal.build.Vertices;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.read.NewIds;
import dev.bitloom.graph.text.internal.read.Shards;
import dev.bitloom.graph.text.internal.read.VertexListReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Each node's new id, or -1 to drop it, from a file: a line of text for each node, or WebGraph's
 * big-endian ints or longs. Nodes may share a new id. It takes 8 bytes for each node.
 */
public final class MappingFile {
  private final BigLongs ids;
  private final long nodes;
  private final Optional<NodeNames> names;

  private MappingFile(BigLongs ids, long nodes, Optional<NodeNames> names) {
    this.ids = ids;
    this.nodes = nodes;
    this.names = names;
  }

  /**
   * Reads the mapping of a graph with this many nodes.
   *
   * @param vertices files or directories that list the new nodes, as for {@link
   *     TextImport#vertices}; or none
   * @param options how to sort their names, and who hears warnings
   * @throws MalformedDataException naming the line or the entry that is wrong
   */
  public static MappingFile read(Path file, long nodes, List<Path> vertices, BuildOptions options)
      throws IOException {
    Heap.require((double) Long.BYTES * nodes, "a mapping of " + nodes + " nodes");
    Progress progress = options.compression().progress();
    Notes notes = new Notes(progress, false);
    Shards shards = new Shards(null);
    vertices.forEach(shards::add);
    LargestId largest = new LargestId(OptionalLong.empty());
    largest.advisesOptions = false;
    try (Vertices listed =
        new Vertices(
            new Budget(options.memory(), options.compression().threads(), options.tempDir()))) {
      listed.largest.advisesOptions = false;
      shards
          .listed(notes)
          .read(
              "reading vertices",
              new Settings(),
              notes,
              progress,
              input -> new VertexListReader(input, notes).readInto(listed::add));
      long count = listed.end(OptionalLong.empty());
      BigLongs ids =
          NewIds.read(
              file,
              nodes,
              "mapping",
              progress::warn,
              (id, at, earlier) -> {
                if (id < -1) {
                  throw at.error("the new id " + id + " is negative; -1 drops a node");
                } else if (id >= 0 && !vertices.isEmpty()) {
                  listed.require(id, at);
                }
                largest.offer(id, at);
              });
      Optional<NodeNames> names = listed.names(count, notes);
      notes.all().forEach(Audience.of(progress, progress::warn)::warn);
      return new MappingFile(ids, vertices.isEmpty() ? largest.nodes(nodes) : count, names);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns a node's new id, or -1. */
  public long newId(long node) {
    return ids.get(node);
  }

  /**
   * Returns how many new nodes there are: the largest new id, or the largest listed one, plus one.
   */
  public long nodes() {
    return nodes;
  }

  /** Returns the new nodes' names, if the vertices have any. */
  public Optional<NodeNames> names() {
    return names;
  }
}
