package dev.bitloom.tests.fuzz;

import dev.bitloom.graph.Layout;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A byte for the endianness, and then the records of a compact graph with sound properties. */
final class CompactTarget implements Target {
  @Override
  public List<byte[]> seeds(Path scratch) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int kind = 0; kind < 2; kind++) {
      byte[] records = Files.readAllBytes(sound(kind, scratch, ".graph"));
      byte[] seed = new byte[1 + records.length];
      seed[0] = (byte) kind;
      System.arraycopy(records, 0, seed, 1, records.length);
      seeds.add(seed);
    }
    return seeds;
  }

  private static Path sound(int kind, Path scratch, String part) throws IOException {
    Path file = scratch.resolve("sound" + kind + part);
    if (!Files.exists(file)) {
      Specimen.plain(
          scratch.resolve("sound" + kind),
          BvOptions.DEFAULT.withLayout(Layout.COMPACT).withEndianness(Endianness.values()[kind]));
    }
    return file;
  }

  @Override
  public boolean run(byte[] input, Path scratch) throws IOException {
    if (input.length == 0) {
      return false;
    }
    // The index is still taken for that of these records, so seeks skip over the damage.
    for (String part : List.of(".properties", ".index")) {
      Reading.replace(
          scratch.resolve("g" + part), Files.readAllBytes(sound(input[0] & 1, scratch, part)));
    }
    Reading.replace(scratch.resolve("g.graph"), Arrays.copyOfRange(input, 1, input.length));
    return !new Reading(scratch.resolve("g"), false).refused;
  }
}
