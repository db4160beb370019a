package dev.bitloom.testing;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.RecordField;
import dev.bitloom.bits.RuntimeCode;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Makes up the fields of records, for generated tests. It stands where a {@code FieldReader} does,
 * and throws if the fields so far lead to no record of a modest size. They are the same on every
 * run.
 */
public final class RecordSamples {
  private static final int MOST_PARTS = 2_000;
  private static final int MOST_IN_ALL = 1 << 21;
  private static final int DEEPEST = 6;
  private static final int LONGEST_CODEWORD = 300;
  private static final int[] SCALES = {1, 2, 3, 5, 9, 20, Long.SIZE};

  private final Random random = new Random(0);
  private int scale;
  private long parts;
  private long spent;
  private int depth;
  private boolean custom;

  /** Starts before the first record. */
  public RecordSamples() {}

  /** Tries to make a record. Most of its numbers get few bits, since any of them may be a count. */
  <T> Optional<T> attempt(Supplier<T> sampler) {
    scale = SCALES[random.nextInt(SCALES.length)];
    parts = 0;
    custom = false;
    try {
      T sample = sampler.get();
      spent += parts;
      return Optional.of(sample);
    } catch (Rejected | AssertionError e) {
      return Optional.empty();
    }
  }

  /** Tells whether the records so far are large enough together. */
  boolean isSpent() {
    return spent > 100 * MOST_PARTS;
  }

  /** Tells whether a user's method has read a part of this record. */
  boolean usedNoise() {
    return custom;
  }

  /** Returns a number that the field can store. */
  public long read(RecordField field) {
    return read(field, field.width());
  }

  /** Does the same for a width that the record gives. */
  public long read(RecordField field, long width) {
    int bits = random.nextInt(1 + (random.nextInt(8) == 0 ? Long.SIZE : scale));
    for (long value = random.nextLong() >> Math.max(0, Long.SIZE - 1 - bits); ; value /= 2) {
      long candidate = Math.max(field.min(), Math.min(field.max(), value));
      if (stores(field, candidate, width)) {
        return candidate;
      } else if (stores(field, ~candidate, width)) {
        return ~candidate;
      }
      check(value != 0);
    }
  }

  private static boolean stores(RecordField field, long value, long width) {
    RuntimeCode code = field.code();
    boolean outside =
        code != null
            ? value < code.definition().minValue() || value > code.definition().maxValue()
            : width < Long.SIZE && value >> width != 0 && value >> width != -1;
    try {
      return !outside && field.length(value, width) <= LONGEST_CODEWORD;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Returns one of some tags. */
  public long oneOf(long... tags) {
    return tags[random.nextInt(tags.length)];
  }

  /** Accepts a modest count. */
  public int count(long count, int max, long each) {
    // A fixed count comes as its own bound, and no other choice would make it smaller.
    check(
        count >= 0
            && (count == max || count <= MOST_PARTS)
            && parts + count <= MOST_IN_ALL
            && (max < 0 || count <= max));
    parts += count;
    return (int) count;
  }

  /** Accepts a width that a field can have. */
  public int width(long width) {
    check(width >= 0 && width <= Long.SIZE);
    return (int) width;
  }

  /** Returns some bytes. */
  public byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Returns a text whose UTF-8 has this many bytes. */
  public String text(int count) {
    StringBuilder text = new StringBuilder();
    int[] firsts = {'a', 0x3B1, 0x3041, 0x1F600};
    for (int left = count; left > 0; ) {
      int size = 1 + random.nextInt(Math.min(left, firsts.length));
      text.appendCodePoint(firsts[size - 1] + random.nextInt(20));
      left -= size;
    }
    return text.toString();
  }

  /** Returns arbitrary bits, for a user's method to read a value from. */
  public BitSource noise() {
    custom = true;
    return BitSource.of(bytes(1 << 10));
  }

  /** Goes one level deeper into a type that can contain itself. */
  public void enter() {
    check(depth < DEEPEST && ++parts < MOST_IN_ALL);
    depth++;
  }

  /** Undoes {@link #enter}. */
  public void leave() {
    depth--;
  }

  /** Gives up on the record. */
  public RuntimeException noCase(RecordField field, long tag, String type) {
    return new Rejected();
  }

  /** Gives up on the record. */
  public RuntimeException failed(Throwable thrown, Object place) {
    return thrown instanceof Rejected rejected ? rejected : new Rejected();
  }

  private static void check(boolean holds) {
    if (!holds) {
      throw new Rejected();
    }
  }

  private static final class Rejected extends RuntimeException {
    private static final long serialVersionUID = 1;

    Rejected() {
      super(null, null, false, false);
    }
  }
}
