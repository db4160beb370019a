package dev.bitloom.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import dev.bitloom.processor.model.NamedCode;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Modifier;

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

  RecordBits(Body body) {
    this.body = body;
    this.order = body.scope().order();
  }

  /** Returns the method that reads a codeword which did not fit in what was left of a word. */
  static MethodSpec fallback(ClassScope scope, NamedCode code) {
    return MethodSpec.methodBuilder(fallbackName(code))
        .addModifiers(Modifier.PRIVATE)
        .returns(TypeName.LONG)
        .addParameter(TypeName.INT, "at")
        .addCode(ReaderEmitter.readAt(scope.body(), code).build())
        .build();
  }

  private static String fallbackName(NamedCode code) {
    return "fetch" + code.upperName();
  }

  /** Declares the three locals, at the decoder's position. */
  void start() {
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
    read(field, variable, UnaryOperator.identity(), UnaryOperator.identity());
  }

  /** Reads a gap between successors, capped where adding it to one could overflow. */
  void readGap(BvField field, String variable) {
    UnaryOperator<String> cap = value -> "#Math.min(" + value + ", nodes - 1)";
    long largest = Reach.largestWithin(code(field).definition(), Reach.READ_BITS);
    read(field, variable, largest < 1L << 62 ? UnaryOperator.identity() : cap, cap);
  }

  private NamedCode code(BvField field) {
    return body.scope().family().bvCode(field);
  }

  private void read(
      BvField field, String variable, UnaryOperator<String> inWord, UnaryOperator<String> fetched) {
    NamedCode code = code(field);
    body.comment(field.key() + ": " + code.name());
    Decoded decoded = new WordDecoder(body).decode(code.definition(), WORD);
    Expr length = body.let("length", decoded.length());
    body.add("long ", variable, " = ", inWord.apply(decoded.value().toString()));
    body.open("if (at + ", length, " > end)");
    body.add(variable, " = ", fetched.apply(fallbackName(code) + "(at)"));
    resume();
    body.orElse().add("word = ", order.skip(WORD, length));
    body.add("at += ", length).close();
  }

  /** Throws, with the position in the message, if a condition holds. */
  void refuse(String violation, String exception) {
    body.open("if (", violation, ")").add("cursor = at").add("throw ", exception).close();
  }
}
