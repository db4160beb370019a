package dev.bitloom.tests.families;

import dev.bitloom.Code;
import dev.bitloom.CodecFamily;
import dev.bitloom.bits.BitReader;
import dev.bitloom.fields.Align;
import dev.bitloom.fields.Bits;
import dev.bitloom.fields.Case;
import dev.bitloom.fields.Coded;
import dev.bitloom.fields.Count;
import dev.bitloom.fields.Custom;
import dev.bitloom.fields.Tag;
import dev.bitloom.fields.When;
import dev.bitloom.tests.families.ShapesCodecs.Blocks;
import dev.bitloom.tests.families.ShapesCodecs.Message;
import dev.bitloom.tests.families.ShapesCodecs.Position;
import dev.bitloom.tests.families.ShapesCodecs.Range;
import dev.bitloom.tests.families.ShapesCodecs.Timing;
import dev.bitloom.tests.families.ShapesCodecs.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records of every shape. */
@CodecFamily(
    name = "Shapes",
    codes = {
      @Code(name = "ue", alias = "gamma"),
      @Code(name = "se", alias = "gamma", sign = Code.Sign.POSITIVE_FIRST)
    },
    records = {Timing.class, Message.class, Position.class, Tree.class, Range.class, Blocks.class},
    trace = true,
    tests = true)
@SuppressWarnings("ArrayRecordComponent")
public interface ShapesCodecs {
  /** Fewer constants than its field has values. */
  enum Kind {
    KEY,
    DELTA,
    SKIPPED
  }

  /** Fields, conditions and counts. */
  record Timing(
      @Bits(value = 8, constant = 0x47) int sync,
      boolean fixed,
      @Bits(2) Kind kind,
      @Coded("ue") int countMinus1,
      @Bits(value = 12, signed = true) int offset,
      @When("fixed") @Coded("delta") long rate,
      @Count(of = "count") List<Buffer> buffers,
      @Count(code = "gamma", max = 255) String title,
      @Count(3) @Bits(5) int[] weights) {
    static int count(int countMinus1) {
      return Math.addExact(countMinus1, 1);
    }
  }

  /** A width from the data. */
  record Buffer(@Bits(4) int scale, @Bits(of = "scale") long size) {}

  /** A choice. */
  @Tag("bits(6)")
  sealed interface Message {}

  /** A case that keeps its tag. */
  @Case({1, 2, 3})
  record Position(@Tag int type, @Bits(30) int id) implements Message {}

  /** Aligned bytes. */
  @Case(24)
  record Name(@Align @Count(code = "leb128") byte[] text) implements Message {}

  /** A choice within a choice. */
  @Case(63)
  @Tag("gamma")
  sealed interface Extension extends Message {}

  /** Floating-point numbers, under a tag that no int holds. */
  @Case(1L << 40)
  record Reading(float low, double high) implements Extension {}

  /** A record with no components. */
  @Case(0)
  record Ping() implements Extension {}

  /** A type that contains itself. */
  record Tree(@Coded("se") int value, @Count(code = "gamma") List<Tree> children) {}

  /** Hand-written code, and a constructor with a rule of its own. */
  record Range(
      @Bits(8) int low,
      @Bits(8) int high,
      boolean chosen,
      @When("chosen") @Custom("within") @Nullable Integer choice) {
    public Range {
      if (high < low) {
        throw new IllegalArgumentException("the range is empty");
      }
    }

    static int readWithin(BitReader in, int low, int high) {
      return low + (int) in.readMinimalBinary(high - low + 1L);
    }

    static void writeWithin(ShapesFamily.Writer out, int choice, int low, int high) {
      out.writeMinimalBinary((long) choice - low, high - low + 1L);
    }
  }

  /** Long runs. */
  record Blocks(
      @Coded("gamma") int width,
      @Count(code = "delta") @Bits(of = "width") int[] packed,
      @Count(code = "delta") @Coded("se") int[] changes) {}
}
