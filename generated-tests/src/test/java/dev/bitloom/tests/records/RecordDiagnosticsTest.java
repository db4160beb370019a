package dev.bitloom.tests.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Compilation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordDiagnosticsTest {
  private static final String IMPORTS =
      "import dev.bitloom.*; import dev.bitloom.fields.*; import dev.bitloom.bits.*; import java.util.*;";

  /** Pairs of lines: a declaration of R, with @@ before the culprit, and then its message. */
  private static final String BAD =
      """
      record R(@@int a) {}
      [IncompleteField] R.a: say how it is stored, such as with @Bits(8) or @Coded('gamma')
      record R(@@byte[] a) {}
      [IncompleteField] R.a: say how long it is, such as with @Count(4), @Count(of = 'n') or @Count(code = 'gamma')
      record R(@@@Bits(33) int a) {}
      [TooWide] R.a: 33 bits do not fit in an int, which has 32; use a wider type
      record R(@@@Coded('bits(9)') byte a) {}
      [TooWide] R.a: 9 bits do not fit in a byte, which has 8; use a wider type
      enum E { A, B, C } record R(@@@Bits(1) E a) {}
      [TooWide] R.a: E has 3 constants, and not all of their ordinals can be stored; use a wider field or another code
      record R(@@@Bits(65) long a) {}
      [BadWidths] R.a: a width must be from 0 to 64, not 65
      record R(@@@Coded('gama') long a) {}
      [UnknownCode] R.a: no code 'gama'; did you mean 'gamma'?
      record R(@@@Bits(value = 4, constant = 16) int a) {}
      [BadConstant] R.a: the constant 16 does not fit; the field holds 0 to 15
      record R(@Bits(4) int w, @@@Bits(of = 'w', constant = 1) int a) {}
      [BadConstant] R.a: a constant needs an integer or a boolean, and a fixed width
      record R(@@@Bits(3) @Coded('gamma') int a) {}
      [MixedField] R.a: @Coded takes no @Bits; remove that
      record R(@@@Bits(16) float a) {}
      [MixedField] R.a: a floating-point number, which is stored as its bits, takes no @Bits; remove that
      record R(@@@Count(2) @Bits(3) int a) {}
      [MixedField] R.a: a single value takes no @Count; remove that
      record R(@@@Count(value = 2, code = 'gamma') String a) {}
      [MixedField] R.a: @Count takes exactly one of these: a number, of, or code
      record R(@@@Count(value = 3, max = 2) String a) {}
      [BadCount] R.a: max must be at least 3, not 2
      record R(@@@When('b') boolean a, boolean b) {}
      [LaterComponent] R.a: b has not been read at this point; only components in front of this one can be used
      record R(@@@When('m') boolean a, boolean b) { static boolean m(boolean b) { return b; } }
      [LaterComponent] R.a: b has not been read at this point; only components in front of this one can be used
      record R(boolean flag, @@@When('flog') boolean a) {}
      [UnknownName] R.a: no earlier component and no static method is called 'flog'; did you mean 'flag'?
      record R(boolean flag, @@@When('!flag */') boolean a) {}
      [UnknownName] R.a: no earlier component and no static method is called '!flag */'; put any expression in a static method, and give its name
      record R(boolean flag, @@@When('m') boolean a) { static boolean m(boolean other) { return other; } }
      [UnknownName] R.a: the parameter 'other' names no earlier component; name each parameter after one
      record R(@Bits(1) int n, @@@When('n') boolean a) {}
      [BadSource] R.a: n is not a primitive boolean; name a static method that takes it and returns one
      record R(@@@When('m') boolean a) { boolean m() { return true; } }
      [BadMethod] R.a: the method m must be static, and take the earlier components that it needs
      record R(@@@Count(of = 'm') String a) { static double m() { return 1; } }
      [BadMethod] R.a: the method m must return a primitive integer
      record R(@Bits(40) long n, @@@Count(of = 'm') String a) { static int m(int n) { return n; } }
      [BadMethod] R.a: the method m cannot take n; declare that parameter as long
      record R(@@@When('m') boolean a) { static boolean m() { return true; } static void m(int x) {} }
      [BadMethod] R.a: the method m is overloaded; give it a name of its own
      record R(@@@When('m') boolean a) { static boolean m() throws Exception { return true; } }
      [BadMethod] R.a: the method m must not declare a checked exception
      record R(@@@Custom('x') Object a) { static Object readX(BitReader in) { return 1; } }
      [BadMethod] R.a: add a static method 'writeX' whose first parameter is the F#Family.Writer
      record R(@@@Custom('x') int a) { static int readX(BitReader in) { return 1; } static void writeX(BitWriter out) {} }
      [BadMethod] R.a: the method writeX must take the value too, in a parameter that is not named after another component
      record R(@@@When('m') boolean a) { private static boolean m() { return true; } }
      [Inaccessible] R.a: the generated classes cannot use m; remove private
      record R(@@Hidden a) { private record Hidden() {} }
      [Inaccessible] R.a: the generated classes cannot use Hidden; remove private
      record R(@@@Count(1) Set<R> a) {}
      [BadType] R.a: java.util.Set<D#.R> cannot be stored; use a primitive, an enum, a record, a sealed interface, a String, an array or a List, or else @Custom
      record R(@@@Count(1) List<String> a) {}
      [BadType] R.a: each java.lang.String needs a count of its own; put it in a record, and list those
      record G<T>() {} record R(@@G<R> a) {}
      [BadRecord] R.a: G has type parameters; declare a record for each use
      @@record R(@Count(2) List<R> a) {}
      [EndlessRecord] R: it always contains itself; put that component under @When, or in a list
      sealed interface S {} record A() implements S {} record R(@@S a) {}
      [BadTag] R.a: S needs a tag to choose its subtypes by, such as @Tag('bits(4)')
      record R(@@@Tag int a) {}
      [BadTag] R.a: a plain @Tag keeps the tag in one integer or enum of a record that has @Case
      @@@Tag sealed interface R {} @Case(1) record A() implements R {}
      [BadTag] R: give the tag a code, such as @Tag('bits(4)')
      @Tag('gamma') sealed interface R {} @@record A() implements R {}
      [BadCase] A: give it a tag in R, such as with @Case(1)
      @Tag('bits(2)') sealed interface R {} @@@Case(4) record A() implements R {}
      [BadCase] A: the tag`s code cannot hold 4; choose another tag, or a wider code
      @@@Case(1) record R() {}
      [BadCase] R: it implements no sealed interface that has @Tag; add that, or remove @Case
      @Tag('gamma') sealed interface R {} @Case(1) record A() implements R {} @@@Case({2, 1}) record B() implements R {}
      [RepeatedTag] B: the tag 1 is taken by A; choose another
      @Tag('gamma') sealed interface R {} @@@Case(300) record A(@Tag byte tag) implements R {}
      [TooWide] A: tag cannot hold the tag 300; use a wider type
      @@@Tag('gamma') sealed interface R {} final class A implements R {}
      [BadRecord] R: A is neither a record nor a sealed interface; make it one, or store it with @Custom
      """;

  private static final String LIBRARY =
      "package lib; "
          + IMPORTS
          + """
      public record Item(@Bits(3) int n, @Count(of = "twice") @Coded("own") int[] values) {
        public static int twice(int n) { return 2 * n; }
      }""";
  private static final String USER =
      "package app; "
          + IMPORTS
          + "\n@CodecFamily(name = \"A\", codes = @Code(name = \"own\", alias = \"delta\"),\n records = lib.Item.class) interface D {}";

  @TempDir Path folder;

  @Test
  void eachBadDeclarationIsOneErrorOnItsLine() throws IOException {
    List<String> lines = BAD.replace('\'', '"').replace('`', '\'').lines().toList();
    Compilation compilation = new Compilation(folder);
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += 2) {
      compilation.source(
          "D" + i + ".java",
          "%s @CodecFamily(name = \"F%d\", records = D%2$d.R.class) interface D%2$d { %s }"
              .formatted(IMPORTS, i, lines.get(i).replaceFirst("@@", "\n")));
      expected.add("ERROR D%d.java:2 %s".formatted(i, lines.get(i + 1).replace("#", "" + i)));
    }
    assertEquals(String.join("\n", expected), String.join("\n", compilation.diagnostics()));
    assertEquals(Map.of(), compilation.generatedSources());
  }

  @Test
  void aListedTypeNeedsANameOfItsOwn() throws IOException {
    String source =
        IMPORTS
            + """
        @CodecFamily(name = "A", include = "gamma", records = D.Gamma.class) interface D { record Gamma() {} }
        @CodecFamily(name = "B", records = E.Bits.class) interface E { record Bits() {} }
        @CodecFamily(name = "C", records = int[].class) interface F {}""";
    assertEquals(
        List.of(
            "ERROR D.java:1 [DuplicateName] \"gamma\" and \"D.Gamma\" would both generate readGamma; rename or remove one",
            "ERROR D.java:2 [IllegalName] \"Bits\" is the name of methods that every reader and writer has; choose another",
            "ERROR D.java:3 [BadRecord] records: int[] is neither a record nor a sealed interface; make it one, or store it with @Custom"),
        new Compilation(folder).source("D.java", source).diagnostics());
  }

  @Test
  void theNamesOfGeneratedCodeStayFreeForUsers() throws IOException {
    String source =
        "package at; "
            + IMPORTS
            + """
        @CodecFamily(name = "A", trace = true, records = {D.List.class, D.Words.class}) interface D {
          enum Error { A }
          record Long(@Bits(1) Error at, @Coded("gamma") int cursor, @Count(of = "cursor") Long[] values) {}
          record List(boolean fields, @When("fields") @Count(1) java.util.List<Long> value, @Bits(3) int $i,
              @Bits(of = "$i") long gr\\u00f6\\u00dfe, float tag, double value_count) {}
          record Words(at.FieldReader one, FieldReader other, RuntimeException e, INSTANCE i, cursor c) {}

          record FieldReader() {}
          record RuntimeException() {}
        }""";
    new Compilation(folder)
        .source("D.java", source)
        .source("FieldReader.java", "package at; record FieldReader() {}")
        .source(
            "INSTANCE.java",
            "package at; "
                + IMPORTS
                + "record INSTANCE(@When(\"w\") boolean b) { static boolean w() { return true; } }")
        .source(
            "cursor.java",
            "package at; "
                + IMPORTS
                + "record cursor(@When(\"w\") boolean b) { static boolean w() { return true; } }")
        .options(List.of("-Xlint:all"))
        .succeeds();
  }

  private Compilation withLibrary(String... options) throws IOException {
    Compilation library =
        new Compilation(folder).source("Item.java", LIBRARY).options(List.of(options)).succeeds();
    return new Compilation(folder)
        .source("D.java", USER)
        .classPath(Compilation.runtimePath() + File.pathSeparator + library.classes());
  }

  @Test
  void aRecordInAJarGivesTheSameClassesAsItsSource() throws IOException {
    Map<String, String> expected =
        new Compilation(folder)
            .source("Item.java", LIBRARY)
            .source("D.java", USER)
            .succeeds()
            .generatedSources();
    assertTrue(expected.get("ABigEndianReader.java").contains(".twice(n_)"));
    assertEquals(expected, withLibrary("-g").succeeds().generatedSources());
    assertEquals(expected, withLibrary("-parameters").succeeds().generatedSources());
    assertEquals(
        List.of(
            "ERROR D.java:3 [BadMethod] Item.values: the class file does not name the parameters of twice; compile the record with -parameters or -g"),
        withLibrary("-g:none").diagnostics());
  }

  @Test
  void aTypeThatItsModuleHidesIsRefused() throws IOException {
    Compilation library =
        new Compilation(folder)
            .source("module-info.java", "module lib { exports lib; }")
            .source("Item.java", "package lib; public record Item(hidden.Part part) {}")
            .source("Part.java", "package hidden; public record Part() {}")
            .succeeds();
    assertEquals(
        List.of(
            "ERROR D.java:3 [Inaccessible] Item.part: the generated classes cannot use Part; export its package, and require its module"),
        new Compilation(folder)
            .source("module-info.java", "module app { requires lib; requires dev.bitloom.codecs; }")
            .source("D.java", USER)
            .options(
                List.of(
                    "--module-path",
                    Compilation.runtimePath() + File.pathSeparator + library.classes()))
            .diagnostics());
  }
}
