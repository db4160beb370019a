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
}
