package dev.bitloom.graph.internal.spill;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.tests.support.Exhaustive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameSorterTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "0, 2, 64000",
    "1, 4, 64000",
    "150000, 1, 256",
    "150000, 2, 256",
    "150000, 2, 512",
    "150000, 3, 1024",
    "150000, 16, 1024",
    "150000, 4, 64000"
  })
  @Exhaustive(except = {1, 2, 6})
  void ranksAreThoseOfASortWhateverTheThreadsAndMemory(int count, int threads, long kilobytes)
      throws IOException {
    List<String> names =
        new Random(count + threads)
            .ints(count, 0, 60_000)
            .mapToObj(n -> "org.example.".repeat(n % 3) + Integer.toString(n, 2 + n % 30))
            .toList();
    List<String> sorted = names.stream().distinct().sorted().toList();
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    FrontCoder coder = new FrontCoder(coded, OutputStream.nullOutputStream());
    try (NameSorter sorter = new NameSorter(new Budget(kilobytes << 10, threads, dir))) {
      for (int i = 0; i < count; i++) {
        // What follows a name in its array must not matter.
        byte[] line = (" " + names.get(i) + "#".repeat(i % 9)).getBytes(US_ASCII);
        sorter.add(line, 1, 1 + names.get(i).length());
      }
      LongSupplier ranks = sorter.finish(coder);
      for (String name : names) {
        assertEquals(Collections.binarySearch(sorted, name), ranks.getAsLong());
      }
    }
    assertEquals(sorted.size(), coder.finish());
    assertArrayEquals(frontCoded(sorted), coded.toByteArray());
  }

  private static byte[] frontCoded(List<String> sorted) {
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    FrontCoder coder = new FrontCoder(coded, OutputStream.nullOutputStream());
    sorted.forEach(name -> coder.add(name.getBytes(US_ASCII), 0, name.length()));
    coder.finish();
    return coded.toByteArray();
  }
}
