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
  /** How many values a bulk read takes before it first looks at how long they are. */
  private static final int STRETCH = 128;

  /** The mean length up to which a bulk read takes four codewords from a load, and not two. */
  private static final int DENSE_BITS = 8;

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
      type.addMethod(take(code, "takeTwoOf", 2)).addMethod(take(code, "takeFourOf", 4));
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

  /** Adds the statements that read one codeword at the position {@code at}, and return it. */
  static Body readAt(Body body, NamedCode code) {
    Expr word = body.let("word", body.scope().order().load("at"));
    Decoded decoded = new WordDecoder(body).decode(code.definition(), word);
    Expr next = body.let("next", Expr.intTerm("at").plus(decoded.length()));
    body.when(
        decoded.length() + " > #Words.GOOD_BITS || " + next + " > limit",
        "return readSlowly(",
        ClassScope.runtimeCode(code),
        ", at)");
    return body.add("cursor = ", next).add("return ", decoded.value());
  }

  private MethodSpec single(NamedCode code) {
    Body body = readAt(scope.body().add("int at = cursor"), code);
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
    body.add("boolean dense = false").open("while (i < end)");
    body.add("int first = i").add("int start = cursor");
    body.add("int stop = i + #Math.min(end - i, dense ? ", 8 * STRETCH, " : ", STRETCH, ")");
    body.add(
        "i = dense ? takeFourOf",
        code.upperName(),
        "(into, i, stop) : takeTwoOf",
        code.upperName(),
        "(into, i, stop)");
    body.comment("Four from a load pay only while they nearly always fit; a misfit mispredicts.");
    body.add("dense = cursor - start <= ", DENSE_BITS, " * (i - first)");
    body.when("i < end", "into[i++] = read", code.upperName(), "()").close();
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

  /** Emits the loop that takes several codewords from each load, until it meets a hard one. */
  private MethodSpec take(NamedCode code, String name, int perLoad) {
    Body body = scope.body().add("int at = cursor").add("int safe = limit - #Words.GOOD_BITS");
    body.open("while (i <= stop - ", perLoad, " && at <= safe)");
    Expr word = body.let("word", order.load("at"));
    Expr taken = Expr.ofInt(0);
    for (int done = 0; done < perLoad; done++) {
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
    body.add("i += ", perLoad).add("at += ", taken).close().add("cursor = at").add("return i");
    return MethodSpec.methodBuilder(name + code.upperName())
        .addModifiers(Modifier.PRIVATE)
        .returns(TypeName.INT)
        .addParameter(ClassScope.LONGS, "into")
        .addParameter(TypeName.INT, "i")
        .addParameter(TypeName.INT, "stop")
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
