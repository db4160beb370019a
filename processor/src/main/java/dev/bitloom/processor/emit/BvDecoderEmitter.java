package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.ClassScope.LONGS;
import static dev.bitloom.processor.emit.ClassScope.publicMethod;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import dev.bitloom.processor.model.NamedCode;
import javax.lang.model.element.Modifier;

/** Emits a BV decoder. Each method keeps the position in the local {@code at}. */
final class BvDecoderEmitter {
  private final ClassScope scope;
  private final BitOrder order;

  BvDecoderEmitter(ClassScope scope) {
    this.scope = scope;
    this.order = scope.order();
  }

  TypeSpec emit() {
    return scope.finish(
        scope
            .subclass("BvDecoder", "BvDecoder")
            .addJavadoc(
                "Decodes the records of a $L BV graph in the $L family's codes.\n",
                order.adjective(),
                scope.family().name())
            .addMethod(constructor())
            .addMethod(header())
            .addMethod(list())
            .addMethod(blocks())
            .addMethod(intervals())
            .addMethod(residuals()));
  }

  private MethodSpec constructor() {
    Body body = scope.body();
    body.add(
        "super(source, ",
        order.constant(),
        ", shape, ",
        runtimeCode(BvField.FIRST_RESIDUALS),
        ", ",
        runtimeCode(BvField.RESIDUALS),
        ")");
    return MethodSpec.constructorBuilder()
        .addParameter(Types.named("BitSource"), "source")
        .addParameter(Types.named("BvShape"), "shape")
        .addCode(body.build())
        .build();
  }

  private String runtimeCode(BvField field) {
    return ClassScope.runtimeCode(scope.family().bvCode(field));
  }

  /** Declares {@code variable} with the next codeword's value, and moves {@code at} past it. */
  private void read(Body body, BvField field, String variable) {
    NamedCode code = scope.family().bvCode(field);
    body.comment(field.key() + ": " + code.name());
    Decoded decoded =
        new WordDecoder(body).decode(code.definition(), body.let("word", order.load("at")));
    Expr length = body.let("length", decoded.length());
    body.add("long ", variable, " = ", decoded.value());
    body.open("if (", length, " > #Words.GOOD_BITS || at + ", length, " > limit)");
    body.add(variable, " = readSlowly(", runtimeCode(field), ", at)").add("at = cursor");
    body.orElse().add("at += ", length).close();
  }

  private static void check(Body body, String violation, String exception) {
    body.open("if (", violation, ")").add("cursor = at").add("throw ", exception).close();
  }

  private MethodSpec header() {
    Body body = scope.body().add("topUp()").add("int at = cursor");
    read(body, BvField.OUTDEGREES, "outdegree");
    check(body, "outdegree > maxOutdegree", "badOutdegree(outdegree)");
    body.open("if (outdegree == 0 || windowSize == 0)");
    body.add("reference = 0").orElse();
    read(body, BvField.REFERENCES, "distance");
    check(body, "distance > windowSize || distance > node", "badReference(distance)");
    body.add("reference = (int) distance").close();
    body.add("cursor = at").add("return (int) outdegree");
    return publicMethod("readHeader")
        .addAnnotation(Override.class)
        .returns(TypeName.INT)
        .addParameter(TypeName.LONG, "node")
        .addCode(body.build())
        .build();
  }

