package dev.bitloom.tests.streams;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bits.TraceEvent;
import dev.bitloom.tests.families.WebBigEndianReader;
import dev.bitloom.tests.families.WebBigEndianTracingReader;
import dev.bitloom.tests.families.WebBigEndianTracingWriter;
import dev.bitloom.tests.families.WebBigEndianWriter;
import dev.bitloom.tests.families.WebLittleEndianTracingReader;
import dev.bitloom.tests.families.WebLittleEndianTracingWriter;
import dev.bitloom.tests.families.WebLittleEndianWriter;
import dev.bitloom.tests.support.Bits;
import dev.bitloom.tests.support.SourceKind;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TracingTest {
  private final List<TraceEvent> log = new ArrayList<>();

  private String takeLog() {
    String text = log.stream().map(event -> event + "\n").collect(Collectors.joining());
    log.clear();
    return text;
  }

  @Test
  void everyOperationIsLogged() throws IOException {
    WebBigEndianTracingWriter writer = new WebBigEndianTracingWriter(log::add);
    writer.writeGamma(4);
    writer.writeShape(new long[] {0, 3}, 0, 2);
    assertThrows(IllegalArgumentException.class, () -> writer.writeShape(new long[] {0, 4}, 0, 2));
    writer.writeBits(5, 4);
    writer.align();
    writer.writeGolomb(4, 3);
    writer.writeZeta(0, 2);
    writer.writeMinimalBinary(6, 7);
    writer.write(RuntimeCode.parse("unary"), 1);
    writer.copyBits(new WebBigEndianTracingReader(BitSource.of(new byte[] {-64}), log::add), 3);
    writer.flush();
    writer.close();
    assertEquals(
        """
        0: write gamma 4 [00101]
        5: write shape 0 [0]
        6: write shape 3 [111]
        9: write bits(4) 5 [0101]
        13: align to 16 [000]
        16: write golomb(3) 4 [0110]
        20: write zeta(2) 0 [10]
        22: write minimalBinary(7) 6 [111]
        25: write unary 1 [01]
        27: copy to 30 [110]
        0: copy to 3 [110]
        30: flush to 32 [00]
        32: close to 32
        """,
        takeLog());

    WebBigEndianTracingReader reader =
        new WebBigEndianTracingReader(BitSource.of(writer.toByteArray()), log::add);
    assertEquals(4, reader.readGamma());
    reader.skipShape(2);
    reader.readBits(4);
    reader.align();
    reader.readGolomb(3);
    reader.readZeta(2);
    reader.readMinimalBinary(7);
    reader.skipBits(2);
    reader.position(25);
    reader.read(RuntimeCode.parse("unary"));
    assertEquals(
        """
        0: read gamma 4 [00101]
        5: skip shape 0 [0]
        6: skip shape 3 [111]
        9: read bits(4) 5 [0101]
        13: align to 16 [000]
        16: read golomb(3) 4 [0110]
        20: read zeta(2) 0 [10]
        22: read minimalBinary(7) 6 [111]
        25: skip to 27
        27: seek to 25
        25: read unary 1 [01]
        """,
        takeLog());
  }

  @Test
  void runsOfFieldsAndChangesInMemoryAreLogged() {
    byte[] bytes = new byte[4];
    WebBigEndianTracingWriter writer = new WebBigEndianTracingWriter(log::add);
    writer.reset(bytes, 0, bytes.length);
    writer.writeBits(new int[] {0, 6}, 0, 2, 3);
    writer.writeGamma(9);
    writer.truncate(6);
    writer.patchBits(0, 5, 3);
    writer.writeBytes(new byte[] {15}, 0, 1);
    writer.writeGammaAscending(new long[] {1, 1}, 0, 2, 0, 0);
    assertEquals(
        """
        0: reset to 0
        0: write bits(3) 0 [000]
        3: write bits(3) 6 [110]
        6: write gamma 9 [0001010]
        13: truncate to 6
        0: patch bits(3) 5 [101]
        6: write bytes 1 [00001111]
        14: write gamma 1 [010]
        17: write gamma 0 [1]
        """,
        takeLog());
    WebBigEndianTracingReader reader = new WebBigEndianTracingReader(BitSource.of(bytes), log::add);
    reader.peekBits(2);
    reader.readBits(new long[2], 0, 2, 3);
    reader.readBytes(new byte[1], 0, 1);
    reader.read(RuntimeCode.parse("rice(1)"), new int[1], 0, 1);
    assertEquals(
        """
        0: peek bits(2) 2 [10]
        0: read bits(3) 5 [101]
        3: read bits(3) 6 [110]
        6: read bytes 1 [00001111]
        14: read rice(1) 2 [010]
        """,
        takeLog());
  }

  @ParameterizedTest
  @EnumSource
  void loggedBitsAreThoseOfTheStream(SourceKind kind, @TempDir Path folder) throws IOException {
    long[] values = new Random(1).longs(4000, 0, 1L << 40).toArray();
    WebLittleEndianWriter plain = new WebLittleEndianWriter();
    plain.writeGap(values, 0, values.length);
    plain.writeGolomb(199, 1);
    byte[] bytes = plain.toByteArray();
    WebLittleEndianTracingWriter writer = new WebLittleEndianTracingWriter(log::add);
    writer.writeGap(values, 0, values.length);
    writer.writeGolomb(199, 1);
    assertArrayEquals(bytes, writer.toByteArray());
    for (int i = 0; i < values.length; i++) {
      StringBuilder bits = new StringBuilder();
      for (long bit = log.get(i).position(); bit < log.get(i + 1).position(); bit++) {
        bits.append(Bits.field(bytes, bit, 1, plain.endianness()));
      }
      assertEquals(bits.toString(), log.get(i).bits());
    }
    assertEquals("0".repeat(128) + "...", log.get(values.length).bits());
    String written = takeLog();

    WebLittleEndianTracingReader reader =
        new WebLittleEndianTracingReader(kind.over(bytes, folder), log::add);
    long[] read = new long[values.length];
    reader.readGap(read, 0, read.length);
    reader.readGolomb(1);
    assertArrayEquals(values, read);
    assertEquals(written.replace("write", "read"), takeLog());
  }

  @Test
  void tracingClassesHaveEveryMethodOfThePlainOnes() {
    assertEquals(List.of(), missing(WebBigEndianReader.class, WebBigEndianTracingReader.class));
    assertEquals(List.of(), missing(WebBigEndianWriter.class, WebBigEndianTracingWriter.class));
  }

  private static List<String> missing(Class<?> plain, Class<?> tracing) {
    List<String> missing = new ArrayList<>(signatures(plain));
    missing.removeAll(signatures(tracing));
    return missing;
  }

  private static List<String> signatures(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .map(method -> method.getName() + Arrays.toString(method.getParameterTypes()))
        .toList();
  }
}
