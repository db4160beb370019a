package dev.bitloom.processor.emit;

import dev.bitloom.model.BvField;
import dev.bitloom.processor.emit.WordDecoder.Decoded;

/**
 * Emits the reads in one method of a BV decoder. The method has three locals: the position {@code
 * at}, the bits there in {@code word}, and {@code end}, where the word's good bits end. Codewords
 * come from the word for as long as they fit, since each load would wait for the length before it.
 */
final class RecordBits {
  private static final Expr WORD = Expr.longTerm("word");
  private static final String END = "end = #Math.min(limit, at + #Words.GOOD_BITS)";

  private final Body body;
  private final BitOrder order;
  private final FieldCodes codes;

  RecordBits(Body body, FieldCodes codes) {
    this.body = body;
    this.codes = codes;
    this.order = body.scope().order();
  }

  /** Declares the three locals, at the decoder's position. */
  void start() {
    codes.beginDecoding(body);
    body.add("int at = cursor").add("long word = ", order.load("at")).add("int ", END);
  }

  /** Moves the locals to the decoder's position. */
  void resume() {
    body.add("at = cursor");
    reload();
  }

  void reload() {
    body.add("word = ", order.load("at")).add(END);
  }

  /** Declares {@code variable} with the next codeword's value, and moves past it. */
  void read(BvField field, String variable) {
    read(FieldUse.of(field), variable);
  }

  void read(FieldUse use, String variable) {
    read(use, variable, false);
  }

  /** Reads a gap between successors, capped where adding it to one could overflow. */
  void readGap(FieldUse use, String variable) {
    read(use, variable, true);
  }

  private void read(FieldUse use, String variable, boolean capped) {
    BvField field = use.field();
    body.comment(codes.comment(field));
    Decoded decoded = codes.decode(body, use, WORD);
    Expr length = body.let("length", decoded.length());
    body.add("long ", variable, " = ", decoded.value());
    body.open("if (at + ", length, " > end)").add(variable, " = ", codes.fetch(use, "at"));
    codes.afterFetching(body, use, variable);
    resume();
    finish(field, variable, capped);
    body.orElse().add("word = ", order.skip(WORD, length)).add("at += ", length);
    codes.afterTaking(body, use);
    finish(field, variable, capped && codes.largestInWord(field) >= 1L << 62);
    body.close();
  }

  private void finish(BvField field, String variable, boolean capped) {
    codes.afterRead(body, field, variable);
    if (capped) {
      body.add(variable, " = #Math.min(", variable, ", nodes - 1)");
    }
  }

  /** Throws, with the position in the message, if a condition holds. */
  void refuse(String violation, String exception) {
    body.open("if (", violation, ")").add("cursor = at").add("throw ", exception).close();
  }
}
