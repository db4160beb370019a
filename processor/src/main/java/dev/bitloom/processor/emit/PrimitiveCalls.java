package dev.bitloom.processor.emit;

import static dev.bitloom.model.PrimitiveCode.LEB128;
import static dev.bitloom.model.PrimitiveCode.VBYTE_BE;
import static dev.bitloom.model.PrimitiveCode.VBYTE_LE;
import static dev.bitloom.model.PrimitiveCode.VLQ;

import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.processor.model.NamedCode;
import java.util.EnumSet;
import java.util.List;

/** The primitives with no parameter to fold are ordinary Java, in {@code PrimitiveWords}. */
final class PrimitiveCalls {
  /** Codewords of up to this many bytes get a branch of their own. */
  static final int GUESSED_BYTES = 3;

  private PrimitiveCalls() {}

  static Expr call(String verb, CodeDefinition primitive, Expr argument, BitOrder order) {
    String method = verb + new NamedCode(primitive.toString(), primitive).upperName();
    return Expr.longTerm(
        "#PrimitiveWords." + method + "(" + argument + ", " + (order == BitOrder.LITTLE) + ")");
  }

  /** Returns the value of a code of whole bytes, given the bytes with the first of them lowest. */
  static Expr valueOf(CodeDefinition primitive, String bytes) {
    return Expr.longTerm(
        "#PrimitiveWords.valueOf"
            + new NamedCode(primitive.toString(), primitive).upperName()
            + "("
            + bytes
            + ")");
  }

  static boolean isOfBytes(NamedCode code) {
    return code.natural() instanceof PrimitiveCode primitive
        && EnumSet.of(LEB128, VLQ, VBYTE_LE, VBYTE_BE).contains(primitive);
  }

  /** Returns the value of a codeword of a few bytes, given the group of seven bits in each. */
  static Expr ofGroups(CodeDefinition primitive, List<Expr> groups) {
    Expr value = Expr.ofInt(0);
    for (int i = 0; i < groups.size(); i++) {
      value =
          value.or(groups.get(i).shiftLeft(Expr.ofInt(7L * place(primitive, i, groups.size()))));
    }
    return value.plus(firstOf(primitive, groups.size()));
  }

  /** Returns the codeword, as one field, of a value that takes this many bytes. */
  static Expr codeword(CodeDefinition primitive, Expr value, int count, BitOrder order) {
    Expr groups = value.plus(-firstOf(primitive, count));
    Expr bits = Expr.ofLong(0);
    long flags = 0;
    for (int i = 0; i < count; i++) {
      int shift = 8 * (order == BitOrder.LITTLE ? i : count - 1 - i);
      bits =
          bits.or(
              groups
                  .shiftRight(Expr.ofInt(7L * place(primitive, i, count)))
                  .and(0x7F)
                  .shiftLeft(Expr.ofInt(shift)));
      flags |= i + 1 < count ? 0x80L << shift : 0;
    }
    return bits.or(Expr.ofLong(flags));
  }

  /** Returns the least value that does not fit in this many bytes. */
  static long boundOf(CodeDefinition primitive, int count) {
    return firstOf(primitive, count) + (1L << (7 * count));
  }

  /** Returns what the codeword of this many bytes stands for if all its groups are 0. */
  private static long firstOf(CodeDefinition primitive, int count) {
    return count == 1 || primitive == LEB128 || primitive == VLQ
        ? 0
        : boundOf(primitive, count - 1);
  }

  private static int place(CodeDefinition primitive, int index, int count) {
    return primitive == LEB128 || primitive == VBYTE_LE ? index : count - 1 - index;
  }
}
