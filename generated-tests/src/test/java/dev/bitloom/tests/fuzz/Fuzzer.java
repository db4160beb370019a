package dev.bitloom.tests.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Jazzer's entry point. The fuzz script names the target and its scratch directory. */
public final class Fuzzer {
  private static final Target TARGET = Target.named(System.getProperty("fuzz.target"));
  private static final Path SCRATCH = Path.of(System.getProperty("fuzz.scratch"));

  private Fuzzer() {}

  /** Writes the target's seeds into a directory. */
  public static void main(String[] arguments) throws IOException {
    int count = 0;
    for (byte[] seed : TARGET.seeds(SCRATCH)) {
      Files.write(Path.of(arguments[0], "seed-" + count++), seed);
    }
  }

  /** Tries one input. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    TARGET.run(input, SCRATCH);
  }
}
