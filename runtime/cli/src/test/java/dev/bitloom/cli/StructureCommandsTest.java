package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructureCommandsTest extends Workspace {
  private Path named(String arcs) {
    compress(arcs, "--names").ok();
    return at("g");
  }

  @Test
  void aPathHasItsDiameterAndItsOrder() {
    Path graph = named("c a\na b\n");
    assertEquals("c\na\nb\n", Cli.run("toposort", graph, "--names").ok());
    assertEquals("diameter\t2\nsource\tc\ntarget\tb\n", Cli.run("diameter", graph, "--names").ok());
    Cli.run("transpose", graph, at("t")).ok();
    String text = Cli.run("diameter", graph, "--transpose", at("t"), "--json", "--names").ok();
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    assertEquals(2, json.get("diameter").getAsLong());
    assertEquals("b", json.get("target").getAsString());
    Cli.run("diameter", graph, "--transpose", graph).fails(1, "belongs to another graph");
  }

  @Test
  void aCycleIsShownAndNothingIsWritten() {
    Path graph = named("a b\nb c\nc b\n");
    Cli.run("toposort", graph, at("order"), "--names").fails(1, "length 2: b -> c -> b");
    assertFalse(Files.exists(at("order")));
  }

  @Test
  void degreesAndSizesAreSaved() throws IOException {
    Path graph = named("a b\nb a\nb c\nd d\n");
    Cli.run("stats", graph, "--degrees", at("degrees"), "--names").ok();
    assertEquals("a\t1\t1\nb\t2\t1\nc\t0\t1\nd\t1\t1\n", Files.readString(at("degrees")));
    Cli.run("components", graph, "--strong", "--sizes", at("sizes"), "--largest", at("core")).ok();
    assertEquals("1\t2\n2\t1\n", Files.readString(at("sizes")));
    assertEquals("1\t1\n3\t1\n", Cli.run("components", graph, at("c"), "--weak", "--sizes=-").ok());
  }

  private static String diameterInSmallHeap(Object... options) throws Exception {
    List<Object> command = new ArrayList<>(List.of("diameter", Shared.graph("cnr-2000")));
    command.addAll(List.of(options));
    Process process =
        Cli.process(List.of("-Xmx45m"), command.toArray()).redirectErrorStream(true).start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() + " " + text;
  }

  @Test
  @Exhaustive
  void withATransposeTheDiameterNeedsNoHeapForArcs() throws Exception {
    String refused = diameterInSmallHeap();
    assertTrue(refused.startsWith("1 ") && refused.contains("give the graph's transpose"), refused);
    assertEquals(
        "0 " + Cli.run("diameter", Shared.graph("cnr-2000")).ok(),
        diameterInSmallHeap("--transpose", Shared.graph("cnr-2000-t")));
  }
}
