package dev.bitloom.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.families.VectorsFamily;
import dev.bitloom.tests.families.WireFamily;
import java.io.ByteArrayInputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Generated readers, single and bulk, must agree with the interpreter on any bits. */
final class BitsTarget implements Target {
  private static final int HEADER = 3;
  private static final Map<String, CodeDefinition> WIRE = WireFamily.INSTANCE.codes();
  private static final List<String> NAMES =
      Stream.concat(VectorsFamily.INSTANCE.codes().keySet().stream(), WIRE.keySet().stream())
          .toList();
  private static final List<RuntimeCode> CODES =
      Stream.concat(VectorsFamily.INSTANCE.codes().values().stream(), WIRE.values().stream())
          .map(RuntimeCode::of)
          .toList();

  @Override
  public List<byte[]> seeds(Path scratch) {
    List<byte[]> seeds = new ArrayList<>();
    Random random = new Random(1);
    for (int code = 0; code < NAMES.size(); code++) {
      byte[] seed = new byte[code == 0 ? 9000 : 200];
      random.nextBytes(seed);
      seed[1] = (byte) code;
      seeds.add(seed);
    }
    return seeds;
  }

  /** The first bytes choose the endianness and source, the code, and the size of bulk reads. */
  @Override
  public boolean run(byte[] input, Path scratch) {
    if (input.length < HEADER) {
      return false;
    }
    byte[] data = Arrays.copyOfRange(input, HEADER, input.length);
    boolean little = (input[0] & 1) != 0;
    BitSource source =
        (input[0] & 2) == 0 ? BitSource.of(data) : BitSource.of(new ByteArrayInputStream(data));
    int code = (input[1] & 0xFF) % NAMES.size();
    Endianness order = little ? Endianness.LITTLE : Endianness.BIG;
    BitReader generated =
        code < NAMES.size() - WIRE.size()
            ? VectorsFamily.reader(source, order)
            : WireFamily.reader(source, order);
    BitReader plain = new BitReader(BitSource.of(data), order);
    int bulk = input[2] & 0xFF;
    for (int round = 0; round < 64; round++) {
      int count = round % 2 == 0 ? 1 : bulk;
      List<Long> expected = attempt(() -> interpret(plain, CODES.get(code), count));
      assertEquals(expected, attempt(() -> read(generated, NAMES.get(code), count)));
      if (expected.size() != count) {
        readParametric(data, plain.endianness(), bulk);
        readFields(data, order, bulk);
        return round > 0;
      }
      assertEquals(plain.position(), generated.position());
    }
    return true;
  }

  private static void readParametric(byte[] data, Endianness order, int parameter) {
    BitReader in = new BitReader(BitSource.of(data), order);
    for (long value :
        attempt(
            () ->
                List.of(
                    in.readZeta(1 + parameter % 62),
                    in.readGolomb((1L << (parameter % 63)) + parameter),
                    in.readMinimalBinary(1 + parameter),
                    in.readBits(parameter % 64)))) {
      assertTrue(value >= 0);
    }
  }

  /** Runs of fields and of bytes, and peeks, give what single reads do. */
  private static void readFields(byte[] data, Endianness order, int parameter) {
    int width = 1 + parameter % 31;
    int skipped = Math.min(parameter % 8, data.length * Byte.SIZE);
    BitReader single = new BitReader(BitSource.of(new ByteArrayInputStream(data)), order);
    BitReader in = new BitReader(BitSource.of(data), order);
    single.skipBits(skipped);
    in.skipBits(skipped);
    byte[] bytes = new byte[(int) (in.remainingBits() / 24)];
    int[] ints = new int[bytes.length * Byte.SIZE / width];
    long[] longs = new long[ints.length];
    in.readBytes(bytes, 0, bytes.length);
    in.readBits(ints, 0, ints.length, width);
    in.readBits(longs, 0, longs.length, width);
    for (byte each : bytes) {
      assertEquals((byte) single.readBits(Byte.SIZE), each);
    }
    for (int each : ints) {
      assertEquals(single.peekBits(width), each);
      single.skipBits(width);
    }
    for (long each : longs) {
      assertEquals(single.readBits(width), each);
    }
    assertEquals(single.peekBits(Long.SIZE), in.peekBits(Long.SIZE));
  }

  private static List<Long> attempt(Supplier<List<Long>> read) {
    try {
      return read.get();
    } catch (MalformedDataException e) {
      assertTrue(e.bit().isPresent());
      return List.of();
    }
  }

  private static List<Long> interpret(BitReader in, RuntimeCode code, int count) {
    List<Long> values = new ArrayList<>();
    while (values.size() < count) {
      long value = in.read(code);
      assertTrue(value >= code.definition().minValue() && value <= code.definition().maxValue());
      values.add(value);
    }
    return values;
  }

  private static List<Long> read(BitReader in, String code, int count) {
    String name =
        "read"
            + Character.toUpperCase(code.charAt(0))
            + code.substring(1).replace("(", "").replace(")", "");
    try {
      if (count == 1) {
        return List.of((Long) in.getClass().getMethod(name).invoke(in));
      }
      long[] values = new long[count];
      in.getClass()
          .getMethod(name, long[].class, int.class, int.class)
          .invoke(in, values, 0, count);
      return Arrays.stream(values).boxed().toList();
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
