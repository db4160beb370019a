package dev.bitloom.tests.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A package may use only those that come before it in docs/architecture.md's table. */
class LayersTest {
  private static final Pattern CLASS = Pattern.compile("[a-z]+(/[a-z0-9]+)+(?=/[A-Z])");
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `(dev\\.bitloom[a-z.]*)` \\|");
  private static final List<String> MODULES =
      List.of("runtime/model", "processor", "runtime/codecs", "runtime/graph", "runtime/cli");

  private static List<String> layers() throws IOException {
    String page = Files.readString(Shared.root().resolve("docs/architecture.md"));
    return ROW.matcher(page).results().map(row -> row.group(1)).toList();
  }

  /** Returns the packages that each package's class files mention. */
  private static Map<String, Set<String>> uses() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (String module : MODULES) {
      Path classes = Shared.root().resolve(module).resolve("target/classes");
      try (Stream<Path> files = Files.walk(classes.resolve("dev"))) {
        for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
          String owner = classes.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
          CLASS
              .matcher(Files.readString(file, ISO_8859_1))
              .results()
              .map(MatchResult::group)
              .map(name -> name.replace('/', '.'))
              .forEach(uses.computeIfAbsent(owner, absent -> new TreeSet<>())::add);
        }
      }
    }
    return uses;
  }

  private static List<String> violations(List<String> layers, Map<String, Set<String>> uses) {
    List<String> found = new ArrayList<>();
    uses.forEach(
        (owner, used) ->
            used.stream()
                .filter(other -> layers.indexOf(other) > layers.indexOf(owner))
                .forEach(other -> found.add(owner + " uses " + other)));
    return found;
  }

  @Test
  void dependenciesPointOneWay() throws IOException {
    assertEquals(uses().keySet(), new TreeSet<>(layers()), "the table must list every package");
    assertEquals(List.of(), violations(layers(), uses()));
  }

  @Test
  void aPackageOutOfPlaceIsNoticed() throws IOException {
    List<String> layers = new ArrayList<>(layers());
    layers.remove("dev.bitloom.bits");
    layers.add("dev.bitloom.bits");
    assertTrue(violations(layers, uses()).contains("dev.bitloom.bv uses dev.bitloom.bits"));
  }

  @Test
  void emittersNeverSeeTheCompilerAndTheProductNeverUsesThePeers() throws IOException {
    uses()
        .forEach(
            (owner, used) -> {
              for (String other : used) {
                boolean peer =
                    other.matches("it\\.unimi\\.dsi\\.(io|(big\\.)?webgraph.*)|sun\\..*");
                boolean compiler =
                    owner.matches(".*processor\\.(emit|model)")
                        && other.matches(".*processor\\.validate|javax\\.annotation\\.processing");
                assertTrue(!peer && !compiler, owner + " uses " + other);
              }
            });
  }
}
