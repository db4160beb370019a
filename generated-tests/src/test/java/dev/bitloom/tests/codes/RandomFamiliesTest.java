package dev.bitloom.tests.codes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.CodecFamily.Tables;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.tests.support.Compilation;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.RandomCodes;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** After a change to an emitter, run this with {@code -Dbitloom.rounds=20} too. */
class RandomFamiliesTest {
  private static final String EXTREMES =
      """
      include = {"golomb(0)", "minimalBinary(1)", "minimalBinary(9223372036854775807)", "zeta(62)",
        "rice(0)", "rice(56)", "rice(62)", "pi(62)", "pi(48)", "expGolomb(0)", "expGolomb(62)", "omega",
        "golomb(9223372036854775807)", "skewedGolomb(9223372036854775807)", "nibble", "vbyteLe",
        "vbyteBe", "gamma", "delta", "zeta(3)", "shiftedGamma", "unary", "leb128", "fibonacci", "unaryOnes",
        "bits(0)", "bits(63)"},
      codes = {
        @Code(name = "allBut", alias = "leb128", sign = Code.Sign.POSITIVE_FIRST),
        @Code(name = "zero", alias = "golomb(0)", sign = Code.Sign.NEGATIVE_FIRST),
        @Code(name = "empty", selector = "bits(0)", widths = 0),
        @Code(name = "edges", selector = "leb128", widths = {0, 48, 49, 50, 63, 64}),
        @Code(name = "late", lengths = {0, 0, 56, 0, 1, 0}),
        @Code(name = "afterLate", selector = "late", sizes = 3, sign = Code.Sign.POSITIVE_FIRST),
        @Code(name = "nothing", selector = "golomb(0)", sizes = 1),
        @Code(name = "nothingGrows", selector = "nothing", sizes = 1, growth = 2),
        @Code(name = "word", selector = "nothing", sizes = 1L << 57),
        @Code(name = "whole", selector = "unary", sizes = {Long.MAX_VALUE, 1}),
        @Code(name = "oneSpare", selector = "minimalBinary(3)", sizes = {Long.MAX_VALUE, 1}),
        @Code(name = "noneSpare", selector = "minimalBinary(2)", sizes = {Long.MAX_VALUE, 1}),
        @Code(name = "lateRepeat", selector = "rice(2)", sizes = {Long.MAX_VALUE - 20, 3}),
        @Code(name = "halves", selector = "unary", sizes = {1L << 62, 1L << 62}, growth = 2),
        @Code(name = "steep", selector = "gamma", sizes = 1, growth = Long.MAX_VALUE),
        @Code(name = "cliff", selector = "omega", sizes = 1, growth = 1L << 62),
        @Code(name = "same", selector = "vbyteLe", sizes = 1),
        @Code(name = "lone", lengths = 56),
        @Code(name = "afterLone", selector = "lone", sizes = 3, growth = 2),
        @Code(name = "dip", selector = "unary", sizes = {1L << 60, 1, 1L << 55, 2}),
        @Code(name = "afterDip", selector = "dip", sizes = {1, 2})
      }""";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  @Exhaustive
  void randomDeclarationsAgreeWithThePlainInterpretation(Tables tables) throws Exception {
    for (int round = 0; round < Integer.getInteger("bitloom.rounds", 1); round++) {
      RandomCodes random = new RandomCodes(3L * round + tables.ordinal(), 45, true);
      assertEquals(random.codes, check(random.members(), tables));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ALWAYS", "NEVER"})
  @Exhaustive
  void extremeDeclarationsAgreeWithThePlainInterpretation(Tables tables) throws Exception {
    assertEquals(48, check(EXTREMES, tables).size());
  }

  private Map<String, CodeDefinition> check(String members, Tables tables) throws Exception {
    String source =
        "import dev.bitloom.*; @SuppressWarnings(\"UnreachableBuckets\")\n"
            + "@CodecFamily(name = \"R\", tables = CodecFamily.Tables.%s,\n%s) interface D {}";
    Compilation compilation =
        new Compilation(folder)
            .source("D.java", source.formatted(tables, members))
            .options(List.of("-Xlint:all,-processing"))
            .succeeds();
    try (URLClassLoader loader = compilation.loader()) {
      LoadedFamily family = new LoadedFamily(loader, "R");
      assertEquals("", String.join("\n", family.failures()));
      return family.codes();
    }
  }
}
