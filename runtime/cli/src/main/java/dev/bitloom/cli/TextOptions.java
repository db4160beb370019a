package dev.bitloom.cli;

import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.text.GraphFormat;
import dev.bitloom.graph.text.TextImport;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code compress} reads its input, unless that is a graph. */
final class TextOptions {
  private static final Map<String, String> SEPARATORS =
      Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";");

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "The number of nodes (default: the largest id plus one).")
  private @Nullable Long nodes;

  @Option(
      names = "--vertices",
      paramLabel = "FILE",
      description =
          "A file or a directory with a row of id, or of id and name, for each node; may be repeated.")
  private List<Path> vertices = new ArrayList<>();

  @Option(
      names = "--vertex-columns",
      paramLabel = "ID[,NAME]",
      description =
          "The vertices' columns, by numbers from 1 or by their names (default: told by the header, or the first two).")
  private @Nullable String vertexColumns;

  @Option(
      names = "--member",
      paramLabel = "PATH",
      description = "The file or the directory to read in an archive.")
  private @Nullable String member;

  @Option(
      names = "--vertex-member",
      paramLabel = "PATH",
      description = "The same for an archive of vertices.")
  private @Nullable String vertexMember;

  @Option(
      names = "--strict",
      description = "Refuse the input instead of warning of a doubtful guess.")
  private boolean strict;

  @Option(
      names = "--weights",
      paramLabel = "column|count",
      description = "Label each arc with its weight, or with how often it comes.")
  private TextImport.@Nullable Weights weights;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "arcs or csv, adjlist, mtx, metis, dimacs, pajek, ascii, csr, pairs32 or pairs64 (default: told by the name and the first lines).")
  private @Nullable GraphFormat format;

  @Option(
      names = "--header",
      paramLabel = "ROWS",
      description = "How many rows of an edge list come before its arcs (default: detected).")
  private @Nullable Integer headerRows;

  @Option(
      names = "--columns",
      paramLabel = "SOURCE,TARGET[,WEIGHT]",
      description =
          "An edge list's columns, by numbers from 1 or by their names (default: told by the header, or the first two).")
  private @Nullable String columns;

  @Option(
      names = "--separator",
      paramLabel = "TEXT",
      description =
          "What separates fields: one or more characters, or tab or space (default: detected).")
  private @Nullable String separator;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1252 (default: UTF-8, -16 or -32).")
  private @Nullable String encoding;

  @Option(names = "--no-quotes", description = "Take double quotes as data.")
  private boolean noQuotes;

  @Option(names = "--no-comments", description = "Take lines that start with # or %% as data.")
  private boolean noComments;

  @Option(names = "--undirected", description = "Add the reverse of each arc.")
  private boolean undirected;

  @Option(
      names = "--bipartite",
      description =
          "Keep sources and targets apart: add the largest source id plus one to each target.")
  private boolean bipartite;

  /** Tells whether any of these options was given. */
  boolean any() {
    return Stream.of(
                nodes,
                weights,
                format,
                headerRows,
                columns,
                separator,
                encoding,
                vertexColumns,
                member,
                vertexMember)
            .anyMatch(Objects::nonNull)
        || !vertices.isEmpty()
        || noQuotes
        || noComments
        || undirected
        || bipartite;
  }

  boolean hasFormat() {
    return format != null;
  }

  boolean hasWeights() {
    return weights != null || columnList().length > 2;
  }

  private String[] columnList() {
    return columns == null ? new String[0] : columns.split(",", -1);
  }

  /** Returns an import that has everything but its arcs. */
  TextImport toImport(BaseCommand command, boolean names, LabelOptions labels) throws IOException {
    if (names && nodes != null) {
      throw command.badUsage(
          "--nodes cannot go with --names, where the nodes are those that arcs name");
    } else if (hasWeights() ? labels.dropped : labels.hasCode()) {
      throw command.badUsage("--label-code needs --weights, and --no-labels cannot go with it");
    } else if (bipartite && (names || !vertices.isEmpty())) {
      throw command.badUsage(
          "--bipartite numbers the targets anew, so it cannot go with --names or --vertices");
    } else if (weights == TextImport.Weights.COUNT && columnList().length > 2) {
      throw command.badUsage("--weights count cannot go with a weight in --columns");
    } else if (vertices.isEmpty() && (vertexColumns != null || vertexMember != null)) {
      throw command.badUsage("--vertex-columns and --vertex-member need --vertices");
    }
    TextImport text = new TextImport();
    try {
      text = nodes == null ? text : text.nodes(nodes);
      text = format == null ? text : text.format(format);
      text = headerRows == null ? text : text.headerRows(headerRows);
      text = columns == null ? text : text.columns(columnList());
      text =
          separator == null
              ? text
              : text.separator(
                  SEPARATORS.getOrDefault(separator.toLowerCase(Locale.ROOT), separator));
      text = vertexColumns == null ? text : text.vertexColumns(vertexColumns.split(",", -1));
      text = member == null ? text : text.member(member);
      text = vertexMember == null ? text : text.vertexMember(vertexMember);
      text = encoding == null ? text : text.encoding(charset(encoding));
    } catch (IllegalArgumentException e) {
      throw command.badUsage(String.valueOf(e.getMessage()));
    }
    text = names ? text.names() : text;
    text = strict ? text.strict() : text;
    text = noQuotes ? text.noQuotes() : text;
    text = noComments ? text.noComments() : text;
    text = undirected ? text.undirected() : text;
    text = bipartite ? text.bipartite() : text;
    for (Path file : vertices) {
      text =
          file.equals(RunFiles.STANDARD_STREAM)
              ? text.vertices(command.files.standardInput(), "standard input")
              : text.vertices(file);
    }
    return hasWeights()
        ? text.weights(
            Objects.requireNonNullElse(weights, TextImport.Weights.COLUMN),
            labels.codec(command, LabelCodec.gamma("weight")))
        : text;
  }

  boolean readsStandardInput() {
    return vertices.contains(RunFiles.STANDARD_STREAM);
  }

  static Charset charset(String name) {
    try {
      return Charset.forName(
          name.replaceFirst("(?i)^latin-", "latin").replaceFirst("(?i)^utf-8-sig$", "utf-8"));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--encoding: no encoding is called '"
              + name
              + "'; some are utf-8, windows-1252 and iso-8859-1",
          e);
    }
  }
}
