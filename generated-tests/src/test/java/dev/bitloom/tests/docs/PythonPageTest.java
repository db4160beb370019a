package dev.bitloom.tests.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs docs/python.md, and has Python's libraries read what else an export can hold. */
class PythonPageTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```(sh|python)\\n(.*?)^```$(?:\\s*^```output\\n(.*?)^```$)?");
  private static final String SHELL =
      "set -euo pipefail; bitloom() { java -jar bitloom.jar \"$@\"; }\n";

  @TempDir Path dir;

  @BeforeEach
  void needsPython() throws Exception {
    boolean present;
    try {
      present =
          start("sh", "duckdb -version; python3 -c 'import igraph, jpype, networkx, pandas, scipy'")
                  .waitFor()
              == 0;
    } catch (IOException e) {
      present = false;
    }
    Shared.need(present, "Python with the packages of .ci/requirements.txt");
    Files.copy(Path.of(System.getProperty("bitloom.jar")), dir.resolve("bitloom.jar"));
  }

  private Process start(String language, String code) throws IOException {
    return new ProcessBuilder(
            language.equals("sh")
                ? List.of("bash", "-c", SHELL + code)
                : List.of("python3", "-c", code))
        .directory(dir.toFile())
        .redirectOutput(dir.resolve("out").toFile())
        .redirectError(dir.resolve("err").toFile())
        .start();
  }

  private String run(String language, String code) throws Exception {
    int status = start(language, code).waitFor();
    assertEquals(0, status, Files.readString(dir.resolve("err")));
    return Files.readString(dir.resolve("out"));
  }

  @Test
  @Exhaustive
  void eachSnippetPrintsWhatThePageSays() throws Exception {
    List<MatchResult> blocks =
        BLOCK.matcher(Files.readString(Shared.root().resolve("docs/python.md"))).results().toList();
    assertFalse(blocks.isEmpty());
    for (MatchResult block : blocks) {
      assertEquals(
          Objects.requireNonNullElse(block.group(3), ""), run(block.group(1), block.group(2)));
    }
  }

  @Test
  @Exhaustive
  void networkXReadsTheExportsAndAgreesOnTheRanks() throws Exception {
    run(
        "python",
        """
        import networkx, random
        random.seed(1)
        graph = networkx.gnm_random_graph(300, 900, seed=1, directed=True)
        for _, _, data in graph.edges(data=True):
            data["weight"] = random.choice([0, random.random(), random.lognormvariate(0, 9)])
        networkx.write_edgelist(graph, "arcs.txt")
        """);
    for (String command :
        List.of(
            "compress @arcs.txt @g --weights column --nodes 300",
            "compress @g @plain --no-labels",
            "export @g @g.graphml",
            "export @g @g.npz",
            "export @plain @plain.npz",
            "pagerank @g @ranks.csv --weighted --tolerance 1e-11 --format csv")) {
      Cli.runIn(dir, command).ok();
    }
    assertEquals(
        "True True True True\n",
        run(
            "python",
            """
            import networkx, pandas, scipy.sparse
            graph = networkx.empty_graph(300, networkx.DiGraph)
            graph.update(networkx.read_edgelist("arcs.txt", nodetype=int, create_using=networkx.DiGraph))
            ranks = networkx.pagerank(graph, tol=1e-15, max_iter=1000)
            def same(file, weight):
                return (scipy.sparse.load_npz(file) != networkx.to_scipy_sparse_array(graph, weight=weight)).nnz == 0
            print(
                networkx.read_graphml("g.graphml", int).adj == graph.adj,
                same("g.npz", "weight"),
                same("plain.npz", None),
                abs(pandas.read_csv("ranks.csv").pagerank - pandas.Series(ranks)).sum() < 1e-10)
            """));
  }
}
