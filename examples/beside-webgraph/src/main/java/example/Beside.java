package example;

import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import it.unimi.dsi.bits.TransformationStrategies;
import it.unimi.dsi.sux4j.mph.CHDMinimalPerfectHashFunction;
import it.unimi.dsi.webgraph.ImmutableGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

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
    try (GraphBuilder builder = GraphBuilder.create(Path.of(arguments[0]), BuildOptions.DEFAULT)) {
      for (String host : hosts) {
        builder.add(ids.getLong(host), ids.getLong("a.example"));
      }
      builder.finish(hosts.size());
    }
    long arcs = ImmutableGraph.load(arguments[0]).numArcs();
    System.out.println(
        "WebGraph reads " + arcs + " arcs, and sux4j hashes " + ids.size64() + " hosts.");
  }
}
