package dev.bitloom.graph.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.GraphExport;
import dev.bitloom.graph.text.GraphFormat;
import dev.bitloom.graph.text.TextImport;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The sets of files that a graph can have. Both versions of each have the same size. */
enum Kind {
  PLAIN,
  NAMED,
  LABELLED_AND_NAMED,
  PLAIN_WITHOUT_OFFSETS,
  LABELLED_WITHOUT_OFFSETS;

  static final int OLD = 1;
  static final int NEW = 2;

  private boolean isPlain() {
    return name().startsWith("PLAIN");
  }

  boolean hasOffsets() {
    return !name().endsWith("WITHOUT_OFFSETS");
  }

  /**
   * Returns the steps before a switch. Offsets that are left out are deleted, and have a stand-in.
   */
  int pending() {
    return files().size() + (hasOffsets() ? 0 : isPlain() ? 2 : 4);
  }

  Path write(Path basename, int version) throws IOException {
    return write(basename, version, BvOptions.DEFAULT);
  }

  Path write(Path basename, int version, BvOptions options) throws IOException {
    String text = arcs(version);
    TextImport job =
        new TextImport()
            .stream(new ByteArrayInputStream(rows(text, version).getBytes(UTF_8)), "text")
                .headerRows(0);
    if (!isPlain()) {
      job.names();
    }
    if (name().startsWith("LABELLED")) {
      job.weights(TextImport.Weights.COLUMN);
    }
    job.compress(
        basename,
        BuildOptions.DEFAULT.withCompression(
            options.withOverwrite(true).withOffsets(hasOffsets())));
    return basename;
  }

  private static String arcs(int version) {
    return "0 %d %d\n1 %d 7\n2 %d 7\n"
        .formatted(version, 10 * version, (1 + version) % 3, (2 + version) % 3);
  }

  private String rows(String text, int version) {
    return isPlain()
        ? text
        : text.replaceAll("(?m)^(\\d) (\\d)", "v%1$d-$1 v%1$d-$2".formatted(version));
  }

  /** Returns what {@link #read} gives for a version. */
  String expected(int version) {
    String text = arcs(version);
    return rows(name().startsWith("LABELLED") ? text : text.replaceAll(" \\d+\n", "\n"), version);
  }

  List<String> files() {
    Stream<String> parts =
        switch (this) {
          case PLAIN, PLAIN_WITHOUT_OFFSETS -> Stream.of(".graph", ".offsets", ".index");
          case NAMED -> Stream.of(".graph", ".offsets", ".index", ".names");
          case LABELLED_AND_NAMED, LABELLED_WITHOUT_OFFSETS ->
              Stream.of(
                  "-underlying.graph",
                  "-underlying.offsets",
                  "-underlying.properties",
                  ".labels",
                  ".labeloffsets",
                  ".labelindex",
                  "-underlying.index",
                  ".names");
        };
    return Stream.concat(parts, Stream.of(".properties"))
        .filter(part -> hasOffsets() || !part.endsWith("offsets"))
        .map(part -> "g" + part)
        .sorted()
        .toList();
  }

  /** Returns the arcs of a graph, with any names and labels. */
  static String read(Path basename) throws IOException {
    try (BvGraph arcs = BvGraph.open(basename)) {
      Graph graph = LabelledBvGraph.of(arcs).<Graph>map(labelled -> labelled).orElse(arcs);
      graph.cursor().seek(graph.numNodes() - 1);
      return text(graph);
    }
  }

  static String text(Graph graph) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (graph.names().isPresent()) {
      GraphExport.writeNamed(graph, graph.names().get(), out, Progress.NONE);
    } else {
      GraphExport.write(graph, GraphFormat.ARCS, out, Progress.NONE);
    }
    return out.toString(UTF_8).replace('\t', ' ');
  }

  static List<String> listing(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
