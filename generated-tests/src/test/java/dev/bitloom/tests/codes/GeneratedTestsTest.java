package dev.bitloom.tests.codes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.bitloom.tests.support.Compilation;
import java.io.File;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** The {@code tests} option: where its class goes, and that it notices wrong code. */
class GeneratedTestsTest {
  private static final String DECLARATION =
      """
      package p;
      @dev.bitloom.CodecFamily(name = "T", include = "zeta(3)",
          tests = true)
      interface D {}
      """;
  private static final String WITH_JUNIT =
      Compilation.runtimePath()
          + File.pathSeparator
          + Compilation.path(Test.class, Testable.class, API.class);

  @TempDir static Path folder;
  private static Compilation withJunit;

  @BeforeAll
  static void compile() throws Exception {
    withJunit =
        new Compilation(folder)
            .source("p/D.java", DECLARATION)
            .classPath(WITH_JUNIT)
            .options(Compilation.STRICT)
            .succeeds();
  }

  @Test
  void withJunitTheTestIsCompiledAndPasses() throws Exception {
    TestExecutionSummary summary = run(withJunit);
    assertEquals(38, summary.getTestsSucceededCount());
    assertEquals(0, summary.getTotalFailureCount());
  }

  @Test
  void withoutJunitItsSourceIsSetAside() throws Exception {
    Compilation main = new Compilation(folder).source("p/D.java", DECLARATION);
    assertEquals(
        List.of(
            "NOTE D.java:3 [TestsSetAside] the source of TGeneratedTest is under"
                + " META-INF/bitloom/tests in the class output; it runs if that is a test source"
                + " root"),
        main.diagnostics());
    assertFalse(main.generatedSources().containsKey("TGeneratedTest.java"));
    assertEquals(
        withJunit.generatedSources().get("TGeneratedTest.java"),
        Files.readString(main.classes().resolve("META-INF/bitloom/tests/p/TGeneratedTest.java")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          TFamily             # (?s)(t zeta3L.*?}.*?return )# $11 +       # lengths at bucket boundaries
          TBigEndianWriter    # value < 0 \\|\\|            # ''          # refused writes
          TLittleEndianWriter # pending = held;             # ''          # bulk writes
          TBigEndianReader    # \\|\\| next > limit         # ''          # truncation
          TLittleEndianReader # > Words.GOOD_BITS \\|\\| n  # > 60 || n   # reads at every alignment
          TBigEndianReader    # at \\+= total;              # at += 1;    # bulk reads and skips
          """)
  void damageToGeneratedCodeFailsItsTest(String type, String from, String to, String check)
      throws Exception {
    Map<String, String> sources = new TreeMap<>(withJunit.generatedSources());
    String damaged = sources.get(type + ".java").replaceAll(from, to);
    assertNotEquals(sources.put(type + ".java", damaged), damaged, "the pattern no longer matches");
    Compilation mutant = new Compilation(folder).classPath(WITH_JUNIT);
    for (Map.Entry<String, String> source : sources.entrySet()) {
      mutant.source("p/" + source.getKey(), source.getValue());
    }
    List<String> failed =
        run(mutant.succeeds()).getFailures().stream()
            .map(failure -> failure.getTestIdentifier().getDisplayName())
            .toList();
    assertTrue(failed.contains(check), failed::toString);
  }

  private static TestExecutionSummary run(Compilation compilation) throws Exception {
    try (URLClassLoader loader = compilation.loader()) {
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClass(loader.loadClass("p.TGeneratedTest")))
                  .build(),
              listener);
      return listener.getSummary();
    }
  }
}
