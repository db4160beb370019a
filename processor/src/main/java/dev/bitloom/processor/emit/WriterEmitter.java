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
    for (NamedCode code : scope.family().codes()) {
      type.addMethod(single(code)).addMethod(bulk(code));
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

  private MethodSpec bulk(NamedCode code) {
    String each = "for (int i = from; i < end; i++)";
    Body body = scope.body();
    body.add("int end = #Objects.checkFromIndexSize(from, count, values.length) + count");
    long reach = Reach.writable(code.definition());
    body.comment("Out of reach if any value is negative, or its codeword too long for one store.");
    body.add("long union = 0").open(each);
    // Where the reach is small, the union of valid values could pass it; a sign bit then tells.
    boolean near = reach < 1 << 16;
    body.add("union |= values[i]", near ? " | (" + Expr.ofLong(reach) + " - values[i])" : "")
        .close();
    Expr union = Expr.longTerm("union");
    body.open("if (", near ? "union < 0" : WordEncoder.outOfReach(code.definition(), union), ")");
    body.open(each).add("#OwnFamily.", code.lowerName(), "Length(values[i])").close();
    body.open(each).add("write", code.upperName(), "(values[i])").close();
    body.add("return").close();

    body.open("for (int i = from; i < end; )");
    body.when("cursor > limit", "drain()");
    body.add("int at = cursor").add("long held = pending");
    body.add("int stop = i + #Math.min(end - i, (limit - at) / ", Reach.WRITE_BITS, " + 1)");
    body.open("for (; i < stop; i++)");
    Expr value = body.let("value", Expr.longTerm("values[i]"));
    Encoded encoded = new WordEncoder(body).encode(code.definition(), value);
    Expr length = body.let("length", encoded.length());
    body.add(
        "held = #Words.append",
        order.prefix(),
        "(buffer, at, held, ",
        encoded.bits(),
        ", ",
        length,
        ")");
    body.add("at += ", length).close();
    body.add("cursor = at").add("pending = held").close();
    return publicMethod("write" + code.upperName())
        .addJavadoc(
            "Writes a run of values in {@code $L}, or none if one is refused.\n\n", code.name())
        .addJavadoc("@param values the values\n@param from the index of the first\n")
        .addJavadoc("@param count how many to write\n")
        .addParameter(ClassScope.LONGS, "values")
        .addParameter(TypeName.INT, "from")
        .addParameter(TypeName.INT, "count")
        .addCode(body.build())
        .build();
  }
}
