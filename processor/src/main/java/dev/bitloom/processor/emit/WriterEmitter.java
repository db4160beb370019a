package dev.bitloom.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.emit.WordEncoder.Encoded;
import dev.bitloom.processor.model.NamedCode;
import javax.lang.model.element.Modifier;

/** Emits a writer. */
final class WriterEmitter {
  private static final Expr VALUE = Expr.longTerm("value");

  private final ClassScope scope;
  private final BitOrder order;

  WriterEmitter(ClassScope scope) {
    this.scope = scope;
    this.order = scope.order();
  }

  TypeSpec emit() {
    TypeSpec.Builder type =
        scope
            .subclass("Writer", scope.types().sealed("Writer"))
            .addJavadoc(
                "Writes the $L family's codes, $L.\n", scope.family().name(), order.adjective())
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addJavadoc(
                        "Writes to a stream.\n\n@param out the stream; it needs no buffer\n")
                    .addModifiers(Modifier.PUBLIC)
                    .addParameter(Types.named("OutputStream"), "out")
                    .addCode(scope.body().add("super(out, ", order.constant(), ")").build())
                    .build())
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addJavadoc("Writes to memory, for {@link #toByteArray}.\n")
                    .addModifiers(Modifier.PUBLIC)
                    .addCode(scope.body().add("super(", order.constant(), ")").build())
                    .build());
    type.addField(BulkPace.field());
    for (NamedCode code : scope.family().codes()) {
      type.addMethod(single(code));
      new BulkWriteEmitter(scope, code).addTo(type);
      type.addMethods(new ChunkEmitter(scope, code, false).writes());
    }
    RecordWriteEmitter.addTo(type, scope, RecordWriteEmitter.Mode.PLAIN);
    return scope.finish(type);
  }

  private MethodSpec single(NamedCode code) {
    Body body = scope.body();
    Expr natural = Signs.toNatural(body, code, VALUE);
    for (int count = 1;
        count <= PrimitiveCalls.GUESSED_BYTES && PrimitiveCalls.isOfBytes(code);
        count++) {
      body.open(
          "if (",
          natural,
          " >= 0 && ",
          natural,
          " < ",
          PrimitiveCalls.boundOf(code.natural(), count),
          ")");
      body.add(
              "append",
              order.prefix(),
              "(",
              PrimitiveCalls.codeword(code.natural(), natural, count, order),
              ", ",
              8 * count,
              ")")
          .add("return")
          .close();
    }
    String slowly = "writeSlowly(" + ClassScope.runtimeCode(code) + ", value)";
    body.open("if (", WordEncoder.outOfReach(code.natural(), natural), ")")
        .add(slowly)
        .add("return")
        .close();
    WordEncoder encoder = new WordEncoder(body);
    Encoded encoded = encoder.encode(code.natural(), natural);
    Expr length = encoder.ifPresent(code.natural(), encoded.length(), slowly, "return");
    return Call.WRITE.implement(
        code, body.add("append", order.prefix(), "(", encoded.bits(), ", ", length, ")"));
  }
}
