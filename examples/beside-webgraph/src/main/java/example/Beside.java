package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.TextImport;
import it.unimi.dsi.bits.TransformationStrategies;
import it.unimi.dsi.sux4j.mph.CHDMinimalPerfectHashFunction;
import it.unimi.dsi.webgraph.ImmutableGraph;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Writes a graph with Bitloom, and goes on using WebGraph and sux4j in the same program. */
public final class Beside {
  private Beside() {}

  /** Takes the basename to write. */
  public static void main(String[] arguments) throws IOException {
    List<String> hosts = List.of("a.example", "b.example", "c.example");
    CHDMinimalPerfectHashFunction<String> ids =
        new CHDMinimalPerfectHashFunction.Builder<String>()
            .keys(hosts)
            .transform(TransformationStrategies.utf16())
            .build();
    Path edges = Path.of(arguments[0] + ".tsv.gz");
    try (Writer out =
        new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(edges)), UTF_8)) {
      for (String host : hosts) {
        out.write(ids.getLong(host) + "\t" + ids.getLong("a.example") + "\n");
      }
    }
    new TextImport().file(edges).compress(Path.of(arguments[0]), BuildOptions.DEFAULT);
    long arcs = ImmutableGraph.load(arguments[0]).numArcs();
    System.out.println(
        "WebGraph reads " + arcs + " arcs, and sux4j hashes " + ids.size64() + " hosts.");
  }
}
