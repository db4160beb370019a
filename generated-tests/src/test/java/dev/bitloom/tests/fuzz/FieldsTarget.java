package dev.bitloom.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.families.ShapesBigEndianTracingReader;
import dev.bitloom.tests.families.ShapesBigEndianWriter;
import dev.bitloom.tests.families.ShapesCodecs.Blocks;
import dev.bitloom.tests.families.ShapesCodecs.Buffer;
import dev.bitloom.tests.families.ShapesCodecs.Kind;
import dev.bitloom.tests.families.ShapesCodecs.Message;
import dev.bitloom.tests.families.ShapesCodecs.Name;
import dev.bitloom.tests.families.ShapesCodecs.Position;
import dev.bitloom.tests.families.ShapesCodecs.Range;
import dev.bitloom.tests.families.ShapesCodecs.Reading;
import dev.bitloom.tests.families.ShapesCodecs.Timing;
import dev.bitloom.tests.families.ShapesCodecs.Tree;
import dev.bitloom.tests.families.ShapesFamily;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Declared records of every shape. The plain reader must agree with the tracing one, which reads
 * field by field, and all that it reads must be writable.
 */
final class FieldsTarget implements Target {
  @Override
  public List<byte[]> seeds(Path scratch) {
    Tree leaf = new Tree(-3, List.of());
    return Stream.<Message>of(new Position(2, 99), new Name(new byte[5]), new Reading(1, 2))
        .map(
            message ->
                written(
                    out -> {
                      out.writeTiming(
                          new Timing(
                              71,
                              true,
                              Kind.KEY,
                              0,
                              -9,
                              77,
                              List.of(new Buffer(9, 300)),
                              "caf\u00e9",
                              new int[3]));
                      out.writeMessage(message);
                      out.writeTree(new Tree(1, List.of(leaf, new Tree(2, List.of(leaf)))));
                      out.writeRange(new Range(1, 9, true, 5));
                      out.writeBlocks(
                          new Blocks(
                              5,
                              new Random(1).ints(20, 0, 32).toArray(),
                              new Random(2).ints(20, -9, 9).toArray()));
                    }))
        .toList();
  }

  private static byte[] written(Consumer<ShapesBigEndianWriter> writes) {
    ShapesBigEndianWriter out = new ShapesBigEndianWriter();
    writes.accept(out);
    return out.toByteArray();
  }

  @Override
  public boolean run(byte[] input, Path scratch) {
    var plain = ShapesFamily.reader(BitSource.of(input), Endianness.BIG);
    var careful =
        new ShapesBigEndianTracingReader(
            BitSource.of(new ByteArrayInputStream(input)), event -> {});
    var one = new ShapesBigEndianWriter();
    var other = new ShapesBigEndianWriter();
    String fault =
        faultOf(
            () -> {
              one.writeTiming(plain.readTiming());
              one.writeMessage(plain.readMessage());
              one.writeTree(plain.readTree());
              one.writeRange(plain.readRange());
              one.writeBlocks(plain.readBlocks());
            });
    assertEquals(
        fault,
        faultOf(
            () -> {
              other.writeTiming(careful.readTiming());
              other.writeMessage(careful.readMessage());
              other.writeTree(careful.readTree());
              other.writeRange(careful.readRange());
              other.writeBlocks(careful.readBlocks());
            }));
    assertArrayEquals(one.toByteArray(), other.toByteArray());
    return fault.isEmpty();
  }

  private static String faultOf(Runnable reads) {
    try {
      reads.run();
      return "";
    } catch (MalformedDataException e) {
      assertTrue(e.bit().isPresent());
      assertTrue(
          e.getCause() == null
              || e.getCause() instanceof IllegalArgumentException
              || e.getCause() instanceof ArithmeticException,
          e::toString);
      return e.field().orElseThrow() + (e.isTruncation() ? " is cut" : " is damaged");
    }
  }
}
