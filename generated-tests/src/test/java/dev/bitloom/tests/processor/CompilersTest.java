package dev.bitloom.tests.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.palantir.javapoet.JavaFile;
import dev.bitloom.CodecFamily;
import dev.bitloom.processor.CodecFamilyProcessor;
import dev.bitloom.tests.support.Compilation;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Shared;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compilers in processes of their own, which find the processor on a processor path. */
class CompilersTest {
  private static final String PROCESSOR_PATH =
      Compilation.path(CodecFamilyProcessor.class, CodecFamily.class, JavaFile.class);
  private static final String MAIN =
      """
      package app;
      import dev.bitloom.*;
      import dev.bitloom.fields.*;
      final class Main {
        @CodecFamily(
            name = "Idiom", include = {"omega", "pi(2)", "minimalBinary(1)"},
            records = Note.class, trace = true, tables = CodecFamily.Tables.ALWAYS, bv = @BvCodes(residuals = "index"),
            codes = {
              @Code(name = "shape", lengths = {1, 2, 2}),
              @Code(name = "one", lengths = 1),
              @Code(name = "index", selector = "shape", sizes = {1, 3, 'a'}, growth = 2)})
        interface Codecs {}

        enum Tone { LOW, HIGH }
        @Tag("shape") sealed interface Note {}
        @Case(2) record Rest(@Custom("beats") int beats) implements Note {
          static int readBeats(IdiomFamily.Reader in) { return (int) in.readOmega(); }
          static void writeBeats(IdiomFamily.Writer out, int beats) { out.writeOmega(beats); }
        }
        @Case({0, 1}) record Chord(
            @Tag int kind, @When("isFull") @Count(code = "gamma") @Bits(1) java.util.List<Tone> tones)
            implements Note {
          static boolean isFull(int kind) { return kind > 0; }
        }

        public static void main(String[] arguments) throws Exception {
          try (var writer = new IdiomBigEndianTracingWriter(System.out::print)) {
            writer.writeIndex(2);
          }
        }
      }
      """;
  private static final String PRINTED = "0: write index 2 [1010]4: close to 8 [0000]";

  @TempDir static Path folder;
  private static Map<String, String> expected;

  @BeforeAll
  static void compileHere() throws IOException {
    expected = main().options(Compilation.STRICT).succeeds().generatedSources();
  }

  private static Compilation main() throws IOException {
    return new Compilation(folder).source("app/Main.java", MAIN);
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  @Exhaustive
  void javacGivesTheSameSourcesInANamedModuleAndAnotherLocale(int release) throws Exception {
    Optional<Path> jdk = jdk(release);
    Shared.need(
        jdk.isPresent(), "JDK " + release + " in JAVA_HOME_" + release + " or /usr/lib/jvm");
    Compilation module =
        main()
            .source(
                "module-info.java",
                "/** An application. */ module app { requires dev.bitloom.codecs; }");
    List<String> javac = new ArrayList<>(List.of(jdk.get().resolve("bin/javac").toString()));
    javac.addAll(
        List.of("-J-Duser.language=tr", "-J-Duser.country=TR", "-J-XX:TieredStopAtLevel=1"));
    javac.addAll(Compilation.STRICT);
    javac.addAll(List.of("--module-path", Compilation.runtimePath()));
    assertEquals("", run(javac, module));
    assertEquals(expected, module.generatedSources());
    assertEquals(
        PRINTED, run(List.of(jdk.get() + "/bin/java", "-p", path(module), "-m", "app/app.Main")));
  }

  @Test
  @Exhaustive
  void eclipseGivesTheSameSources() throws Exception {
    Compilation compilation = main();
    assertEquals("", run(eclipse(), compilation));
    assertEquals(expected, compilation.generatedSources());
    assertEquals(PRINTED, run(List.of(java(), "-cp", path(compilation), "app.Main")));
  }

  @Test
  @Exhaustive
  void eclipseShowsDiagnostics() throws Exception {
    String source =
        """
        import dev.bitloom.*;
        @CodecFamily(name = "A",
            include = "gama") interface D {}
        @CodecFamily(name = "B", codes = @Code(name = "a", lengths = {1, X})) interface E {}
        @CodecFamily(name = "C", records = F.R.class) interface F { record R(boolean a,
            int b) {} }
        """;
    Compilation compilation = new Compilation(folder).source("D.java", source);
    String output = run(eclipse(), compilation);
    assertTrue(output.matches("(?s).*line 2.*\\[UnknownCode] no code \"gama\".*"), output);
    assertTrue(output.contains("[Unresolved] lengths"), output);
    assertTrue(output.matches("(?s).*line 5\\)[^\\[]*\\[IncompleteField] R.b.*"), output);
    assertEquals(Map.of(), compilation.generatedSources());
  }

  @Test
  void thePackagedJarRegistersAnIsolatingProcessor() throws IOException {
    Path location = Compilation.location(CodecFamilyProcessor.class);
    Shared.need(Files.isRegularFile(location), "the packaged processor (mvn verify)");
    String name = CodecFamilyProcessor.class.getName();
    try (JarFile jar = new JarFile(location.toFile())) {
      assertEquals(name + ",isolating", entry(jar, "gradle/incremental.annotation.processors"));
      assertEquals(name, entry(jar, "services/javax.annotation.processing.Processor"));
    }
  }

  private static String entry(JarFile jar, String name) throws IOException {
    return new String(jar.getInputStream(jar.getEntry("META-INF/" + name)).readAllBytes(), UTF_8)
        .strip();
  }

  private static String path(Compilation compilation) {
    return compilation.classes() + File.pathSeparator + Compilation.runtimePath();
  }

  private static String java() {
    return System.getProperty("java.home") + "/bin/java";
  }

  private static List<String> eclipse() {
    String jar = Compilation.path(BatchCompiler.class);
    return List.of(
        java(), "-XX:TieredStopAtLevel=1", "-jar", jar, "-17", "-cp", Compilation.runtimePath());
  }

  private static Optional<Path> jdk(int release) throws IOException {
    List<Path> homes = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"))));
    Optional.ofNullable(System.getenv("JAVA_HOME_" + release))
        .ifPresent(home -> homes.add(0, Path.of(home)));
    if (Files.isDirectory(Path.of("/usr/lib/jvm"))) {
      try (Stream<Path> installed = Files.list(Path.of("/usr/lib/jvm"))) {
        homes.addAll(installed.sorted().toList());
      }
    }
    for (Path home : homes) {
      if (Files.exists(home.resolve("bin/javac"))
          && Files.exists(home.resolve("release"))
          && Files.readString(home.resolve("release")).contains("JAVA_VERSION=\"" + release)) {
        return Optional.of(home);
      }
    }
    return Optional.empty();
  }

  private static String run(List<String> compiler, Compilation compilation) throws Exception {
    List<String> command = new ArrayList<>(compiler);
    command.addAll(List.of("-processorpath", PROCESSOR_PATH));
    command.addAll(List.of("-d", compilation.classes() + "", "-s", compilation.generated() + ""));
    compilation.sources().forEach(source -> command.add(source.toString()));
    return run(command);
  }

  private static String run(List<String> command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // A JVM announces these variables on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() == 0 ? output : output + "\nexit " + process.exitValue();
  }
}
