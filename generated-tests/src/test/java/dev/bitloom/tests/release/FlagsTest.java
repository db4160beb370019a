package dev.bitloom.tests.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every use of the command line that a release accepted, as {@link FlagList} found them. */
class FlagsTest {
  static Stream<Path> lists() throws IOException {
    return Files.list(Shared.root().resolve("generated-tests/fixtures/flags"));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void noFlagOfAReleaseIsLost(Path list) throws Exception {
    Map<String, Set<String>> today = FlagList.accepted();
    List<String> lost = new ArrayList<>();
    for (String line : Files.readAllLines(list)) {
      String[] parts = line.split(": ", 2);
      Stream.of(parts[1].split(" "))
          .filter(use -> !today.getOrDefault(parts[0], Set.of()).contains(use))
          .forEach(use -> lost.add(parts[0] + ": " + use));
    }
    assertEquals(List.of(), lost);
  }
}