  private MethodSpec list() {
    Body body = scope.body().add("long[] list = into").add("int copied = 0");
    body.open("if (reference != 0)").add("list = room(list, referencedDegree, 0)");
    body.add("copied = readBlocks(referenced, referencedDegree, list)");
    body.open("if (copied >= outdegree)");
    body.when("copied > outdegree", "throw tooManyCopied(copied, outdegree)");
    body.add("return list").close().close();
    body.add("int intervalCount = 0").add("int spanned = 0");
    body.open("if (minInterval != 0)").add("int at = cursor");
    read(body, BvField.INTERVAL_COUNTS, "count");
    body.add("cursor = at").open("if (count != 0)");
    body.add("spanned = readIntervals(node, count, outdegree - copied)");
    body.add("intervalCount = (int) count").close().close();
    body.add("int missing = outdegree - copied - spanned");
    body.open("if (missing == outdegree)").add("list = roomForResiduals(node, list, missing)");
    body.add("readResiduals(node, list, missing)").add("return list").close();
    body.when("missing != 0", "readResiduals(node, residualBuffer(node, missing), missing)");
    body.add("list = room(list, outdegree, copied)");
    body.when("spanned != 0", "mergeIntervals(list, copied, intervalCount, spanned)");
    body.when("missing != 0", "mergeResiduals(list, copied + spanned, missing)");
    body.add("return list");
    return publicMethod("readList")
        .addAnnotation(Override.class)
        .returns(LONGS)
        .addParameter(TypeName.LONG, "node")
        .addParameter(TypeName.INT, "outdegree")
        .addParameter(LONGS, "referenced")
        .addParameter(TypeName.INT, "referencedDegree")
        .addParameter(LONGS, "into")
        .addCode(body.build())
        .build();
  }

  private MethodSpec blocks() {
    Body body = scope.body().add("int at = cursor");
    read(body, BvField.BLOCK_COUNTS, "count");
    body.add("int passed = 0").add("int copied = 0");
    body.open("for (long block = 0; block < count; block++)");
    read(body, BvField.BLOCKS, "stored");
    body.add("int bias = block == 0 ? 0 : 1");
    check(body, "stored > referencedDegree - passed - bias", "badBlocks(referencedDegree)");
    body.add("int size = (int) stored + bias");
    body.open("if ((block & 1) == 0)").add("copy(referenced, passed, list, copied, size)");
    body.add("copied += size").close().add("passed += size").close();
    body.open("if ((count & 1) == 0)");
    body.add("copy(referenced, passed, list, copied, referencedDegree - passed)");
    body.add("copied += referencedDegree - passed").close();
    body.add("cursor = at").add("return copied");
    return part("readBlocks", "Copies the blocks, and returns how many successors they hold.\n")
        .returns(TypeName.INT)
        .addParameter(LONGS, "referenced")
        .addParameter(TypeName.INT, "referencedDegree")
        .addParameter(LONGS, "list")
        .addCode(body.build())
        .build();
  }

  private MethodSpec intervals() {
    Body body = scope.body().add("int at = cursor").add("int spanned = 0");
    body.open("for (int i = 0; i < count; i++)");
    read(body, BvField.INTERVAL_STARTS, "gap");
    read(body, BvField.INTERVAL_LENGTHS, "excess");
    body.add("cursor = at");
    body.add(
        "long start = i == 0 ? node + #Signed.fromNatural(gap) : intervals[2 * i - 1] + 1 + gap");
    body.add("spanned += addInterval(i, start, excess, room - spanned)").close();
    body.add("return spanned");
    return part(
            "readIntervals", "Keeps the intervals, and returns how many successors they hold.\n")
        .returns(TypeName.INT)
        .addParameter(TypeName.LONG, "node")
        .addParameter(TypeName.LONG, "count")
        .addParameter(TypeName.INT, "room")
        .addCode(body.build())
        .build();
  }

  private MethodSpec residuals() {
    Body body = scope.body().add("int at = cursor");
    read(body, BvField.FIRST_RESIDUALS, "offset");
    body.add("long successor = node + #Signed.fromNatural(offset)");
    body.comment("A sum that overflows is negative at once, so one test serves the whole run.");
    body.add("long signs = successor").add("into[0] = successor");
    body.open("for (int i = 1; i < count; i++)");
    read(body, BvField.RESIDUALS, "gap");
    body.add("successor += gap + 1").add("signs |= successor").add("into[i] = successor").close();
    body.add("cursor = at").when("signs < 0 || successor >= nodes", "throw badResidual()");
    return part("readResiduals", "Decodes one residual or more.\n")
        .addParameter(TypeName.LONG, "node")
        .addParameter(LONGS, "into")
        .addParameter(TypeName.INT, "count")
        .addCode(body.build())
        .build();
  }

  private static MethodSpec.Builder part(String name, String javadoc) {
    return MethodSpec.methodBuilder(name).addJavadoc(javadoc).addModifiers(Modifier.PRIVATE);
  }
}
