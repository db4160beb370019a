package dev.bitloom.tests.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.Family;
import dev.bitloom.bits.TracingReader;
import dev.bitloom.bits.TracingWriter;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.tests.support.Compilation;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Legal declarations that try to make generated source fail to compile. */
class HostileDeclarationsTest {
  private static final String EVERYTHING =
      """
      include = {"omega", "nibble"}, trace = true, tests = true, bv = @dev.bitloom.BvCodes,
      codes = {
        @dev.bitloom.Code(name = "shape", lengths = {1, 2, 2}),
        @dev.bitloom.Code(name = "small", selector = "shape", sizes = {1, 3, 12})
      }""";

  @TempDir Path folder;

  private Compilation strict() throws IOException {
    return new Compilation(folder)
        .classPath(System.getProperty("java.class.path"))
        .options(List.of("-Xlint:all,-processing,-path", "-Xdoclint:all/protected"));
  }

  private static String family(String name, String members) {
    return "@dev.bitloom.CodecFamily(name = \"%s\", %s)\n".formatted(name, members);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "package p;"})
  @Exhaustive(except = 1)
  void usersClassesCannotCaptureTheNamesThatGeneratedCodeUses(String header) throws IOException {
    String declaration = header + family("F", EVERYTHING) + "interface D {}";
    Set<String> names = new TreeSet<>(List.of("Object", "IllegalArgumentException"));
    for (String source :
        strict().source("D.java", declaration).succeeds().generatedSources().values()) {
      Pattern.compile("import .*\\.(\\w+);")
          .matcher(source)
          .results()
          .forEach(m -> names.add(m.group(1)));
    }
    assertTrue(names.containsAll(List.of("Long", "Words", "Family", "String", "Override")));
    Compilation crowded = strict().source("D.java", declaration);
    for (String name : names) {
      crowded.source(name + ".java", header + "final class " + name + " {}");
    }
    crowded.succeeds();
  }

  @Test
  @Exhaustive
  void familiesMayBeNamedAfterAnything() throws IOException {
    Compilation compilation = strict();
    for (String name : List.of("Bv", "Long", "Own", "Override", "java", "class", "N".repeat(64))) {
      String members = name.equals("Bv") ? EVERYTHING : "include = \"gamma\"";
      compilation.source(
          "D" + name + ".java", "package p$.q;" + family(name, members) + "class D" + name + " {}");
    }
    assertTrue(compilation.succeeds().generatedSources().containsKey("BvFamily.java"));
  }

  @Test
  @Exhaustive
  void codesMayBeNamedAfterAnythingButInheritedMethods() throws IOException {
    Set<String> names =
        new TreeSet<>(
            List.of(
                "Long",
                "Words",
                "Family",
                "String",
                "Override",
                "toString",
                "hashCode",
                "class",
                "Object",
                "name",
                "codes",
                "INSTANCE",
                "value",
                "window",
                "table",
                "buckets",
                "tests",
                "aB",
                "aBAscending",
                "leb128",
                "fibonacci",
                "unaryOnes",
                "bits12",
                "Reader",
                "vetAB",
                "aBLength",
                "AB1",
                "ab",
                "Own",
                "n".repeat(64)));
    for (Class<?> type :
        List.of(
            BitReader.class,
            BitReader.class.getSuperclass(),
            BitWriter.class,
            BvDecoder.class,
            TracingReader.class,
            TracingWriter.class)) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().matches("(read|write|skip).+")) {
          names.add(method.getName().replaceFirst("read|write|skip", ""));
        }
      }
    }
    List<String> reserved = List.of("Bits", "Slowly", "Golomb", "MinimalBinary", "Zeta");
    assertTrue(names.removeAll(reserved));
    String members = "trace = true, tests = true, bv = @BvCodes(residuals = \"Record\"), ";
    strict().source("D.java", tables(members, names)).succeeds();
    List<String> errors = strict().source("D.java", tables("", reserved)).diagnostics();
    assertEquals(5, errors.stream().filter(each -> each.contains("[IllegalName]")).count());
  }

  @Test
  void aFamilysOwnCodeKeepsANameThatIsAlsoBuiltIn() throws Exception {
    String members =
        "codes = {@Code(name = \"fibonacci\", lengths = {1, 1}), @Code(name = \"a\", selector = \"fibonacci\", sizes = 5)}";
    Compilation compilation =
        strict()
            .source(
                "D.java",
                "import dev.bitloom.*;"
                    + family("F", members)
                    + "class D {} class Reader {} class Writer {}");
    try (URLClassLoader loader = compilation.succeeds().loader()) {
      Family family = (Family) loader.loadClass("FFamily").getField("INSTANCE").get(null);
      assertEquals(
          "{fibonacci=table(1,1), a=buckets(table(1,1),[5],1)}", family.codes().toString());
    }
  }

  private static String tables(String members, Iterable<String> names) {
    StringBuilder codes = new StringBuilder();
    int length = 1;
    for (String name : names) {
      codes.append("@Code(name = \"%s\", lengths = %d),".formatted(name, length++));
    }
    return "import dev.bitloom.*;"
        + family("F", members + "codes = {" + codes + "}")
        + "class D {}";
  }

  @Test
  @Exhaustive
  void anyMemberTypeMayCarryADeclaration() throws IOException {
    String one = "include = \"unary\"";
    String source =
        "class D<T> {"
            + (family("A", one) + "private class Inner {")
            + (family("B", one) + "enum Deeper {} }")
            + (family("C", one) + "record Pair(int a) {}")
            + (family("E", one) + "@interface Marker {}")
            // Compilers show processors no local or anonymous class.
            + ("void method() {" + family("Local", one) + "class Local {} } }");
    Map<String, String> generated = strict().source("D.java", source).succeeds().generatedSources();
    assertEquals(
        List.of("AFamily.java", "BFamily.java", "CFamily.java", "EFamily.java"),
        generated.keySet().stream().filter(name -> name.contains("Family")).toList());
  }

  @Test
  void zeroBitAndExtremeCodesServeAsGraphFields() throws IOException {
    String members =
        """
        tables = CodecFamily.Tables.ALWAYS,
        codes = @Code(name = "steep", selector = "delta", sizes = 3, growth = Long.MAX_VALUE),
        bv = @BvCodes(outdegrees = "minimalBinary(2)", references = "golomb(0)", blocks = "rice(62)",
            intervals = "minimalBinary(1)", residuals = "steep", firstResiduals = "golomb(0)")""";
    strict()
        .source("D.java", "import dev.bitloom.*;" + family("F", members) + "class D {}")
        .succeeds();
  }

  @Test
  @Exhaustive
  void theLargestDeclarationCompilesAndLoads() throws Exception {
    // Codes 0 to 4 make the longest definition. The rest make the most methods and lookup tables.
    List<String> codes = new ArrayList<>();
    codes.add("@Code(name = \"c0\", lengths = {" + "56,".repeat(4096) + "})");
    for (int i = 1; i < 256; i++) {
      long base = i <= 4 ? 1L << 54 : i;
      String sizes =
          IntStream.range(0, i <= 4 ? 320 : 3)
              .mapToObj(j -> base + j + "L")
              .collect(Collectors.joining(","));
      String selector = i == 5 ? "omega" : "c" + Math.min(i - 1, 7);
      codes.add(
          "@Code(name = \"c%d\", selector = \"%s\", sizes = {%s}, growth = 3)"
              .formatted(i, selector, sizes));
    }
    String members =
        "tables = CodecFamily.Tables.ALWAYS, codes = {" + String.join(",\n", codes) + "}";
    Compilation compilation =
        new Compilation(folder)
            .source(
                "D.java",
                "import dev.bitloom.*; @SuppressWarnings(\"UnreachableBuckets\")"
                    + family("F", members)
                    + "class D {}")
            .succeeds();
    try (URLClassLoader loader = compilation.loader()) {
      Family family = (Family) loader.loadClass("FFamily").getField("INSTANCE").get(null);
      assertEquals(256, family.codes().size());
      Class.forName("FBigEndianReader", true, loader);
      Class.forName("FLittleEndianWriter", true, loader);
    }
  }
}
