package dev.bitloom.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One run of a program of the Rust harness in {@code bench/rust}, which is built on first use. */
public record RustPeer(int status, String out, String err) {
  private static final String PROFILE = "untimed";
  private static final Set<String> BUILT = new HashSet<>();

  /** Runs a program, or skips the test if there is no cargo. */
  public static RustPeer run(String program, Object... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(build(program).toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return execute(command);
  }

  /** Returns standard output, after checking that the program succeeded. */
  public String ok() {
    assertEquals(0, status, err);
    return out;
  }

  private static Path project() {
    return Shared.root().resolve("bench/rust");
  }

  private static synchronized Path build(String program) throws Exception {
    if (!BUILT.contains(program)) {
      // Building the peers takes minutes.
      assumeTrue(Exhaustive.ON, "runs with -Pexhaustive");
      Shared.need(hasCargo(), "cargo");
      execute(List.of("cargo", "build", "--profile", PROFILE, "--bin", program)).ok();
      BUILT.add(program);
    }
    String target = System.getenv().getOrDefault("CARGO_TARGET_DIR", "target");
    return project().resolve(target).resolve(PROFILE).resolve(program);
  }

  private static boolean hasCargo() throws InterruptedException {
    try {
      return execute(List.of("cargo", "--version")).status == 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static RustPeer execute(List<String> command) throws IOException, InterruptedException {
    Path errors = Files.createTempFile("bitloom-peer", ".err");
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(project().toFile())
              .redirectError(errors.toFile())
              .start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new RustPeer(process.waitFor(), out, Files.readString(errors));
    } finally {
      Files.delete(errors);
    }
  }
}
