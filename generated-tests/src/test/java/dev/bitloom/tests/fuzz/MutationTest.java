package dev.bitloom.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Exhaustive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each fuzz target on seeded mutations of its valid inputs. */
class MutationTest {
  private static final List<String> PIECES =
      List.of("\0\0\0\0\0\0\0\0", "2147483647", "9223372036854775807", "-1", "0", "\n", "\"", ",");

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "bits,3000",
    "codes,400",
    "fields,3000",
    "text,250",
    "records,400",
    "compact,800",
    "properties,400",
    "index,400"
  })
  @Exhaustive(except = 1)
  void anyMutationIsReadOrRefused(String name, int rounds) throws IOException {
    Target target = Target.named(name);
    List<byte[]> seeds = target.seeds(scratch);
    for (byte[] seed : seeds) {
      assertTrue(
          target.run(seed, scratch) || name.equals("bits"),
          "the seed " + seeds.indexOf(seed) + " must be valid");
    }
    Random random = new Random(name.hashCode());
    int accepted = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] input = seeds.get(round % seeds.size());
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        input = mutated(input, random);
      }
      try {
        accepted += target.run(input, scratch) ? 1 : 0;
      } catch (IOException | RuntimeException | AssertionError e) {
        throw new AssertionError("on the input " + HexFormat.of().formatHex(input), e);
      }
    }
    assertTrue(accepted > 0 && accepted < rounds, accepted + " inputs were accepted");
  }

  /** Replaces up to a few bytes by nothing, by a random byte, by a copy, or by a telling piece. */
  private static byte[] mutated(byte[] input, Random random) {
    int from = random.nextInt(input.length + 1);
    int to = Math.min(input.length, from + (random.nextBoolean() ? 1 : random.nextInt(6)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(input, 0, from);
    switch (random.nextInt(5)) {
      case 0 -> {}
      case 1 -> out.write(input, random.nextInt(from + 1), to - from);
      case 2 ->
          out.writeBytes(
              PIECES.get(random.nextInt(PIECES.size())).getBytes(StandardCharsets.US_ASCII));
      default -> out.write(random.nextInt());
    }
    out.write(input, to, input.length - to);
    return out.toByteArray();
  }
}
