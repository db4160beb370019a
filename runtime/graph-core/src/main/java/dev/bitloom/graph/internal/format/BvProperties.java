package dev.bitloom.graph.internal.format;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.Endianness;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a graph's properties say about how to read it. Statistics are never looked at.
 *
 * @param shape the sizes
 * @param maxRefCount the bound on reference chains
 * @param endianness the order of the bits in the graph file
 * @param codes the code of each field
 * @param compact the codes that count instead, if the graph is in the compact layout
 * @param deltaOffsets whether offsets are in the delta code instead of gamma
 * @param bitLength the bits of all records, if stated
 */
public record BvProperties(
    BvShape shape,
    int maxRefCount,
    Endianness endianness,
    BvCodeSet codes,
    Optional<CompactFamily> compact,
    boolean deltaOffsets,
    OptionalLong bitLength) {

  /** Checks a graph's properties. */
  public static BvProperties of(PropertiesFile file) {
    Dialect dialect = Dialect.of(file);
    BvShape shape = shape(file);
    Optional<CompactFamily> compact = CompactKeys.read(file, shape, endianness(file));
    CompressionFlags flags =
        compact.isPresent()
            ? new CompressionFlags(BvCodeSet.DEFAULT, false)
            : CompressionFlags.read(file, dialect);
    long length = file.count("length", Long.MAX_VALUE, -1);
    return new BvProperties(
        shape,
        maxRefCount(file),
        endianness(file),
        flags.codes(),
        compact,
        flags.deltaOffsets(),
        length < 0 ? OptionalLong.empty() : OptionalLong.of(length));
  }

  private static BvShape shape(PropertiesFile file) {
    long nodes = file.count("nodes", BvShape.MAX_NODES);
    long arcs = file.count("arcs", Long.MAX_VALUE);
    if (nodes <= Integer.MAX_VALUE && arcs > nodes * nodes) {
      throw file.badValue("arcs", nodes + " nodes cannot have so many");
    }
    int window = (int) file.count("windowsize", Integer.MAX_VALUE);
    if (Math.min(window, nodes) > BvShape.MAX_WINDOW) {
      throw file.badValue("windowsize", "the limit is " + BvShape.MAX_WINDOW);
    }
    return new BvShape(
        nodes, arcs, window, (int) file.count("minintervallength", Integer.MAX_VALUE));
  }

  /** The peers spell "no bound" as the largest int, as the largest usize, and as -1. */
  private static int maxRefCount(PropertiesFile file) {
    BigInteger bound = file.integer("maxrefcount");
    if (bound.compareTo(BigInteger.valueOf(-1)) < 0) {
      throw file.badValue("maxrefcount", "it must be at least 0, or -1 for no bound");
    }
    return bound.signum() < 0 || bound.bitLength() >= Integer.SIZE
        ? Integer.MAX_VALUE
        : bound.intValue();
  }

  private static Endianness endianness(PropertiesFile file) {
    return switch (file.text("endianness").orElse("big").toLowerCase(Locale.ROOT)) {
      case "big" -> Endianness.BIG;
      case "little" -> Endianness.LITTLE;
      default -> throw file.badValue("endianness", "it must be big or little");
    };
  }

  /** Makes the checks on the graph file that need no decoding. */
  public void checkAgainst(BitSource records) {
    long bits = records.bitLength().orElseThrow();
    BitReader reader = new BitReader(records, Endianness.BIG);
    byte[] start = new byte[(int) Math.min(Impostors.SAMPLE_BYTES, bits / Byte.SIZE)];
    for (int i = 0; i < start.length; i++) {
      start[i] = (byte) reader.readBits(Byte.SIZE);
    }
    Optional<String> impostor = Impostors.describe(start);
    if (impostor.isPresent()) {
      throw new MalformedDataException(records.name(), 0, impostor.get());
    }
    // Every record takes at least one bit.
    long needed = Math.max(shape.nodes(), bitLength.orElse(0));
    if (bits < needed) {
      throw new MalformedDataException(
          records.name(),
          bits,
          "the file ends here, but its properties call for at least "
              + needed
              + " bits; it has been truncated, or they belong to another graph");
    }
  }
}
