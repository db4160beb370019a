package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.tests.support.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** A directory, and short ways to make graphs in it. */
abstract class Workspace {
  @TempDir Path dir;
  @TempDir Path scratch;

  final Path at(String name) {
    return dir.resolve(name);
  }

  final Path write(String name, String text) throws IOException {
    return Files.writeString(at(name), text);
  }

  /** Compresses standard input to the graph g, replacing it. */
  final Cli compress(byte[] text, Object... options) {
    Stream<Object> command = Stream.of("compress", "-", at("g"), "--force");
    return Cli.runWithInput(text, Stream.concat(command, Arrays.stream(options)).toArray());
  }

  final Cli compress(String text, Object... options) {
    return compress(text.getBytes(UTF_8), options);
  }

  /** Returns a graph's arcs with spaces for tabs, and semicolons for line ends. */
  final String arcs(String graph, Object... options) {
    Stream<Object> command = Stream.of("export", at(graph));
    String text = Cli.run(Stream.concat(command, Arrays.stream(options)).toArray()).ok();
    return text.replace('\t', ' ').replace('\n', ';');
  }

  /** Compresses a file of some name to the graph g, with options that spaces separate. */
  final Cli compressFile(String name, String text, String options) throws IOException {
    Stream<Object> command = Stream.of("compress", write(name, text), at("g"), "--force");
    return Cli.run(
        Stream.concat(command, Arrays.stream(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray());
  }

  final BuildOptions options(long memory, int threads) {
    return BuildOptions.DEFAULT
        .withCompression(BvOptions.DEFAULT.withThreads(threads).withOverwrite(true))
        .withMemory(memory)
        .withTempDir(scratch);
  }

  static List<String> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : members) {
      try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
