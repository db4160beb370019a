package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Reservation;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.text.internal.build.DryRun;
import dev.bitloom.graph.text.internal.build.GraphIntake;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.read.Formats;
import dev.bitloom.graph.text.internal.read.Intake;
import dev.bitloom.graph.text.internal.read.Shards;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes one graph of edge lists and of files in the other {@linkplain GraphFormat formats}, plain,
 * compressed or archived.
 *
 * <pre>{@code
 * new TextImport().file(Path.of("edges.csv.gz")).compress(Path.of("web"), BuildOptions.DEFAULT);
 * }</pre>
 *
 * <p>Bad text throws {@link MalformedDataException} with the file, the line and the cause, and
 * nothing is written. A guess that may be wrong goes to {@link Progress#warn} as soon as it is
 * made.
 */
public final class TextImport {
  private static final int MAX_HEADER_ROWS = 50;
  private static final int MAX_SEPARATOR = 8;

  private final Shards shards = new Shards(Remedy.MEMBER);
  private final Shards vertices = new Shards(Remedy.VERTEX_MEMBER);
  private final Settings settings = new Settings();
  private @Nullable LabelCodec codec;

  /** Where an arc's label comes from. Those of its repeats are added up. */
  public enum Weights {
    /**
     * The one after the ends, or the one that the header calls a weight; in other formats, the
     * values.
     */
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

  /** Starts with no input. */
  public TextImport() {}

  /**
   * Adds a file, a named pipe, or the data files of a directory. Each shard may have its own
   * format, encoding and header.
   */
  public TextImport file(Path file) {
    shards.add(file);
    return this;
  }

  /** Adds a stream, which stays the caller's to close, under a name for messages. */
  public TextImport stream(InputStream stream, String name) {
    shards.add(stream, name);
    return this;
  }

  /** Sets the number of nodes. By default it is the largest id plus one. */
  public TextImport nodes(long count) {
    if (count < 0 || count > BvShape.MAX_NODES) {
      throw new IllegalArgumentException("a graph has from 0 to 2^62 nodes, not " + count);
    }
    settings.nodes = OptionalLong.of(count);
    return this;
  }

  /** Takes the nodes of edge lists as names, numbers them in byte order, and stores the names. */
  public TextImport names() {
    settings.names = true;
    return this;
  }

  /**
   * Labels the arcs with weights, in the gamma code. Negative or fractional ones make the labels
   * decimals or doubles, as in {@link GraphBuilder#add(long, long, java.math.BigDecimal)}.
   */
  public TextImport weights(Weights weights) {
    return weights(weights, LabelCodec.gamma("weight"));
  }

  /** Labels the arcs with weights, in a codec of single values. */
  public TextImport weights(Weights weights, LabelCodec codec) {
    settings.weighted = weights == Weights.COLUMN;
    settings.summed = true;
    this.codec = codec;
    return this;
  }

  /** Sets the format of all shards. By default each one's name and first lines tell. */
  public TextImport format(GraphFormat format) {
    settings.format = Optional.of(format.name());
    return this;
  }

  /** Sets how many rows of each edge list, comments and blanks apart, come before its arcs. */
  public TextImport headerRows(int count) {
    if (count < 0 || count > MAX_HEADER_ROWS) {
      throw new IllegalArgumentException("a header has from 0 to 50 rows, not " + count);
    }
    settings.headerRows = OptionalInt.of(count);
    return this;
  }

  /**
   * Adds a file of vertices, or a directory of them. A row is an id, or an id and a name. The graph
   * keeps these ids, names and isolated nodes, and an arc to any other node is an error. With
   * {@link #names}, a row may be just a name.
   */
  public TextImport vertices(Path file) {
    vertices.add(file);
    return this;
  }

  /** Adds a stream of vertices, which stays the caller's to close, under a name for messages. */
  public TextImport vertices(InputStream stream, String name) {
    vertices.add(stream, name);
    return this;
  }

  /**
   * Chooses the columns of edge lists: the source's, the target's, and perhaps the weight's. Each
   * is a number from 1, or a name in the header. A weight's column implies {@link Weights#COLUMN}.
   */
  public TextImport columns(String... columns) {
    settings.columns = checked(columns, 2, "two or three");
    return this;
  }

  /**
   * Chooses the columns of the vertices: the id's, and perhaps the name's. With {@link #names}, a
   * single column is the name's. Each is a number from 1, or a name in the header.
   */
  public TextImport vertexColumns(String... columns) {
    settings.vertexColumns = checked(columns, 1, "one or two");
    return this;
  }

  private static List<String> checked(String[] columns, int least, String count) {
    List<String> given = Arrays.stream(columns).map(String::strip).toList();
    if (given.size() < least
        || given.size() > least + 1
        || Set.copyOf(given).size() < given.size()
        || given.stream().anyMatch(column -> column.matches("0*|-[0-9]+|[0-9]{7,}"))) {
      throw new IllegalArgumentException(
          "the columns are "
              + count
              + " different ones, each a number from 1 or a name, not "
              + Excerpt.of(String.join(",", columns)));
    }
    return given;
  }

  /**
   * Chooses the file, or the directory, to read in each archive, by its path or the end of that.
   */
  public TextImport member(String path) {
    shards.choose(path);
    return this;
  }

  /** Chooses likewise in each archive of vertices. */
  public TextImport vertexMember(String path) {
    vertices.choose(path);
    return this;
  }

  /** Sets what separates fields. A space stands for any run of spaces and tabs. */
  public TextImport separator(char separator) {
    if (separator > '~'
        || "\0\n\r\"".indexOf(separator) >= 0
        || Character.isLetterOrDigit(separator)) {
      throw new IllegalArgumentException(
          "a separator is an ASCII character other than a letter, a digit, a quote or a line end");
    }
    settings.separator = Optional.of((byte) separator);
    settings.longSeparator = new byte[0];
    return this;
  }

  /**
   * Sets a separator that may have several characters, such as {@code ::}. Spaces around it are
   * padding.
   */
  public TextImport separator(String separator) {
    String core = separator.length() == 1 ? separator : separator.replaceAll("^ +| +$", "");
    byte[] bytes = core.getBytes(UTF_8);
    if (bytes.length <= 1 && !separator.isEmpty()) {
      return separator(core.isEmpty() ? ' ' : core.charAt(0));
    }
    if (core.length() > MAX_SEPARATOR || !core.matches("[^\\p{L}\\p{N}\"\\x00\\n\\r]+")) {
      throw new IllegalArgumentException(
          "a separator has from 1 to "
              + MAX_SEPARATOR
              + " characters, and no letter, digit, quote or line end");
    }
    settings.separator = Optional.of(bytes[0]);
    settings.longSeparator = bytes;
    return this;
  }

  /** Sets the encoding of text without a byte-order mark. By default it is one of Unicode's. */
  public TextImport encoding(Charset encoding) {
    settings.encoding = Optional.of(encoding);
    return this;
  }

  /** Takes double quotes as part of the data. */
  public TextImport noQuotes() {
    settings.quotes = false;
    return this;
  }

  /** Takes lines that start with # or % as data. */
  public TextImport noComments() {
    settings.comments = false;
    return this;
  }

  /** Adds the reverse of each arc, unless the format itself has both. */
  public TextImport undirected() {
    settings.undirected = true;
    return this;
  }

  /** Keeps sources and targets apart, by adding the largest source id plus one to each target. */
  public TextImport bipartite() {
    settings.bipartite = true;
    return this;
  }

  /** Refuses the input where it would otherwise warn of it. */
  public TextImport strict() {
    settings.strict = true;
    return this;
  }

  /**
   * Reads the vertices and the first 10,000 arcs of each shard, and writes nothing. It warns and
   * throws as {@link #compress} would for that much.
   *
   * @return lines for people to read: each shard's plan and first arcs, and then the notes
   */
  public List<String> dryRun(BuildOptions options) throws IOException {
    checkSettings();
    Progress progress = options.compression().progress();
    Notes notes = new Notes(progress, settings.strict);
    Shards arcFiles = shards.listed(notes);
    try (DryRun intake = new DryRun(arcFiles, settings, budget(options), notes)) {
      readVertices(vertices.listed(notes), intake, notes, progress);
      arcFiles.read("reading", settings, notes, progress, intake::read);
      intake.endArcs();
      return Message.texts(intake.lines());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Reads all shards, and writes their graph. It never replaces or removes one of them. */
  public Report compress(Path basename, BuildOptions options) throws IOException {
    checkSettings();
    GraphStore store = new GraphStore(basename);
    Progress progress = options.compression().progress();
    Notes notes = new Notes(progress, settings.strict);
    Shards arcFiles = shards.listed(notes);
    Shards vertexFiles = vertices.listed(notes);
    arcFiles.checkApartFrom(store);
    vertexFiles.checkApartFrom(store);
    BvOptions compression = options.compression();
    try (Reservation reservation = store.reserve(compression.overwrite(), compression);
        GraphBuilder builder =
            newBuilder(basename, options.withCompression(reservation.lendTo(compression)));
        GraphIntake intake = new GraphIntake(builder, arcFiles, settings, budget(options), notes)) {
      if (settings.names) {
        reservation.checkNames();
      }
      readVertices(vertexFiles, intake, notes, progress);
      arcFiles.read("reading", settings, notes, progress, input -> Formats.read(input, intake));
      intake.endArcs();
      CompressionStats stats = intake.finish(progress);
      return new Report(stats, builder.added() - stats.arcs(), Message.texts(notes.all()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static Budget budget(BuildOptions options) {
    return new Budget(options.memory(), options.compression().threads(), options.tempDir());
  }

  private void readVertices(Shards files, Intake intake, Notes notes, Progress progress)
      throws IOException {
    if (!files.isEmpty()) {
      files.read("reading vertices", settings, notes, progress, intake::readVertices);
      intake.endVertices();
    }
  }

  private void checkSettings() {
    settings.listsVertices = !vertices.isEmpty();
    if (settings.names && settings.nodes.isPresent()) {
      throw new IllegalArgumentException("with names, the nodes are those that the arcs name");
    } else if (settings.bipartite && (settings.names || !vertices.isEmpty())) {
      throw new IllegalArgumentException(
          "the sides of a bipartite graph are numbered anew, so it can have neither names nor a list of vertices");
    } else if (settings.columns.size() > 2 && codec == null) {
      weights(Weights.COLUMN);
    } else if (settings.columns.size() > 2 && !settings.weighted) {
      throw new IllegalArgumentException("weights are either counted or in a column, not both");
    }
  }

  private GraphBuilder newBuilder(Path basename, BuildOptions options) throws IOException {
    return codec == null
        ? GraphBuilder.create(basename, options)
        : GraphBuilder.create(basename, codec, LabelMerge.SUM, options);
  }
}
