package dev.bitloom.tests.support;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Things outside the repository. Tests are skipped without them, except when CI is true. */
public final class Shared {
  private Shared() {}

  /** Returns a file of the shared material. */
  public static Path file(String name) {
    Path file = Path.of(System.getProperty("bitloom.shared")).resolve(name).normalize();
    need(Files.exists(file), name + " in the directory -Dbitloom.shared; see docs/architecture.md");
    return file;
  }

  /** Returns the basename of a shared graph. */
  public static Path graph(String name) {
    return file("data/" + name + ".graph").resolveSibling(name);
  }

  /** Returns the root of the repository. */
  public static Path root() {
    return Path.of(System.getProperty("bitloom.root"));
  }

  /** Skips the test, or fails it in CI, if something that it needs is absent. */
  public static void need(boolean present, String what) {
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(present, "CI must have " + what);
    }
    if (!present) {
      String test =
          StackWalker.getInstance()
              .walk(
                  frames ->
                      frames.filter(frame -> frame.getClassName().endsWith("Test")).findFirst())
              .map(frame -> frame.getClassName() + "." + frame.getMethodName())
              .orElse("a test");
      System.out.println("Skipped " + test + ": it needs " + what);
    }
    assumeTrue(present, "needs " + what);
  }
}
