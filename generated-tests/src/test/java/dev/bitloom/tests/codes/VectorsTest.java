package dev.bitloom.tests.codes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Shared;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VectorsTest {
  private static final String FAMILY = "dev.bitloom.tests.families.Vectors";

  @ParameterizedTest
  @EnumSource
  void everyVectorMatchesGeneratedAndInterpreted(Endianness order) throws Exception {
    List<String> rows = Files.readAllLines(Shared.file("vectors/codes.tsv"));
    assertEquals(560, rows.size());
    String prefix = FAMILY + (order == Endianness.BIG ? "BigEndian" : "LittleEndian");
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      String lower = cells[0].replaceAll("[()]", "");
      String upper = Character.toUpperCase(lower.charAt(0)) + lower.substring(1);
      long value = Long.parseLong(cells[1]);
      int bits = Integer.parseInt(cells[2]);
      String hex = cells[order == Endianness.BIG ? 3 : 4];
      RuntimeCode code = RuntimeCode.parse(cells[0]);

      assertEquals(bits, code.length(value), row);
      assertEquals(
          bits,
          Class.forName(FAMILY + "Family")
              .getMethod(lower + "Length", long.class)
              .invoke(null, value),
          row);

      BitWriter generated =
          (BitWriter) Class.forName(prefix + "Writer").getConstructor().newInstance();
      generated.getClass().getMethod("write" + upper, long.class).invoke(generated, value);
      BitWriter interpreted = new BitWriter(order);
      interpreted.write(code, value);
      for (BitWriter writer : List.of(generated, interpreted)) {
        assertEquals(bits, writer.writtenBits(), row);
        assertEquals(hex, HexFormat.of().formatHex(writer.toByteArray()), row);
      }

      BitSource source = BitSource.of(HexFormat.of().parseHex(hex));
      BitReader reader =
          (BitReader)
              Class.forName(prefix + "Reader").getConstructor(BitSource.class).newInstance(source);
      assertEquals(value, reader.read(code), row);
      assertEquals(bits, reader.position(), row);
      reader.position(0);
      assertEquals(value, reader.getClass().getMethod("read" + upper).invoke(reader), row);
      assertEquals(bits, reader.position(), row);
    }
  }
}
