package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Audience;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.internal.build.Vertices;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.read.Shards;
import dev.bitloom.graph.text.internal.read.VertexListReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Reads the names of a graph's nodes from lists of vertices, for {@code BvGraph.writeNames}.
 *
 * <pre>{@code
 * NodeNames names = VertexNames.of(Path.of("vertices.txt.gz")).read(graph.numNodes(), options);
 * }</pre>
 *
 * <p>A row is an id and a name, as for {@link TextImport#vertices}, or only a name. Such rows are
 * numbered from 0. The names are sorted on disk.
 */
public final class VertexNames {
  private final List<Path> files;
  private final Shards shards = new Shards(Remedy.VERTEX_MEMBER);
  private final Settings settings = new Settings();
  private boolean renames;

  private VertexNames(List<Path> files) {
    this.files = files;
    files.forEach(shards::add);
    settings.names = true;
    settings.numbersRows = true;
  }

  /** Takes one or more files, archives and directories, in order. */
  public static VertexNames of(Path... files) {
    if (files.length == 0) {
      throw new IllegalArgumentException("there must be a list of vertices");
    }
    return new VertexNames(List.of(files));
  }

  /** Chooses the id's column and the name's, or only the name's, by numbers from 1 or by names. */
  public VertexNames vertexColumns(String... columns) {
    if (columns.length < 1 || columns.length > 2) {
      throw new IllegalArgumentException(
          "the vertices have one column or two, not " + columns.length);
    }
    settings.vertexColumns = List.of(columns);
    return this;
  }

  /** Chooses one file in each archive. */
  public VertexNames vertexMember(String path) {
    shards.choose(path);
    return this;
  }

  /** States the text's encoding. By default it is UTF-8, UTF-16 or UTF-32. */
  public VertexNames encoding(Charset encoding) {
    settings.encoding = Optional.of(encoding);
    return this;
  }

  /** Takes double quotes for data. */
  public VertexNames noQuotes() {
    settings.quotes = false;
    return this;
  }

  /** Takes lines that start with {@code #} or {@code %} for data. */
  public VertexNames noComments() {
    settings.comments = false;
    return this;
  }

  /**
   * Where nodes share a name, leaves it to the lowest, and names the others {@code name#id}. The
   * files are then read twice.
   */
  public VertexNames renameRepeats() {
    renames = true;
    return this;
  }

  /**
   * Returns a name for each of so many nodes.
   *
   * @param options how to sort the names, and who hears warnings
   * @throws MalformedDataException naming the line that is wrong, or if the list is for another
   *     number of nodes
   */
  public NodeNames read(long nodes, BuildOptions options) throws IOException {
    try {
      return read(nodes, options, null);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private NodeNames read(long nodes, BuildOptions options, @Nullable NodeBits renamed)
      throws IOException {
    Progress progress = options.compression().progress();
    Notes notes = new Notes(progress, false);
    NodeBits repeated;
    try (Vertices listed =
        new Vertices(
            new Budget(options.memory(), options.compression().threads(), options.tempDir()))) {
      listed.renamed = renamed;
      listed.onRepeats =
          Message.when(
              !renames, "; with ", Remedy.RENAME_REPEATS, " the later node is named name#id");
      readRows(listed, nodes, notes, progress);
      try {
        NodeNames names = listed.names(nodes, notes).orElseGet(() -> NodeNames.of(List.of()));
        if (names.size() != nodes) {
          throw listed.error("no row has a name; choose its column with ", Remedy.VERTEX_COLUMNS);
        }
        notes.all().forEach(Audience.of(progress, progress::warn)::warn);
        return names;
      } catch (MalformedDataException e) {
        repeated = listed.repeated;
        if (repeated == null || !renames || renamed != null) {
          throw e;
        } else if (!files.stream()
            .allMatch(file -> Files.isRegularFile(file) || Files.isDirectory(file))) {
          throw listed.error(
              "a name is repeated, and a pipe cannot be read again; save it to a file");
        }
        progress.warn(e.getMessage() + "; every such node but the first is named name#id");
      }
    }
    return read(nodes, options, repeated);
  }

  private void readRows(Vertices listed, long nodes, Notes notes, Progress progress)
      throws IOException {
    long[] numbered = {0};
    long[] end = {0};
    VertexListReader.Sink sink =
        (id, row, column, lines) -> {
          if (id >= nodes) {
            throw lines.error(
                "this row is for node "
                    + id
                    + ", but the graph has only "
                    + nodes
                    + " nodes, from 0;"
                    + " the list may count from 1, have a header, or be another graph's");
          }
          end[0] = Math.max(end[0], id + 1);
          listed.add(id, row, column, lines);
        };
    shards
        .listed(notes)
        .read(
            "reading vertices",
            settings,
            notes,
            progress,
            input ->
                new VertexListReader(input, notes).readNumberedInto(sink, () -> numbered[0]++));
    if (end[0] != nodes) {
      // A line that was skipped may be the cause.
      notes.all().forEach(Audience.of(progress, progress::warn)::warn);
      throw Message.malformed(
          files.get(0).toString(),
          "the list ends after "
              + end[0]
              + " of the graph's "
              + nodes
              + " nodes; a part may be missing",
          Message.when(
              numbered[0] > 0 && settings.comments,
              ", or if names may start with # or %, give ",
              Remedy.NAMES_WITH_MARKS));
    }
    listed.end(OptionalLong.of(nodes));
  }
}
