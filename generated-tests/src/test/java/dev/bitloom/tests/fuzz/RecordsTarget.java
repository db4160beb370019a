package dev.bitloom.tests.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.codecs.DeltaFamily;
import dev.bitloom.codecs.Pi2Family;
import dev.bitloom.codecs.StandardFamily;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.format.FormatKeys;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.families.WebFamily;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A header, records and offsets. Generated and general decoders must give the same lists. */
final class RecordsTarget implements Target {
  private static final int HEADER = 6;
  private static final Bundle BUNDLE = new Bundle(List.of(".graph", ".offsets"));
  private static final List<BvFamily> FAMILIES =
      List.of(
          StandardFamily.INSTANCE, WebFamily.INSTANCE, Pi2Family.INSTANCE, DeltaFamily.INSTANCE);
  private static final List<GeneralFamily> GENERAL =
      FAMILIES.stream().map(family -> new GeneralFamily(family.bvCodes())).toList();

  @Override
  public List<byte[]> seeds(Path scratch) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int kind = 0; kind < 2 * FAMILIES.size(); kind++) {
      BvOptions options =
          BvOptions.DEFAULT.withFamily(FAMILIES.get(kind / 2)).withEndianness(order(kind));
      byte[] files = BUNDLE.pack(Specimen.plain(scratch.resolve("seed"), options));
      ByteBuffer seed = ByteBuffer.allocate(HEADER + files.length).put((byte) kind);
      seed.put((byte) Specimen.LISTS.length).putShort((short) Graphs.arcs(Specimen.LISTS));
      seeds.add(seed.put((byte) 7).put((byte) 4).put(files).array());
    }
    return seeds;
  }

  private static Endianness order(int kind) {
    return kind % 2 == 0 ? Endianness.BIG : Endianness.LITTLE;
  }

  @Override
  public boolean run(byte[] input, Path scratch) throws IOException {
    if (input.length < HEADER) {
      return false;
    }
    int kind = input[0] & 7;
    int arcs = ByteBuffer.wrap(input).getChar(2);
    BvShape shape = new BvShape(input[1] & 0xFF, arcs, input[4] & 0xFF, input[5] & 0xFF);
    BvFamily family = FAMILIES.get(kind / 2);
    String properties =
        FormatKeys.of(shape, 3, order(kind), family.bvCodes()).entrySet().stream()
            .map(String::valueOf)
            .collect(Collectors.joining("\n"));
    Path basename = scratch.resolve("g");
    Reading.replace(scratch.resolve("g.properties"), properties.getBytes(US_ASCII));
    BUNDLE.unpack(input, HEADER, basename);
    // The verifier would build tables for the codes of Web each time.
    Reading generated = new Reading(basename, !family.equals(WebFamily.INSTANCE), family);
    Reading general = new Reading(basename, false, GENERAL.get(kind / 2));
    assertArrayEquals(generated.lists.toArray(), general.lists.toArray());
    assertEquals(generated.refused, general.refused);
    return !generated.refused;
  }
}
