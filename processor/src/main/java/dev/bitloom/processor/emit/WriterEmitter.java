package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.ClassScope.publicMethod;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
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
            .subclass("Writer", "BitWriter")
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
    }
    return scope.finish(type);
  }

  private MethodSpec single(NamedCode code) {
    Body body = scope.body();
    body.open("if (", WordEncoder.outOfReach(code.definition(), VALUE), ")");
    body.add("writeSlowly(", ClassScope.runtimeCode(code), ", value)").add("return").close();
    Encoded encoded = new WordEncoder(body).encode(code.definition(), VALUE);
    body.add("append", order.prefix(), "(", encoded.bits(), ", ", encoded.length(), ")");
    return publicMethod("write" + code.upperName())
        .addJavadoc("Writes a value in {@code $L}.\n\n", code.name())
        .addJavadoc("$L\n@param value the value\n", CodeDocs.describe(code))
        .addParameter(TypeName.LONG, "value")
        .addCode(body.build())
        .build();
  }
}
