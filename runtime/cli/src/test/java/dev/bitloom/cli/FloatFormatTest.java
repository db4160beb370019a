package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.tests.support.Cli;
import it.unimi.dsi.fastutil.io.BinIO;
import it.unimi.dsi.webgraph.algo.HyperBall;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code --format float}. */
class FloatFormatTest extends Workspace {
  @BeforeEach
  void makeGraph() {
    compress("0 1\n1 2\n2 3\n3 1\n3 2\n4 4\n").ok();
  }

  private float[] floats(String name) throws IOException {
    return BinIO.loadFloats(at(name).toFile());
  }

  @Test
  void centralitiesAreThoseThatWebGraphWrites() throws Exception {
    Cli.run("transpose", at("g"), at("t")).ok();
    // With a fixed seed and so many registers, five nodes are counted all but exactly.
    HyperBall.main(
        new String[] {
          "--log2m",
          "14",
          "--seed",
          "1",
          "--threads",
          "1",
          "--harmonic-centrality",
          at("their-h").toString(),
          "--closeness-centrality",
          at("their-c").toString(),
          "--reachable",
          at("their-r").toString(),
          at("t").toString()
        });
    Cli.run(
            "distances",
            at("g"),
            "--exact",
            "--format",
            "float",
            "--centralities",
            at("h"),
            "--closeness",
            at("c"),
            "--reachable",
            at("r"))
        .ok();
    assertArrayEquals(new float[] {1, 4, 4, 4, 1}, floats("r"));
    for (String name : new String[] {"h", "c", "r"}) {
      assertArrayEquals(floats("their-" + name), floats(name), 0.005f, name);
    }
  }

  @Test
  void pageRankIsRoundedFromItsDoubles() throws IOException {
    Cli.run("pagerank", at("g"), at("doubles"), "--format", "binary").ok();
    Cli.run("pagerank", at("g"), at("floats"), "--format", "float").ok();
    double[] doubles = BinIO.loadDoubles(at("doubles").toFile());
    float[] floats = floats("floats");
    assertEquals(5, floats.length);
    for (int node = 0; node < floats.length; node++) {
      assertEquals((float) doubles[node], floats[node]);
    }
    Cli.run("pagerank", at("g"), "--format", "float", "--top", 1).fails(2, "--format float");
    Cli.run("rank", at("g"), "--format", "float").fails(2, "the table is text");
  }

  @Test
  void componentsAreNeverRounded() throws IOException {
    Cli.run("components", at("g"), at("c"), "--strong", "--format", "float").ok();
    assertArrayEquals(new float[] {1, 0, 0, 0, 2}, floats("c"));
    NodeValues.Binary floats = NodeValues.places(node -> node, 1 << 25).floats();
    DataOutputStream out = new DataOutputStream(OutputStream.nullOutputStream());
    floats.write(1 << 24, out);
    assertThrows(IOException.class, () -> floats.write((1 << 24) + 1, out));
  }
}
