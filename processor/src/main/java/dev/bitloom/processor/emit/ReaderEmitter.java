package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.ClassScope.publicMethod;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import dev.bitloom.processor.model.NamedCode;
import javax.lang.model.element.Modifier;

/** Emits a reader. */
final class ReaderEmitter {
  /** The most codewords that a bulk read takes from one load. */
  private static final int PER_LOAD = 4;

  private final ClassScope scope;
  private final BitOrder order;

  ReaderEmitter(ClassScope scope) {
    this.scope = scope;
    this.order = scope.order();
  }

  TypeSpec emit() {
    TypeSpec.Builder type =
        scope
            .subclass("Reader", "BitReader")
            .addJavadoc(
                "Reads the $L family's codes, $L.\n", scope.family().name(), order.adjective())
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addJavadoc("Starts at the first bit.\n\n@param source the bytes to read\n")
                    .addModifiers(Modifier.PUBLIC)
                    .addParameter(Types.named("BitSource"), "source")
                    .addCode(scope.body().add("super(source, ", order.constant(), ")").build())
                    .build())
            .addMethod(readBits());
    for (NamedCode code : scope.family().codes()) {
      type.addMethod(single(code)).addMethod(bulk(code)).addMethod(skip(code));
    }
    return scope.finish(type);
  }

  private MethodSpec readBits() {
    Body body = scope.body().add("int at = cursor");
    body.when(
        "width < 1 || width > #Words.GOOD_BITS || at + width > limit",
        "return super.readBits(width)");
    body.add("cursor = at + width")
        .add("return ", order.field(order.load("at"), Expr.intTerm("width")));
    return publicMethod("readBits")
        .addAnnotation(Override.class)
        .returns(TypeName.LONG)
        .addParameter(TypeName.INT, "width")
        .addCode(body.build())
        .build();
  }

  private MethodSpec single(NamedCode code) {
    Body body = scope.body().add("int at = cursor");
    Decoded decoded =
        new WordDecoder(body).decode(code.definition(), body.let("word", order.load("at")));
    Expr next = body.let("next", Expr.intTerm("at").plus(decoded.length()));
    body.when(
        decoded.length() + " > #Words.GOOD_BITS || " + next + " > limit",
        "return readSlowly(",
        ClassScope.runtimeCode(code),
        ", at)");
    body.add("cursor = ", next).add("return ", decoded.value());
    return publicMethod("read" + code.upperName())
        .addJavadoc("Reads a value in {@code $L}.\n\n", code.name())
        .addJavadoc("$L\n@return the value\n", CodeDocs.describe(code))
        .returns(TypeName.LONG)
        .addCode(body.build())
        .build();
  }

  private MethodSpec bulk(NamedCode code) {
    Body body = scope.body();
    body.add("int i = #Objects.checkFromIndexSize(from, count, into.length)");
    body.add("int end = from + count");
    body.open("while (i < end)").add("int at = cursor");
    body.add("int safe = limit - #Words.GOOD_BITS");
    body.comment("Take up to " + PER_LOAD + " codewords from each load.");
    body.open("while (i < end - ", PER_LOAD - 1, " && at <= safe)");
    Expr word = body.let("word", order.load("at"));
    Expr taken = Expr.ofInt(0);
    for (int done = 0; done < PER_LOAD; done++) {
      Decoded decoded = new WordDecoder(body).decode(code.definition(), word);
      Expr total = body.let("taken", taken.plus(decoded.length()));
      body.open("if (", total, " > #Words.GOOD_BITS)");
      if (done == 0) {
        body.add("break");
      } else {
        body.add("i += ", done).add("at += ", taken).add("continue");
      }
      body.close().add("into[", Expr.intTerm("i").plus(done), "] = ", decoded.value());
      word = body.let("word", order.skip(word, decoded.length()));
      taken = total;
    }
    body.add("i += ", PER_LOAD).add("at += ", taken).close();
    body.add("cursor = at").when("i < end", "into[i++] = read", code.upperName(), "()").close();
    return publicMethod("read" + code.upperName())
        .addJavadoc("Reads a run of values in {@code $L}.\n\n", code.name())
        .addJavadoc("@param into where the values go\n@param from the index for the first\n")
        .addJavadoc("@param count how many to read\n")
        .addParameter(ClassScope.LONGS, "into")
        .addParameter(TypeName.INT, "from")
        .addParameter(TypeName.INT, "count")
        .addCode(body.build())
        .build();
  }

  private MethodSpec skip(NamedCode code) {
    Body body = scope.body().add("checkCount(count)");
    body.open("for (long i = 0; i < count; i++)").add("read", code.upperName(), "()").close();
    return publicMethod("skip" + code.upperName())
        .addJavadoc("Moves past values in {@code $L}.\n\n@param count how many\n", code.name())
        .addParameter(TypeName.LONG, "count")
        .addCode(body.build())
        .build();
  }
}
