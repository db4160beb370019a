package dev.bitloom.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts each file of a small graph at every byte, and flips each of its bits. */
class CutAndFlipTest {
  private static final BvFamily GENERAL = new GeneralFamily(BvCodeSet.DEFAULT);

  @TempDir Path dir;

  private static List<byte[]> cuts(byte[] whole) {
    List<byte[]> cuts = new ArrayList<>();
    for (int length = 0; length < whole.length; length++) {
      cuts.add(Arrays.copyOf(whole, length));
    }
    return cuts;
  }

  private static List<byte[]> cutsAndFlips(byte[] whole) {
    List<byte[]> all = cuts(whole);
    for (int bit = 0; bit < whole.length * Byte.SIZE; bit++) {
      byte[] flipped = whole.clone();
      flipped[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
      all.add(flipped);
    }
    return all;
  }

  private void assertAllCaught(String extension, boolean bothDecoders) throws IOException {
    Path basename = dir.resolve("g");
    Path file = dir.resolve("g" + extension);
    byte[] whole = Files.readAllBytes(file);
    for (byte[] damaged : cutsAndFlips(whole)) {
      Reading.replace(file, damaged);
      Reading generated = new Reading(basename);
      if (extension.endsWith("offsets")
          && Arrays.equals(whole, Arrays.copyOf(damaged, whole.length))) {
        assertNull(generated.fault, "offsets need no padding");
        continue;
      }
      MalformedDataException fault =
          assertInstanceOf(MalformedDataException.class, generated.fault);
      assertEquals(file.toString(), fault.source(), fault.getMessage());
      if (bothDecoders) {
        assertArrayEquals(
            generated.lists.toArray(), new Reading(basename, false, GENERAL).lists.toArray());
      }
    }
    Reading.replace(file, whole);
    Reading mended = new Reading(basename);
    assertNull(mended.fault);
    assertArrayEquals(Specimen.LISTS, mended.lists.toArray());
  }

  @ParameterizedTest
  @EnumSource
  @Exhaustive
  void recordsAndOffsets(Endianness order) throws IOException {
    Specimen.plain(dir.resolve("g"), BvOptions.DEFAULT.withEndianness(order));
    assertAllCaught(".graph", true);
    assertAllCaught(".offsets", true);
    assertAllCaught(".index", false);
  }

  @ParameterizedTest
  @EnumSource
  @Exhaustive
  void recordsWithoutOffsets(Endianness order) throws IOException {
    Specimen.plain(dir.resolve("g"), BvOptions.DEFAULT.withEndianness(order));
    Files.delete(dir.resolve("g.offsets"));
    assertAllCaught(".graph", true);
  }

  @ParameterizedTest
  @ValueSource(strings = {".labels", ".labeloffsets", ".labelindex", ".names"})
  @Exhaustive
  void labelsAndNames(String extension) throws IOException {
    Specimen.labelled(dir.resolve("g"), LabelCodec.fixedWidthList("w", 2));
    assertAllCaught(extension, false);
  }

  @Test
  @Exhaustive
  void propertiesThatLoseOrChangeAKeyNeverVerifyAsAnotherGraph() throws IOException {
    Path basename = Specimen.plain(dir.resolve("g"), BvOptions.DEFAULT);
    byte[] whole = new Bundle(List.of(".properties")).pack(basename);
    int refused = 0;
    for (byte[] damaged : cutsAndFlips(whole)) {
      Reading.replace(dir.resolve("g.properties"), damaged);
      Reading reading = new Reading(basename);
      if (reading.fault == null) {
        assertArrayEquals(Specimen.LISTS, reading.lists.toArray());
      } else {
        assertNotNull(reading.fault.getMessage());
        refused++;
      }
    }
    assertTrue(refused > whole.length);
  }
}
