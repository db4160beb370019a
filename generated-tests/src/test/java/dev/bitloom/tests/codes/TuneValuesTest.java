package dev.bitloom.tests.codes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Compilation;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuneValuesTest {
  @TempDir Path dir;

  private Cli tune(String text) throws IOException {
    return Cli.run("tune", "--values", Files.writeString(dir.resolve("values.txt"), text));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -500})
  void theOutputCompilesToACodeThatTakesWhatItSays(int shift) throws Exception {
    Random random = new Random(1);
    long[] values =
        random
            .ints(20_000, 0, 10)
            .mapToLong(i -> shift + (i < 6 ? 1000 + random.nextInt(3) : random.nextInt(1 << 2 * i)))
            .toArray();
    String source =
        tune(Arrays.stream(values).mapToObj(value -> value + "\n").collect(Collectors.joining()))
            .ok();
    try (URLClassLoader loader =
        new Compilation(dir).source("TunedCodecs.java", source).succeeds().loader()) {
      LoadedFamily family = new LoadedFamily(loader, "Tuned");
      double bits =
          Arrays.stream(values)
              .mapToInt(family.writing("value", Endianness.BIG).length()::applyAsInt)
              .average()
              .orElseThrow();
      assertTrue(source.contains(String.format(Locale.ROOT, " %.3f  fitted\n", bits)), source);
      assertFalse(source.contains("no smaller"), source);
    }
  }

  @Test
  void aFileAsPeopleSaveItGivesTheSameReport() throws IOException {
    String clean = tune("3\n-1\n3\n70\n").ok();
    assertTrue(
        clean.startsWith(
            "// 4 values, from -1 to 70. Bits for each:\n//\n//          1.500  entropy\n"),
        clean);
    assertEquals(
        clean,
        tune("\uFEFFstep size\r\n# note\r\n 3,,\r\n\"\u22121\"\r\n\r\n3.0 # again\r\n+70").ok());
  }

  @Test
  void whatIsNotOneIntegerOnEachLineIsRefused() throws IOException {
    tune("1\n2 3\n").fails(1, "values.txt, line 2", "one integer");
    tune("1,0\n").fails(1, "line 1", "one integer");
    tune("1\nNA\n").fails(1, "line 2", "not a number");
    tune("-1.5\n").fails(1, "line 1", "fractional");
    tune("9223372036854775808\n").fails(1, "too large");
    tune("9223372036854775807\n-1\n").fails(1, "line 2", "leb128");
    tune("-9223372036854775808\n").fails(1, "line 1", "leb128");
    tune("# nothing\n").fails(1, "no values");
    Cli.run("tune").fails(2, "GRAPH or --values");
    Cli.run("tune", "g", "--values", "v").fails(2, "GRAPH or --values");
    Cli.run("tune", "--values", "v", "--window", 3).fails(2, "for graphs");
  }
}
