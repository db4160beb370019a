package dev.bitloom.tests.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Compilation;
import dev.bitloom.tests.support.Shared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles the {@code java} blocks of README.md and docs/*.md, a page at a time.
 *
 * <p>A block that declares a type at the margin is a file; any other is a method's body. The
 * exported packages, the test families, and java.io, java.nio.file and java.util are imported. A
 * body that is followed by an {@code output} block is run, and must print that. On the line before
 * a block, the HTML comment {@code given: BvGraph graph} declares variables for it, and {@code
 * from: PATH} says that a block in any language is an excerpt of that file.
 */
class DocSnippetsTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?:<!-- (given|from): ([^\\n]*) -->\\n)?```(\\w*)\\n(.*?)^```$");
  private static final Pattern TYPE =
      Pattern.compile("(?m)^(final )?(class|interface|enum|record) ");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");

  @TempDir Path folder;

  private record Block(String given, String from, String language, String text) {}

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Shared.root().resolve("docs"))) {
      return Stream.concat(Stream.of("README.md"), docs.map(page -> "docs/" + page.getFileName()))
          .filter(name -> name.endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void snippetsCompileAndPrintWhatThePageSays(String page) throws Exception {
    check(Files.readString(Shared.root().resolve(page)));
  }

  @Test
  void wrongSnippetsAreNoticed() throws Exception {
    String printsOne = "```java\nSystem.out.println(1);\n```\n\n```output\n%d\n```\n";
    check(printsOne.formatted(1));
    check("<!-- given: BvGraph graph -->\n```java\ngraph.numNodes();\n```\n");
    for (String page :
        List.of(
            printsOne.formatted(2),
            "```java\ngraph.numNodes();\n```\n",
            "<!-- from: pom.xml -->\n```xml\n<absent/>\n```\n")) {
      assertThrows(AssertionError.class, () -> check(page));
    }
  }

  private void check(String page) throws Exception {
    List<Block> blocks =
        BLOCK
            .matcher(page)
            .results()
            .map(
                match ->
                    new Block(
                        "given".equals(match.group(1)) ? match.group(2) : "",
                        "from".equals(match.group(1)) ? match.group(2) : "",
                        match.group(3),
                        match.group(4)))
            .toList();
    Compilation compilation =
        new Compilation(folder).classPath(System.getProperty("java.class.path"));
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      if (!block.from().isEmpty()) {
        String file = Files.readString(Shared.root().resolve(block.from()));
        assertTrue(
            file.replaceAll("\\s", "").contains(block.text().replaceAll("\\s", "")),
            block.from() + " does not contain " + block.text());
      }
      if (block.language().equals("java")) {
        compilation.source("Block" + i + ".java", source("Block" + i, block));
      }
    }
    if (compilation.sources().isEmpty()) {
      return;
    }
    try (URLClassLoader loader = compilation.succeeds().loader()) {
      for (int i = 1; i < blocks.size(); i++) {
        if (blocks.get(i).language().equals("output")) {
          assertEquals(blocks.get(i).text(), printedBy(loader.loadClass("Block" + (i - 1))));
        }
      }
    }
  }

  private static String source(String name, Block block) throws IOException {
    String imports =
        packages().stream().map(each -> "import " + each + ".*;").collect(Collectors.joining());
    if (TYPE.matcher(block.text()).find()) {
      return imports + block.text();
    }
    return "%s%s public class %s { public static void run(%s) throws Exception { %s\n}}"
        .formatted(
            imports,
            IMPORT
                .matcher(block.text())
                .results()
                .map(m -> m.group())
                .collect(Collectors.joining()),
            name,
            block.given(),
            IMPORT.matcher(block.text()).replaceAll(""));
  }

  private static List<String> packages() throws IOException {
    List<String> packages = new ArrayList<>();
    for (String module : List.of("model", "codecs", "graph-core", "graph-analysis", "graph-text")) {
      Path info = Shared.root().resolve("runtime/" + module + "/src/main/java/module-info.java");
      Pattern.compile("exports ([\\w.]+);")
          .matcher(Files.readString(info))
          .results()
          .forEach(match -> packages.add(match.group(1)));
    }
    assertFalse(packages.isEmpty());
    packages.addAll(
        List.of(
            "dev.bitloom.tests.families", "java.io", "java.math", "java.nio.file", "java.util"));
    return packages;
  }

  private static String printedBy(Class<?> snippet) throws ReflectiveOperationException {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      snippet.getMethod("run").invoke(null);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }
}
