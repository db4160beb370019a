package dev.bitloom.tests.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bitloom.CodecFamily;
import dev.bitloom.tests.support.Compilation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
  private static final String NAME_RULE =
      ": use an ASCII letter followed by letters and digits, 64 at most";

  @TempDir Path folder;

  private Compilation declaring(String members) throws IOException {
    return new Compilation(folder)
        .source("D.java", "import dev.bitloom.*; @CodecFamily(" + members + ") interface D {}");
  }

  // In each case the offending value, marked by '@@', is moved to a line of its own.
  static Stream<Arguments> badCodes() {
    return Stream.of(
        arguments(
            "include = {'delta', @@'gama'}", "[UnknownCode] no code 'gama'; did you mean 'gamma'?"),
        arguments("include = @@'zeta3'", "[UnknownCode] no code 'zeta3'; did you mean 'zeta(3)'?"),
        arguments(
            "codes = @Code(name = 'gap', lengths = 1), bv = @BvCodes(blocks = @@'gaps')",
            "[UnknownCode] no code 'gaps'; did you mean 'gap'?"),
        arguments(
            "codes = @Code(name = 'a', sizes = 1, selector = @@'huffman\\n')",
            "[UnknownCode] no code 'huffman?'; the built-in codes are gamma, delta, shiftedGamma,"
                + " unary, nibble, vbyteLe, vbyteBe, omega, unaryOnes, leb128, fibonacci, vlq, uint64,"
                + " zeta(k), rice(k), golomb(k),"
                + " expGolomb(k), skewedGolomb(k), pi(k), minimalBinary(k), bits(k)"),
        arguments(
            "include = @@'zeta(63)'", "[BadParameter] zeta takes a parameter from 1 to 62, not 63"),
        arguments("include = @@'rice'", "[BadParameter] rice needs a parameter, as in rice(3)"),
        arguments(
            "include = @@'pi(2) */ int x; /*'",
            "[BadParameter] expected the end at character 7 of 'pi(2) */ int x; /*'"),
        arguments(
            "include = @@'a', codes = @Code(name = 'a', lengths = 1)",
            "[NotBuiltIn] 'a' is one of this family's own codes, which need no include"),
        arguments(
            "codes = @Code(lengths = 1, name = @@'a() {} int b')",
            "[IllegalName] 'a() {} int b' cannot name a code" + NAME_RULE),
        arguments(
            "codes = @Code(lengths = 1, name = @@'Golomb')",
            "[IllegalName] 'Golomb' is the name of a built-in code; choose another"),
        arguments(
            "codes = @Code(lengths = 1, name = @@'bits')",
            "[IllegalName] 'bits' is the name of methods that every reader and writer has; choose"
                + " another"),
        arguments(
            "codes = {@Code(name = 'a', lengths = 1), @Code(lengths = 1, name = @@'a')}",
            "[DuplicateName] 'a' and 'a' would both generate readA; rename or remove one"),
        arguments(
            "include = 'zeta(3)', codes = @Code(lengths = 1, name = @@'Zeta3')",
            "[DuplicateName] 'zeta(3)' and 'Zeta3' would both generate readZeta3; rename or remove"
                + " one"),
        arguments(
            "codes = {@Code(name = 'a', sizes = 1, selector = 'b'),"
                + " @Code(name = 'b', sizes = 1, selector = @@'a')}",
            "[SelectorCycle] the codes are defined by each other: a -> b -> a"),
        arguments(
            "codes = @Code(name = 'a', lengths = @@{1, 2, 2, 3})",
            "[BadLengths] the lengths break Kraft's inequality (the sum of 2^-length is more than"
                + " 1), so no prefix code has them; lengthen some codewords"),
        arguments(
            "codes = @Code(name = 'a', lengths = @@{1, -1})",
            "[BadLengths] a length must be from 0 to 56, not -1"),
        arguments(
            "codes = @Code(name = 'a', lengths = @@{0, 0})",
            "[BadLengths] at least one value must have a codeword"),
        arguments(
            "codes = @Code(name = 'a', codewords = @@{'011', '1', '01'})",
            "[BadCodewords] no codeword may start with another, but 0 has 011 and 2 has 01"),
        arguments(
            "codes = @Code(name = 'a', codewords = @@{'1', '0 1'})",
            "[BadCodewords] the codeword of 1 must be up to 56 zeros and ones, not '0 1'"));
  }

  static Stream<Arguments> badWidthsAndSelectors() {
    return Stream.of(
        arguments(
            "codes = @Code(name = 'a', selector = 'unary', widths = @@{8, 8})",
            "[BadWidths] the widths must increase, but 8 follows 8"),
        arguments(
            "codes = @Code(name = 'a', selector = 'unary', widths = @@{65})",
            "[BadWidths] a width must be from 0 to 64, not 65"),
        arguments(
            "codes = @Code(name = 'a', selector = 'bits(1)', widths = @@{1, 2, 3})",
            "[BadWidths] the selector has no codeword for 2, the index of the width 3"),
        arguments(
            "codes = @Code(name = 'a', alias = @@'a')",
            "[SelectorCycle] the codes are defined by each other: a -> a"),
        arguments(
            "codes = {@Code(name = 'leb128', lengths = 1), @Code(name = 'a', alias = @@'negativeFirst(leb128)')}",
            "[BadAlias] a definition as text cannot use the family's own code 'leb128'; give that as a selector or a plain alias"),
        arguments(
            "codes = @Code(name = 'a', alias = @@'table(57)')",
            "[BadAlias] a length must be from 0 to 56, not 57"),
        arguments(
            "codes = {@Code(name = 'a', alias = 'negativeFirst(gamma)'), @Code(name = 'b', sizes = 1, selector = @@'a')}",
            "[BadSign] 'a' has a sign, so it cannot be a selector"),
        arguments(
            "codes = @Code(name = 'a', alias = 'negativeFirst(gamma)'), bv = @BvCodes(blocks = @@'a')",
            "[BadBvCode] a graph's fields are never negative, so their codes take no sign, and cannot be uint64"),
        arguments(
            "codes = @Code(name = 'a', selector = 'unary', sizes = 1, widths = @@{1})",
            "[MixedCode] 'a' has widths, so it takes no sizes"),
        arguments(
            "codes = @Code(name = 'a', selector = 'unary', sizes = @@{1, Long.MIN_VALUE})",
            "[BadSizes] a bucket's size must be at least 1, not -9223372036854775808"),
        arguments(
            "codes = @Code(name = 'a', selector = 'unary', sizes = @@{Long.MAX_VALUE, 2})",
            "[BadSizes] the sizes add up to more than 2^63"),
        arguments(
            "codes = @Code(name = 'a', selector = 'unary', sizes = @@{})",
            "[BadSizes] a bucket code needs from 1 to 320 sizes, not 0"),
        arguments(
            "codes = @Code(name = 'a', selector = 'unary', sizes = 1, growth = @@0)",
            "[BadGrowth] growth must be at least 1, not 0"),
        arguments(
            "codes = @Code(name = 'a', growth = 2, lengths = @@{1})",
            "[MixedCode] 'a' has lengths, so it takes no growth"),
        arguments(
            "codes = @Code(sizes = 1, name = @@'a')",
            "[IncompleteCode] 'a' needs a selector with sizes or widths, or else lengths, codewords or an alias"),
        arguments(
            "bv = @BvCodes(outdegrees = @@'golomb(0)')",
            "[BadBvCode] outdegrees need a code that takes at least one bit"),
        arguments(
            "codes = @Code(name = 'a', lengths = @@{" + "13,".repeat(4097) + "})",
            "[TooLarge] 4097 lengths, and the limit is 4096"),
        arguments(
            "codes = @Code(name = 'a', selector = 'unary', sizes = @@{" + "1,".repeat(321) + "})",
            "[TooLarge] 321 sizes, and the limit is 320"),
        arguments(
            "codes = {@Code(name = 'a', sizes = 1, selector = 'delta'),"
                + " @Code(name = 'b', sizes = 1, selector = 'a'),"
                + " @Code(name = 'c', sizes = 1, selector = @@'b')}",
            "[TooLarge] 5 bucket codes stacked as selectors, and the limit is 4"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource({"badCodes", "badWidthsAndSelectors"})
  void badCodes(String members, String message) throws IOException {
    badFamilies("name = 'F', " + members, message);
  }

  static Stream<Arguments> badFamilies() {
    return Stream.of(
        arguments(
            "name = @@'F'",
            "[EmptyFamily] the family has no codes; add include, codes, records or bv"),
        arguments(
            "include = 'gamma', name = @@'../F'",
            "[IllegalName] '../F' cannot name a family" + NAME_RULE),
        arguments(
            "include = 'gamma', name = @@''", "[IllegalName] '' cannot name a family" + NAME_RULE),
        arguments(
            "include = {" + "'gamma',".repeat(257) + "}, name = @@'F'",
            "[TooLarge] 257 codes, and the limit is 256"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void badFamilies(String members, String message) throws IOException {
    String source = members.replace('\'', '"').replaceFirst("@@(\"[^\"]*\"|\\{.*?}|0)", "\n$1\n");
    Compilation compilation = declaring(source);
    assertEquals(
        List.of("ERROR D.java:2 " + message.replaceAll("(?<![a-z])'|'(?!s )", "\"")),
        compilation.diagnostics());
    assertEquals(Map.of(), compilation.generatedSources());
  }

  @Test
  void unreachableBucketsGetAWarningAndNoJavadoc() throws IOException {
    Compilation compilation =
        declaring(
            "name = \"F\", codes = @Code(name = \"a\", selector = \"bits(1)\", sizes = {1, 3, 77})");
    assertEquals(
        List.of(
            "WARNING D.java:1 [UnreachableBuckets] the selector numbers only 2 of the 3 buckets, so \"a\" ends at 3; remove the other sizes, or give it a larger selector"),
        compilation.diagnostics());
    assertTrue(
        compilation.generatedSources().get("FFamily.java").contains("Its buckets hold 1, 3.\n"));
  }

  @Test
  void collidingClassesAreReportedAndOtherFamiliesGoOn() throws IOException {
    Compilation compilation =
        new Compilation(folder)
            .source(
                "p/D.java",
                """
                package p;
                import dev.bitloom.CodecFamily;
                @CodecFamily(name = "Web", include = "gamma") interface D {}
                @CodecFamily(name = "WEB", include = "gamma") interface E {}
                @CodecFamily(name = "My", include = "gamma") interface MyFamily {}
                @CodecFamily(name = "Last", include = "gamma") interface F {}
                """);
    assertEquals(
        List.of(
            "ERROR D.java:4 [ClassCollision] the family would generate p.WEBFamily, which the"
                + " family \"Web\" already generates; rename the family",
            "ERROR D.java:5 [ClassCollision] the family would generate p.MyFamily, which already"
                + " exists; rename the family"),
        compilation.diagnostics());
    assertEquals(
        List.of("LastFamily.java", "WebFamily.java"),
        compilation.generatedSources().keySet().stream().filter(f -> f.contains("Fam")).toList());
  }

  @Test
  void aMissingRuntimeIsNamed() throws IOException {
    assertEquals(
        List.of(
            "ERROR D.java:1 [MissingRuntime] generated classes need dev.bitloom:bitloom-codecs; add"
                + " that dependency, and in a named module \"requires dev.bitloom.codecs\""),
        declaring("name = \"F\", include = \"gamma\"")
            .classPath(Compilation.path(CodecFamily.class))
            .diagnostics());
  }

  @Test
  void aFileThatCannotBeWrittenIsNamed() throws IOException {
    Compilation compilation =
        new Compilation(folder)
            .source(
                "D.java",
                "package p; @dev.bitloom.CodecFamily(name = \"F\", include = \"gamma\") class D {}");
    Files.createFile(compilation.generated().resolve("p"));
    String first = compilation.diagnostics().get(0);
    assertTrue(first.startsWith("ERROR D.java:1 [Unwritable] could not write FFamily: "), first);
  }

  @Test
  void anUnresolvedConstantIsNamed() throws IOException {
    List<String> found = declaring("name = \"F\", include =\nMissing.CODE").diagnostics();
    assertTrue(
        found.contains(
            "ERROR D.java:2 [Unresolved] include must be a constant that the compiler can work out"),
        found::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "name = X, include = 'gamma'",
        "name = null",
        "name = 3, include = 4",
        "name = 'F', include = {{'gamma'}}",
        "name = 'F', include = 'gamma', tables = X",
        "name = 'F', include = 'gamma', tables = java.time.Month.MAY",
        "name = 'F', include = 'gamma', trace = X",
        "name = 'F', bv = X",
        "name = 'F', codes = @Code(name = 'a', alias = 'gamma', sign = java.time.Month.MAY)",
        "name = 'F', bv = @Code(name = 'a')",
        "name = 'F', bv = @BvCodes(blocks = X)",
        "name = 'F', codes = @Missing",
        "name = 'F', codes = @Code",
        "name = 'F', codes = {@BvCodes}",
        "name = 'F', codes = @Code(name = 'a', lengths = {1, X})",
        "name = 'F', codes = @Code(name = 'a', lengths = new int[] {1})",
        "name = 'F', codes = @Code(name = 'a', selector = 'unary', sizes = 1 / 0)",
        "name = 'F', codes = @Code(name = 'a', selector = 'unary', sizes = 1, growth = 1.5)"
      })
  void whatJavacRejectsGivesErrorsOnlyInTheUsersFile(String members) throws IOException {
    Compilation compilation = declaring(members.replace('\'', '"'));
    List<String> found = compilation.diagnostics();
    assertFalse(found.isEmpty());
    assertTrue(found.stream().allMatch(each -> each.startsWith("ERROR D.java:1")), found::toString);
    assertEquals(Map.of(), compilation.generatedSources());
  }
}
