package dev.bitloom.processor.emit;

import dev.bitloom.model.CodeDefinition;
import dev.bitloom.processor.model.NamedCode;

/** The primitives with no parameter to fold are ordinary Java, in {@code PrimitiveWords}. */
final class PrimitiveCalls {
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
}
