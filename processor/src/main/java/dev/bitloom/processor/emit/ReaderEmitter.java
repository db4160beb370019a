package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.ClassScope.publicMethod;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import dev.bitloom.processor.model.NamedCode;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Emits a reader. */
final class ReaderEmitter {
  private final ClassScope scope;
  private final BitOrder order;

  ReaderEmitter(ClassScope scope) {
    this.scope = scope;
    this.order = scope.order();
  }

  TypeSpec emit() {
    TypeSpec.Builder type =
        scope
            .subclass("Reader", scope.types().sealed("Reader"))
            .addJavadoc(
                "Reads the $L family's codes, $L.\n", scope.family().name(), order.adjective())
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addJavadoc("Starts at the first bit.\n\n@param source the bytes to read\n")
                    .addModifiers(Modifier.PUBLIC)
                    .addParameter(Types.named("BitSource"), "source")
                    .addCode(scope.body().add("super(source, ", order.constant(), ")").build())
                    .build())
            .addField(BulkPace.field())
            .addMethod(readBits());
    for (NamedCode code : scope.family().codes()) {
      addSingle(type, code);
      type.addMethod(skip(code));
      new BulkReadEmitter(scope, code).addTo(type);
      type.addMethods(new ChunkEmitter(scope, code, false).reads());
    }
    RecordReadEmitter.addTo(type, scope, RecordReadEmitter.Mode.PLAIN);
    return scope.finish(type);
  }

  private MethodSpec readBits() {
    Body body = scope.body().add("int at = cursor");
    body.when(
        "width < 0 || width > #Words.GOOD_BITS || at + width > limit",
        "return super.readBits(width)");
    body.add("cursor = at + width")
        .add("return ", order.fieldOrNothing(order.peek("at"), Expr.intTerm("width")));
    return publicMethod("readBits")
        .addAnnotation(Override.class)
        .returns(TypeName.LONG)
        .addParameter(TypeName.INT, "width")
        .addCode(body.build())
        .build();
  }

  /** Adds the statements that read one codeword at the position {@code at}, and return it. */
  static Body readAt(Body body, NamedCode code, Expr load) {
    Expr word = body.let("word", load);
    Decoded decoded = new WordDecoder(body).decode(code.natural(), word);
    Expr next = body.let("next", Expr.intTerm("at").plus(decoded.length()));
    body.when(
        decoded.length() + " > #Words.GOOD_BITS || " + next + " > limit",
        "return readSlowly(",
        ClassScope.runtimeCode(code),
        ", at)");
    Expr value = Signs.fromNatural(body, code, decoded.value());
    return body.add("cursor = ", next).add("return ", value);
  }

  private void addSingle(TypeSpec.Builder type, NamedCode code) {
    Body byWord = readAt(scope.body().add("int at = cursor"), code, order.peek("at"));
    if (PrimitiveCalls.isOfBytes(code)) {
      String rest = "takeWord" + code.upperName();
      type.addMethod(Call.READ.implement(code, byBytes(code).add("return ", rest, "()")));
      type.addMethod(
          MethodSpec.methodBuilder(rest)
              .addModifiers(Modifier.PRIVATE)
              .returns(TypeName.LONG)
              .addCode(byWord.build())
              .build());
    } else {
      type.addMethod(Call.READ.implement(code, byWord));
    }
  }

  /**
   * Branches on each byte of a short codeword, so that the next position does not wait for the
   * data.
   */
  private Body byBytes(NamedCode code) {
    Body body = scope.body().add("int at = cursor");
    body.comment("Inside a byte, the rotation makes an index that no window has.");
    body.add("int index = #Integer.rotateRight(at, 3)");
    List<Expr> groups = new ArrayList<>();
    for (int i = 0; i < PrimitiveCalls.GUESSED_BYTES; i++) {
      // Written as at + 8 < limit, the test would keep that sum in a register across the branches.
      body.open(
          "if (at < ",
          Expr.intTerm("limit").minus(Expr.ofInt(8L * i)),
          i == 0 ? " && index >= 0 && index < window.length)" : ")");
      Expr next = body.let("next", Expr.intTerm("window[" + Expr.intTerm("index").plus(i) + "]"));
      groups.add(next);
      body.open("if (", next, " >= 0)").add("cursor = at + ", 8 * (i + 1));
      body.add(
              "return ",
              Signs.fromNatural(body, code, PrimitiveCalls.ofGroups(code.natural(), groups)))
          .close();
      groups.set(i, next.and(0x7F));
    }
    groups.forEach(group -> body.close());
    return body;
  }

  private MethodSpec skip(NamedCode code) {
    Body body = scope.body().add("checkCount(count)");
    body.open("for (long i = 0; i < count; i++)").add("read", code.upperName(), "()").close();
    return Call.SKIP.implement(code, body);
  }
}
