package dev.bitloom.tests.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * What declarations mean, one field at a time. A value is spelled as text, with numbers for
 * booleans, ordinals and the bits of floating-point numbers.
 */
final class PlainRecords {
  static final int MAX_COUNT = 40;

  private PlainRecords() {}

  /** Bits that are no record, and the field where that shows. */
  static final class Invalid extends RuntimeException {
    private static final long serialVersionUID = 1;

    Invalid(String path) {
      super(path, null, false, false);
    }
  }

  /** Where fields come from: a reader, or else chance, and they then go to a writer. */
  record Origin(BitReader in, BitWriter out, Random random) {}

  /** A type, with the annotations that say how it is stored. */
  interface Type {
    String java();

    String annotations();

    Object take(Origin origin, Map<String, Object> earlier, String path);
  }

  /** A number. It has a code, or a width, or else takes its width from an earlier one. */
  record Numeric(
      String java,
      String annotations,
      int size,
      long min,
      long max,
      RuntimeCode code,
      int width,
      boolean signed,
      String sizedBy)
      implements Type {
    @Override
    public Long take(Origin origin, Map<String, Object> earlier, String path) {
      int bits = sizedBy == null ? width : (int) ((Long) earlier.get(sizedBy) & 63) % (size + 1);
      boolean twos =
          signed || (bits == size && java.matches("(?i)byte|short|int|Integer|long|float|double"));
      if (origin.in() == null) {
        return invent(origin, bits, twos);
      }
      try {
        long value =
            code != null
                ? origin.in().read(code)
                : twos ? origin.in().readSignedBits(bits) : origin.in().readBits(bits);
        check(value >= min && value <= max, path);
        return value;
      } catch (MalformedDataException e) {
        throw new Invalid(path);
      }
    }

    private long invent(Origin origin, int bits, boolean twos) {
      Random random = origin.random();
      long value = random.nextLong() >> (random.nextBoolean() ? random.nextInt(64) : 58);
      while (!fits(Math.max(min, Math.min(max, value)), bits, twos)) {
        value =
            value == 0 ? random.nextInt(8) : value < 0 && random.nextBoolean() ? ~value : value / 2;
      }
      value = Math.max(min, Math.min(max, value));
      if (code != null) {
        origin.out().write(code, value);
      } else if (twos) {
        origin.out().writeSignedBits(value, bits);
      } else {
        origin.out().writeBits(value, bits);
      }
      return value;
    }

    private boolean fits(long value, int bits, boolean twos) {
      if (code == null) {
        return value == 0
            || (twos
                ? BigInteger.valueOf(value).bitLength() < bits
                : value > 0 && BigInteger.valueOf(value).bitLength() <= bits);
      }
      try {
        return code.length(value) < 200;
      } catch (IllegalArgumentException e) {
        return false;
      }
    }
  }

  /** An array, a list or a string. Its count is stored, or from an earlier number, or fixed. */
  record Many(
      String java, String annotations, Type element, Numeric stored, String countedBy, int fixed)
      implements Type {
    @Override
    public Object take(Origin origin, Map<String, Object> earlier, String path) {
      long count = countedBy != null ? (Long) earlier.get(countedBy) & 3 : fixed;
      if (stored != null) {
        count = stored.take(origin, earlier, path);
      }
      if (element == null) {
        return text(origin, (int) count, path);
      }
      List<Object> values = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        values.add(element.take(origin, earlier, path + "[" + i + "]"));
      }
      return values;
    }

    private static String text(Origin origin, int count, String path) {
      if (origin.in() == null) {
        String text = "\u00e9".repeat(count / 4) + "x".repeat(count - count / 4 * 2);
        origin.out().writeBytes(text.getBytes(UTF_8), 0, count);
        return text;
      }
      try {
        byte[] bytes = new byte[count];
        origin.in().readBytes(bytes, 0, count);
        return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (MalformedDataException | CharacterCodingException e) {
        throw new Invalid(path);
      }
    }
  }

  /** A component, present if an earlier number is odd. One with no type keeps the tag. */
  record Field(String name, Type type, boolean aligned, String condition) {}

  /** A record. */
  record Struct(String java, List<Field> fields) implements Type {
    @Override
    public String annotations() {
      return "";
    }

    @Override
    public Object take(Origin origin, Map<String, Object> outer, String path) {
      Map<String, Object> values = new LinkedHashMap<>();
      for (Field field : fields) {
        if (field.type() == null) {
          values.put(field.name(), outer.get("tag"));
        } else if (field.condition() != null && ((Long) values.get(field.condition()) & 1) == 0) {
          values.put(field.name(), field.type().java().matches("[a-z]+") ? (Object) 0L : null);
        } else {
          if (field.aligned() && origin.in() != null) {
            origin.in().align();
          } else if (field.aligned()) {
            origin.out().align();
          }
          values.put(field.name(), field.type().take(origin, values, path + "." + field.name()));
        }
      }
      return java + values.values();
    }
  }

  /** A sealed interface. */
  record Choice(String java, RuntimeCode code, Map<Long, Struct> cases) implements Type {
    @Override
    public String annotations() {
      return "";
    }

    @Override
    public Object take(Origin origin, Map<String, Object> earlier, String path) {
      long tag;
      if (origin.in() == null) {
        tag = List.copyOf(cases.keySet()).get(origin.random().nextInt(cases.size()));
        origin.out().write(code, tag);
      } else {
        tag =
            new Numeric("long", "", 64, Long.MIN_VALUE, Long.MAX_VALUE, code, 0, false, null)
                .take(origin, earlier, path);
      }
      check(cases.containsKey(tag), path);
      return cases.get(tag).take(origin, Map.of("tag", tag), path);
    }
  }

  private static void check(boolean holds, String path) {
    if (!holds) {
      throw new Invalid(path);
    }
  }
}
