package dev.bitloom.bits;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.Endianness;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A code that is chosen at run time, for {@link BitReader#read} and {@link BitWriter#write}. It is
 * cheap to make, and builds its look-up tables once it has been used a few dozen times. Generated
 * code falls back on it for long codewords. Safe to share.
 */
public final class RuntimeCode {
  /** How many bits a decoding table looks at. */
  private static final int TABLE_BITS = 10;

  private static final int TABLED_VALUES = 1 << 9;

  /** About as many uses without a table as it takes to build one. */
  private static final int USES_BEFORE_TABLE = 48;

  private static final long[] NO_DECODING = {0};
  private static final long[] NO_ENCODING = {};

  private final @Nullable String name;
  final Interpreter interpreter;

  /** 0 for no sign; or else the value of the natural 2, which is 1 or -1. */
  private final int sign;

  /** The parameter if this is a Rice code, and otherwise -1. */
  final int rice;

  // All that follows is made on demand. Threads that race only make the same thing twice.
  private @Nullable CodeDefinition definition;
  private @Nullable WordCode bigWords;
  private @Nullable WordCode littleWords;
  long[] bigDecoding = NO_DECODING;
  long[] littleDecoding = NO_DECODING;
  private long[] bigEncoding = NO_ENCODING;
  private long[] littleEncoding = NO_ENCODING;
  private int uses;

  private RuntimeCode(CodeDefinition definition, @Nullable String name) {
    this.definition = definition;
    this.name = name;
    this.interpreter = new Interpreter(definition);
    CodeDefinition natural = definition;
    if (definition instanceof SignedCode signed) {
      natural = signed.natural();
      this.sign = signed.sign() == Sign.POSITIVE_FIRST ? -1 : 1;
    } else {
      this.sign = 0;
    }
    this.rice =
        natural instanceof BucketCode code
                && code.selector() == PrimitiveCode.UNARY
                && code.growth() == 1
                && code.distinctBuckets() == 1
                && code.sizes().size() == 1
                && Long.bitCount(code.size(0)) == 1
            ? Long.numberOfTrailingZeros(code.size(0))
            : -1;
  }

  private RuntimeCode(PrefixCode listed) {
    this.name = null;
    this.interpreter = new Interpreter(listed);
    this.sign = 0;
    this.rice = -1;
  }

  /** Prepares a code for use. */
  public static RuntimeCode of(CodeDefinition definition) {
    return new RuntimeCode(Objects.requireNonNull(definition, "definition"), null);
  }

  /** Prepares a code that messages and traces call by a name. */
  public static RuntimeCode of(String name, CodeDefinition definition) {
    return new RuntimeCode(
        Objects.requireNonNull(definition, "definition"), Objects.requireNonNull(name, "name"));
  }

  /** Prepares the code that {@link CodeDefinition#parse} reads from the text. */
  public static RuntimeCode parse(String text) {
    return of(CodeDefinition.parse(text));
  }

  /**
   * Prepares the canonical prefix code for lengths that some data states, as a block of DEFLATE
   * does. Codewords are assigned in order of length and then of value. The lengths are copied.
   *
   * @param lengths those of the values 0, 1, 2 and so on; 0 for a value that has no codeword. If
   *     all are 0, every read and every write fails
   * @throws MalformedDataException if no prefix code has these lengths, if one is not from 0 to 56,
   *     or if there are more than 4,096
   */
  public static RuntimeCode ofLengths(int[] lengths, int from, int count) {
    int[] own = copyOf(lengths, from, count, TableCode.MAX_VALUES);
    return new RuntimeCode(PrefixCode.canonical(own, new int[0]));
  }

  /**
   * Does the same for symbols that are followed by extra bits, as DEFLATE's distances are. A symbol
   * with n of them stands for the next 2<sup>n</sup> values, whether or not it has a codeword. One
   * read takes both parts.
   *
   * @param extraBits those of the symbols 0, 1, 2 and so on, each from 0 to 32
   * @throws MalformedDataException if no prefix code has these lengths, if one is negative or
   *     passes 56 with its extra bits, or if there are more than 320 or than {@code extraBits} has
   */
  public static RuntimeCode ofLengths(int[] lengths, int from, int count, int[] extraBits) {
    int[] own = copyOf(lengths, from, count, BucketCode.MAX_SIZES);
    if (count > extraBits.length) {
      throw new MalformedDataException(
          PrefixCode.SOURCE, "there are " + count + ", and extra bits for " + extraBits.length);
    }
    int[] extra = Arrays.copyOf(extraBits, count);
    for (int bits : extra) {
      if (bits < 0 || bits > PrefixCode.MAX_EXTRA_BITS) {
        throw new IllegalArgumentException(
            "a symbol has from 0 to " + PrefixCode.MAX_EXTRA_BITS + " extra bits, not " + bits);
      }
    }
    return new RuntimeCode(PrefixCode.canonical(own, extra));
  }

  private static int[] copyOf(int[] lengths, int from, int count, int most) {
    Objects.checkFromIndexSize(from, count, lengths.length);
    if (count > most) {
      throw new MalformedDataException(
          PrefixCode.SOURCE, "there are " + count + ", and the limit is " + most);
    }
    return Arrays.copyOfRange(lengths, from, from + count);
  }

  /**
   * Returns the code's definition.
   *
   * @throws IllegalStateException if it was made from lengths that are all 0
   */
  public CodeDefinition definition() {
    CodeDefinition known = definition;
    return known != null ? known : define();
  }

  @Cold
  private CodeDefinition define() {
    if (isEmpty()) {
      throw new IllegalStateException(this + " has no definition");
    }
    CodeDefinition made = Objects.requireNonNull(interpreter.listed).toCanonicalDefinition();
    definition = made;
    return made;
  }

  private boolean isEmpty() {
    return interpreter.listed != null && interpreter.listed.isEmpty();
  }

  /**
   * Returns the length of a value's codeword, in bits.
   *
   * @throws IllegalArgumentException if the value has no codeword, or would take more than
   *     2<sup>31</sup> - 1 bits
   */
  public int length(long value) {
    int length = (int) words(false).encode(toNatural(value)) & 0xFF;
    return length != LookupTables.MISSING ? length : longLength(value);
  }

  private int longLength(long value) {
    long length = holds(value) ? CodewordLengths.of(definition(), value) : Long.MAX_VALUE;
    if (length > Integer.MAX_VALUE) {
      throw refused(value);
    }
    return (int) length;
  }

  @Cold
  private boolean holds(long value) {
    return !isEmpty() && value >= definition().minValue() && value <= definition().maxValue();
  }

  @Cold
  private IllegalArgumentException refused(long value) {
    return isEmpty()
        ? new IllegalArgumentException(this + " cannot hold " + value)
        : CodeLengths.refused(this, definition(), value);
  }

  /** Returns the natural, which is negative for a value that only the interpreter can take. */
  long toNatural(long value) {
    if (sign == 0) {
      return value;
    }
    long turned = value * sign;
    return turned << 1 ^ turned >> 63;
  }

  long fromNatural(long natural) {
    if (sign == 0) {
      return natural;
    }
    long value = natural >>> 1 ^ -(natural & 1);
    return sign > 0 ? value : -value;
  }

  WordCode words(boolean little) {
    WordCode known = little ? littleWords : bigWords;
    return known != null ? known : makeWords(little);
  }

  @Cold
  private WordCode makeWords(boolean little) {
    PrefixCode listed = interpreter.listed;
    WordCode made =
        listed != null
            ? new WordCode(listed, little)
            : WordCode.of(definition(), little ? Endianness.LITTLE : Endianness.BIG);
    if (little) {
      littleWords = made;
    } else {
      bigWords = made;
    }
    return made;
  }

  /** Reads a value that the table does not know, or does not know yet. */
  long readWithoutTable(BitWindow in) {
    decoding(in.little, 1);
    long found = words(in.little).decode(in.peek(in.cursor));
    return in.take(found) ? fromNatural(found >>> 8) : interpreter.read(in, this);
  }

  /** Returns the table for a number of reads, which is all zeros until one pays. */
  @SuppressWarnings("ReferenceEquality")
  long[] decoding(boolean little, int reads) {
    long[] known = little ? littleDecoding : bigDecoding;
    return known == NO_DECODING && isDue(reads) ? makeDecoding(little) : known;
  }

  /** Returns the entry of such a table for the front of a word. */
  static long lookUp(long[] table, long word, boolean little) {
    return table[(int) (little ? word : word >>> -TABLE_BITS) & (table.length - 1)];
  }

  private boolean isDue(int more) {
    uses += Math.min(more, USES_BEFORE_TABLE);
    return uses >= USES_BEFORE_TABLE;
  }

  @Cold
  private long[] makeDecoding(boolean little) {
    // A big-endian pattern is found by a fixed shift, and a little-endian one by the table's size.
    int bits = little ? words(true).tableBits(TABLE_BITS) : TABLE_BITS;
    long[] table = new long[1 << bits];
    words(little).fill(table, 0, bits);
    VarHandle.releaseFence();
    if (little) {
      littleDecoding = table;
    } else {
      bigDecoding = table;
    }
    return table;
  }

  /** As {@link WordCode#encode}, with the sign, and through a table for small values. */
  long encode(long value, boolean little) {
    long natural = toNatural(value);
    long[] table = little ? littleEncoding : bigEncoding;
    if (natural >= 0 && natural < table.length) {
      return table[(int) natural];
    } else if (table.length == 0 && isDue(1)) {
      makeEncoding(little);
    }
    return words(little).encode(natural);
  }

  @Cold
  private void makeEncoding(boolean little) {
    WordCode words = words(little);
    long[] table = new long[Math.max(1, words.tabledValues(TABLED_VALUES))];
    Arrays.setAll(table, words::encode);
    VarHandle.releaseFence();
    if (little) {
      littleEncoding = table;
    } else {
      bigEncoding = table;
    }
  }

  /** Returns the name if the code has one, and otherwise the definition. */
  @Override
  public String toString() {
    if (name != null) {
      return name;
    }
    return isEmpty() ? "a table with no codewords" : definition().toString();
  }
}
