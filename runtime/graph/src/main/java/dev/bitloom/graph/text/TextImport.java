package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.message.Remedy;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.store.GraphStore;
import dev.bitloom.graph.store.Reservation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Makes one graph of edge lists, Matrix Market files and {@code .graph-txt} files, gzipped or not.
 *
 * <pre>{@code
 * new TextImport().file(Path.of("edges.csv.gz")).compress(Path.of("web"), BuildOptions.DEFAULT);
 * }</pre>
 *
 * <p>Bad text throws {@link MalformedDataException} with the file, the line and the cause, and
 * nothing is written.
 */
public final class TextImport {
  private static final int MAX_HEADER_ROWS = 50;

  private final List<Shard> shards = new ArrayList<>();
  private OptionalLong nodes = OptionalLong.empty();
  private OptionalInt headerRows = OptionalInt.empty();
  private Optional<GraphFormat> format = Optional.empty();
  private @Nullable LabelCodec codec;
  private boolean weightColumn;
  private boolean names;

  /** Where an arc's label comes from. Those of its repeats are added up. */
  public enum Weights {
    /** The third column, or the one that the header calls {@code weight} or {@code count}. */
    COLUMN,
    /** The number of times that the arc comes. */
    COUNT
  }

  /**
   * What an import did.
   *
   * @param stats the graph's statistics
   * @param repeats how many arcs were dropped, or merged, because they had come before
   * @param notes what was skipped as a header, and other guesses that a user should hear of
   */
  public record Report(CompressionStats stats, long repeats, List<String> notes) {}

  private record Shard(String name, @Nullable Path file, InputStream stream) {}

  /** Starts with no input. */
  public TextImport() {}

  /** Adds a file or a named pipe. Each shard may have its own format, encoding and header. */
  public TextImport file(Path file) {
    shards.add(new Shard(file.toString(), file, InputStream.nullInputStream()));
    return this;
  }

  /** Adds a stream, which stays the caller's to close, under a name for messages. */
  public TextImport stream(InputStream stream, String name) {
    shards.add(new Shard(name, null, stream));
    return this;
  }

  /** Sets the number of nodes. By default it is the largest id plus one. */
  public TextImport nodes(long count) {
    if (count < 0 || count > BvShape.MAX_NODES) {
      throw new IllegalArgumentException("a graph has from 0 to 2^62 nodes, not " + count);
    }
    nodes = OptionalLong.of(count);
    return this;
  }

  /** Takes the nodes of edge lists as names, numbers them in byte order, and stores the names. */
  public TextImport names() {
    names = true;
    return this;
  }

  /** Labels the arcs with weights, in the gamma code. */
  public TextImport weights(Weights weights) {
    return weights(weights, LabelCodec.gamma("weight"));
  }

  /** Labels the arcs with weights, in a codec of single values. */
  public TextImport weights(Weights weights, LabelCodec codec) {
    this.weightColumn = weights == Weights.COLUMN;
    this.codec = codec;
    return this;
  }

  /** Sets the format of all shards. By default each one's name and first lines tell. */
  public TextImport format(GraphFormat format) {
    if (format == GraphFormat.CSR) {
      throw new IllegalArgumentException(
          "CSR is only written; the input may be arcs, ascii or mtx");
    }
    this.format = Optional.of(format);
    return this;
  }

  /** Sets how many rows of each edge list, comments and blanks apart, come before its arcs. */
  public TextImport headerRows(int count) {
    if (count < 0 || count > MAX_HEADER_ROWS) {
      throw new IllegalArgumentException("a header has from 0 to 50 rows, not " + count);
    }
    headerRows = OptionalInt.of(count);
    return this;
  }

  /** Reads all shards, and writes their graph. It never replaces or removes one of them. */
  public Report compress(Path basename, BuildOptions options) throws IOException {
    if (names && nodes.isPresent()) {
      throw new IllegalArgumentException("with names, the nodes are those that the arcs name");
    }
    GraphStore store = new GraphStore(basename);
    Progress progress = options.compression().progress();
    progress.start("reading", "bytes", checkShards(store));
    try (Reservation reservation = store.reserve(options.compression().overwrite());
        GraphBuilder builder = reservation.lend(() -> newBuilder(basename, options));
        NamedArcs named = names ? new NamedArcs(options.tempDir()) : null) {
      if (names) {
        reservation.checkNames();
      }
      Intake intake = new Intake(builder, nodes, weightColumn);
      for (Shard shard : shards) {
        Path file = shard.file();
        try (InputStream own = file == null ? null : Files.newInputStream(file);
            Lines lines = new Lines(own == null ? shard.stream() : own, shard.name(), progress)) {
          long before = named == null ? builder.added() : named.size();
          read(lines, intake, named);
          if (before == (named == null ? builder.added() : named.size())) {
            intake.note(shard.name(), "holds no arcs");
          }
        }
      }
      CompressionStats stats =
          builder.finish(named == null ? intake.nodes() : named.moveTo(builder, progress));
      return new Report(stats, builder.added() - stats.arcs(), List.copyOf(intake.notes));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private GraphBuilder newBuilder(Path basename, BuildOptions options) throws IOException {
    return codec == null
        ? GraphBuilder.create(basename, options)
        : GraphBuilder.create(basename, codec, LabelMerge.SUM, options);
  }

  /** Finds a missing or endangered shard before any is read, and returns their bytes if known. */
  private long checkShards(GraphStore output) throws IOException {
    long bytes = 0;
    boolean known = true;
    for (Shard shard : shards) {
      Path file = shard.file();
      if (file == null) {
        known = false;
        continue;
      }
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new FileSystemException(shard.name(), null, "is a directory; name the files in it");
      } else if (output.mayHave(file)) {
        throw new FileSystemException(
            shard.name(),
            null,
            "this input is one of the files of " + output.basename() + "; choose another output");
      }
      known &= attributes.isRegularFile();
      bytes += attributes.size();
    }
    return known ? bytes : Progress.UNKNOWN;
  }

  private void read(Lines lines, Intake intake, @Nullable NamedArcs named) throws IOException {
    Optional<GraphFormat> stated = format.or(() -> GraphFormat.ofName(lines.name));
    GraphFormat found = stated.isPresent() ? stated.get() : FormatGuess.of(lines);
    if (found == GraphFormat.ARCS || found == GraphFormat.CSR) {
      new EdgeListReader(lines, intake, named, headerRows).read();
    } else if (named != null) {
      throw lines.error(
          "this format numbers its nodes; "
              + Remedy.NAMES
              + " is for edge lists, which "
              + Remedy.FORMAT.with(GraphFormat.ARCS)
              + " reads");
    } else if (found == GraphFormat.MTX) {
      new MatrixMarketReader(lines, intake).read();
    } else {
      if (stated.isEmpty()) {
        intake.note(lines.name, "read as a .graph-txt file, since it starts with a lone number");
      }
      AsciiGraphReader.read(lines, intake);
    }
  }
}
