package dev.bitloom.tests.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A package may use only those that come before it in docs/architecture.md's table. */
class LayersTest {
  private static final Pattern CLASS =
      Pattern.compile("(?:dev|javax?|com|it|sun|org)(?:/[a-z0-9]+)+/[A-Z]\\w*");
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `(dev\\.bitloom[a-z.]*)` \\|");
  private static final List<String> MODULES =
      List.of(
          "runtime/model",
          "processor",
          "runtime/codecs",
          "runtime/graph-core",
          "runtime/graph-analysis",
          "runtime/graph-text",
          "runtime/webgraph",
          "runtime/cli");

  private static List<String> layers() throws IOException {
    String page = Files.readString(Shared.root().resolve("docs/architecture.md"));
    return ROW.matcher(page).results().map(row -> row.group(1)).toList();
  }

  /** Returns the text of each class file, in which its constants can be read. */
  private static Map<String, String> classes() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String module : MODULES) {
      Path classes = Shared.root().resolve(module).resolve("target/classes");
      try (Stream<Path> files = Files.walk(classes.resolve("dev"))) {
        for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
          String name =
              classes
                  .relativize(file)
                  .toString()
                  .replaceAll("[/\\\\]", ".")
                  .replaceFirst("(\\$.*)?\\.class$", "");
          texts.merge(name, Files.readString(file, ISO_8859_1), String::concat);
        }
      }
    }
    return texts;
  }

  private static Stream<String> mentioned(String text) {
    return CLASS.matcher(text).results().map(name -> name.group().replace('/', '.'));
  }

  private static String packageOf(String type) {
    return type.substring(0, type.lastIndexOf('.'));
  }

  /** Returns the packages that each package's class files mention. */
  private static Map<String, Set<String>> uses() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    classes()
        .forEach(
            (name, text) ->
                mentioned(text)
                    .map(LayersTest::packageOf)
                    .forEach(
                        uses.computeIfAbsent(packageOf(name), absent -> new TreeSet<>())::add));
    return uses;
  }

  /** Returns the classes that mention a type whose name matches a pattern. */
  private static List<String> usersOf(String types) throws IOException {
    return classes().entrySet().stream()
        .filter(each -> mentioned(each.getValue()).anyMatch(type -> type.matches(types)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Checks that something is used, and only where it may be. */
  private static void assertOnlyIn(String owners, List<String> users) {
    assertFalse(users.isEmpty(), "the rule finds nothing, not even in " + owners);
    assertEquals(
        List.of(),
        users.stream().filter(user -> !user.matches("dev\\.bitloom\\.(" + owners + ")")).toList());
  }

  private static List<String> holding(String constant) throws IOException {
    Pattern pattern = Pattern.compile(constant);
    return classes().entrySet().stream()
        .filter(each -> pattern.matcher(each.getValue()).find())
        .map(Map.Entry::getKey)
        .toList();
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
  void emittersAndTheirModelNeverSeeTheCompiler() throws IOException {
    // JavaPoet takes modifiers as the compiler's enum, which says nothing about a declaration.
    String compiler =
        "javax\\.(?!lang\\.model\\.element\\.Modifier$|lang\\.model\\.SourceVersion$).*|com\\.sun\\..*|dev\\.bitloom\\.processor\\.validate\\..*";
    assertOnlyIn("processor\\.(validate\\.)?\\w+", usersOf(compiler));
    assertTrue("javax.lang.model.element.Element".matches(compiler));
  }

  @Test
  void onlyTheAdapterUsesThePeers() throws IOException {
    assertOnlyIn("webgraph\\.\\w+", usersOf("it\\.unimi\\.dsi\\.(big\\.)?webgraph\\..*"));
    assertEquals(List.of(), usersOf("it\\.unimi\\.dsi\\.io\\..*|sun\\..*"));
  }

  @Test
  void onlyTheJobLayerStartsThreads() throws IOException {
    assertOnlyIn(
        "graph\\.internal\\.job\\.Workers",
        usersOf("java\\.util\\.concurrent\\.(.*Executor.*|ForkJoin.*|CompletableFuture)"));
  }

  @Test
  void onlyTheOwnersOfFilesWriteThem() throws IOException {
    assertOnlyIn(
        "graph\\.internal\\.(store|files)\\.\\w+|cli\\.Destination|bits\\.MonotoneList",
        holding(
            "newOutputStream|newBufferedWriter|writeString|deleteIfExists|StandardOpenOption|StandardCopyOption"));
    List<String> commands =
        holding("StagedFile|\\x07reserve").stream().filter(name -> name.contains(".cli.")).toList();
    assertOnlyIn("cli\\.(RunFiles|Destination)", commands);
  }

  @Test
  void onlyTheCommandLineSpeaksOfFlags() throws IOException {
    // The emitters' text is Java, where two hyphens are an operator.
    assertOnlyIn("(cli|processor\\.emit)\\.\\w+", holding("[ (]--[a-z]{3}|`bitloom|JAVA_OPTS"));
  }
}
