package dev.bitloom.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class MappedFileTest {
  @TempDir Path dir;

  private Path replace(int size, int first) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(dir.resolve("new").toFile(), "rw")) {
      out.writeInt(first);
      out.setLength(size);
    }
    Files.setLastModifiedTime(dir.resolve("new"), FileTime.fromMillis(0));
    return Files.move(dir.resolve("new"), dir.resolve("file"), StandardCopyOption.ATOMIC_MOVE);
  }

  private long mappings() throws IOException {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/maps"))) {
      return lines.filter(line -> line.contains(dir.getFileName().toString())).count();
    }
  }

  private static long first(BitSource source) {
    return new BitReader(source, Endianness.BIG).readBits(32);
  }

  @ParameterizedTest
  @CsvSource({"100,0", "1000000,1"})
  void aFileThatIsOpenedOftenIsMappedOnceAtMost(int size, int expected) throws IOException {
    Path file = replace(size, 7);
    List<BitSource> open = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      open.add(BitSource.map(file));
    }
    assertEquals(expected, mappings());
    open.forEach(source -> assertEquals(7, first(source)));
  }

  @Test
  @Exhaustive
  void filesThatLookAlikeStayApartAndTheirMappingsDoNotPileUp() throws IOException {
    BitSource kept = BitSource.map(replace(100_000, -1));
    for (int version = 0; version < 7000; version++) {
      BitSource source = BitSource.map(replace(100_000, version));
      // Each reader makes garbage, and many of them would bring on a collection.
      if (version % 500 == 0) {
        assertEquals(version, first(source));
        long mappings = mappings();
        assertTrue(mappings < 4500, mappings + " mappings");
      }
    }
    assertEquals(0xFFFFFFFFL, first(kept));
  }
}
