package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A command that writes a graph neither loses what explains it, nor hides damage in it. */
class NothingLostTest extends Fixtures {
  @Test
  void filesThatInterpretAGraphAppearOnlyWithIt() throws IOException {
    store("g", LISTS);
    Files.writeString(at("p"), "old");
    Object[][] commands = {
      {"permute", at("g"), at("g"), "--force", "--save-permutation", at("p")},
      {"components", at("g"), at("p"), "--weak", "--force", "--largest", at("g")}
    };
    for (Object[] command : commands) {
      List<String> before = listing();
      String old = Files.readString(at("p"));
      Path obstacle = Files.createDirectories(at("g.properties.replaced").resolve("full"));
      Cli.run(command).fails(1, "nothing was replaced");
      Files.delete(obstacle);
      Files.delete(obstacle.getParent());
      assertEquals(old, Files.readString(at("p")));

      Files.writeString(at("p.pending"), "needed");
      Cli.run(command).fails(1, "p.pending", "killed");
      Files.delete(at("p.pending"));

      Cli.run(command).ok();
      assertEquals(LISTS.length, Files.readAllLines(at("p")).size());
      assertNotEquals(old, Files.readString(at("p")));
      assertEquals(before, listing());
    }
  }

  @Test
  void aGraphIsNotRenumberedInPlaceIfAPipeLosesTheOldIds() throws IOException {
    store("g", LISTS);
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    String graph = at("g").toString();
    String[][] commands = {
      {"permute", graph, graph, "--force", "--save-permutation", "-"},
      {"reorder", graph, graph, "--force", "--save-permutation", "-"},
      {"components", graph, "--weak", "--force", "--largest", graph}
    };
    List<String> before = listing();
    byte[] records = Files.readAllBytes(at("g.graph"));
    for (String[] command : commands) {
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      assertEquals(1, Main.run(InputStream.nullInputStream(), closed, err, command));
      assertTrue(err.toString(UTF_8).contains("was not replaced"), err.toString(UTF_8));
      assertArrayEquals(records, Files.readAllBytes(at("g.graph")));
      assertEquals(before, listing());
    }
  }

  @Test
  void damagedLabelsAndNamesAreNotCopied() throws IOException {
    Files.writeString(at("arcs"), "a b 8\nb c 9\n");
    Cli.run("compress", at("arcs"), at("g"), "--names", "--weights", "column").ok();
    byte[] labels = Files.readAllBytes(at("g.labels"));
    labels[0] ^= 2;
    Files.write(at("g.labels"), labels);
    Cli.run("components", at("g"), "--weak", "--largest", at("g"), "--force")
        .fails(1, "g.labels", "checksum");
    Files.writeString(at("arcs"), "x y\ny z\n");
    Cli.run("compress", at("arcs"), at("other"), "--names").ok();
    Files.write(at("g.names"), Files.readAllBytes(at("other.names")));
    Cli.run("nodes", at("g")).fails(1, "g.names", "checksum");
    Cli.run("bfs", at("g"), "x", "--names").fails(1, "g.names", "checksum");
  }
}
