package dev.bitloom.tests.fuzz;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.format.PropertiesFile;
import dev.bitloom.graph.internal.store.Layer;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.families.WebFamily;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** All files of a graph: properties in each dialect, labels, names and what they describe. */
final class PropertiesTarget implements Target {
  private static final Bundle BUNDLE =
      new Bundle(
          List.of(
              ".properties",
              ".graph",
              ".offsets",
              ".names",
              ".labels",
              ".labeloffsets",
              "-underlying.properties",
              "-underlying.graph",
              "-underlying.offsets"));

  @Override
  public List<byte[]> seeds(Path scratch) throws IOException {
    Path basename = scratch.resolve("g");
    List<byte[]> seeds = new ArrayList<>();
    for (BvOptions options :
        List.of(
            BvOptions.DEFAULT,
            BvOptions.DEFAULT.withEndianness(Endianness.LITTLE),
            BvOptions.DEFAULT.withLayout(Layout.COMPACT),
            BvOptions.DEFAULT.withFamily(WebFamily.INSTANCE))) {
      seeds.add(BUNDLE.pack(Specimen.plain(basename, options)));
    }
    for (LabelCodec codec :
        List.of(
            LabelCodec.gamma("w"),
            LabelCodec.fixedWidth("w", 2),
            LabelCodec.fixedWidthList("w", 2),
            LabelCodec.of("w", BuiltInCodes.zeta(2)))) {
      seeds.add(BUNDLE.pack(Specimen.labelled(basename, codec)));
    }
    return seeds;
  }

  @Override
  public boolean run(byte[] input, Path scratch) throws IOException {
    BUNDLE.unpack(input, 0, scratch.resolve("g"));
    return staysInside(scratch.resolve("g.properties"))
        && staysInside(scratch.resolve("g-underlying.properties"))
        && new Reading(scratch.resolve("g")).fault == null;
  }

  /** Keeps an input from naming a graph outside the scratch directory. */
  private static boolean staysInside(Path properties) throws IOException {
    try {
      return !Files.exists(properties)
          || PropertiesFile.read(properties)
              .text(Layer.UNDERLYING_KEY)
              .filter(name -> name.contains("/") || name.contains("\\") || name.contains(":"))
              .isEmpty();
    } catch (MalformedDataException e) {
      return true;
    }
  }
}
