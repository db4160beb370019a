package dev.bitloom.processor.emit;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.SignedCode;
import dev.bitloom.processor.model.NamedCode;

/** The arithmetic between the values of a code and the naturals that its codewords stand for. */
final class Signs {
  private Signs() {}

  /** Returns the natural, which is negative for a value that needs the checked path. */
  static Expr toNatural(Body body, NamedCode code, Expr value) {
    if (!(code.definition() instanceof SignedCode signed)) {
      return value;
    }
    Expr turned = body.let("turned", signed.sign() == Sign.POSITIVE_FIRST ? value.negate() : value);
    return body.let("natural", turned.shiftLeft(Expr.ofInt(1)).xor(turned.signMask()));
  }

  static Expr fromNatural(Body body, NamedCode code, Expr natural) {
    if (!(code.definition() instanceof SignedCode signed)) {
      return natural;
    }
    Expr value = negativeFirst(body.let("natural", natural.toLong()));
    return signed.sign() == Sign.POSITIVE_FIRST ? value.negate() : value;
  }

  /** Returns the node that a variable gives as a signed distance from {@code node}. */
  static Expr fromNode(String distance) {
    return Expr.longTerm("node").plus(negativeFirst(Expr.longTerm(distance)));
  }

  /** Maps 0, 1, 2, 3 to 0, -1, 1, -2. */
  private static Expr negativeFirst(Expr natural) {
    return natural.shiftRight(Expr.ofInt(1)).xor(natural.and(1).negate());
  }
}
