package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.ClassScope.publicMethod;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Emits a BV decoder for the standard layout, and what the compact one shares with it. */
sealed class BvDecoderEmitter permits CompactDecoderEmitter {
  final ClassScope scope;
  final FieldCodes codes;

  BvDecoderEmitter(ClassScope scope, FieldCodes codes) {
    this.scope = scope;
    this.codes = codes;
  }

  /** Returns the class. One without batches leaves every record to {@code readRecord}. */
  final TypeSpec emit(boolean batches) {
    TypeSpec.Builder type =
        codes
            .begin("BvDecoder", codes.compact() ? "CompactDecoder" : "BvDecoder")
            .addJavadoc("Decodes the records of $L.\n", codes.describe());
    type.addMethod(constructor(type)).addMethod(record()).addMethod(intervals());
    addMethods(type, batches);
    return scope.finish(type.addMethods(codes.fetchers()));
  }

  void addMethods(TypeSpec.Builder type, boolean batches) {
    if (batches) {
      new BvBatchEmitter(scope, codes).addTo(type);
    }
  }

  private MethodSpec constructor(TypeSpec.Builder type) {
    Body body = scope.body();
    body.add(
        "super(source, ",
        scope.order().constant(),
        ", shape, ",
        codes.runtimeCode(BvField.FIRST_RESIDUALS),
        ", ",
        codes.runtimeCode(BvField.RESIDUALS),
        ")");
    return codes.finish(
        type,
        MethodSpec.constructorBuilder()
            .addParameter(Types.named("BitSource"), "source")
            .addParameter(Types.named("BvShape"), "shape")
            .addCode(body.build()));
  }

  private MethodSpec record() {
    Body body = scope.body().add("topUp()");
    RecordBits bits = new RecordBits(body, codes);
    bits.start();
    record(body, bits);
    return publicMethod("readRecord")
        .addAnnotation(Override.class)
        .returns(TypeName.INT)
        .addParameter(TypeName.LONG, "node")
        .addParameter(ArrayTypeName.of(Types.named("SuccessorList")), "recent")
        .addParameter(Types.named("SuccessorList"), "into")
        .addCode(body.build())
        .build();
  }

  void record(Body body, RecordBits bits) {
    bits.read(BvField.OUTDEGREES, "stated");
    body.open("if (stated == 0)").add("cursor = at").add("return empty(node, into)").close();
    bits.refuse("stated > maxOutdegree", "badOutdegree(stated)");
    body.add("int outdegree = (int) stated").add("#SuccessorList referenced = into");
    body.add("int blockCount = 0").add("int copied = 0");
    body.open("if (windowSize != 0)");
    bits.read(BvField.REFERENCES, "distance");
    body.open("if (distance != 0)");
    reference(body, bits);
    body.add("int available = referenced.outdegree()");
    bits.read(BvField.BLOCK_COUNTS, "count");
    blocks(body, bits, "count", FieldUse.of(BvField.BLOCKS));
    bits.refuse("copied > outdegree", "tooManyCopied(copied, outdegree)");
    body.close().close().add("int intervalCount = 0").add("int spanned = 0");
    body.open("if (copied < outdegree && minInterval != 0)");
    bits.read(BvField.INTERVAL_COUNTS, "count");
    body.open("if (count != 0)").add("cursor = at");
    body.add("spanned = readIntervals(node, count, outdegree - copied)");
    body.add("intervalCount = (int) count");
    bits.resume();
    body.close().close().add("cursor = at");
    body.add("int residuals = outdegree - copied - spanned");
    body.open("if (!hasRoom(into, outdegree))").add("grow(node, into, outdegree, residuals)");
    bits.resume();
    layOut(body.close());
    body.open("if (residuals != 0)");
    bits.read(BvField.FIRST_RESIDUALS, "offset");
    body.add("long successor = ", Signs.fromNode("offset"));
    bits.refuse("successor < 0", "badResidual()");
    body.add("int tail = residuals").add("int to = 0");
    residuals(body, bits);
    body.close().add("return 0");
  }

  static void reference(Body body, RecordBits bits) {
    bits.refuse("distance > windowSize || distance > node", "badReference(distance)");
    body.add("referenced = recent[(int) (node - distance) & (recent.length - 1)]");
    body.when("referenced.node() != node - distance", "return (int) distance");
  }

  static void layOut(Body body) {
    body.add(
        "long[] list = layOut(node, outdegree, referenced, blockCount, copied, intervalCount,",
        " spanned, into)");
  }

  static void blocks(Body body, RecordBits bits, String count, FieldUse block) {
    bits.refuse(count + " > available + 1", "badBlocks(available)");
    body.add("blockCount = (int) ", count).add("int[] ends = blockEnds(blockCount)");
    body.add("int passed = 0").open("for (int block = 0; block < blockCount; block++)");
    bits.read(block, "stored");
    body.add("int bias = -block >>> 31");
    bits.refuse("stored > available - passed - bias", "badBlocks(available)");
    body.add("int size = (int) stored + bias").add("passed += size").add("ends[block] = passed");
    body.comment("The mask is all ones for the even blocks, which are the copied ones.");
    body.add("copied += size & ((block & 1) - 1)").close();
    body.add("ends[blockCount] = available");
    body.add("copied += (available - passed) & ((blockCount & 1) - 1)");
  }

  private MethodSpec intervals() {
    Body body = scope.body();
    RecordBits bits = new RecordBits(body, codes);
    bits.start();
    body.add("int spanned = 0").open("for (int i = 0; i < count; i++)");
    bits.read(FieldUse.intervalStart(codes, "i"), "gap");
    bits.read(BvField.INTERVAL_LENGTHS, "excess");
    body.add("cursor = at");
    bits.reload();
    body.add("long start = i == 0 ? ", Signs.fromNode("gap"), " : intervals[2 * i - 1] + 1 + gap");
    body.add("spanned += addInterval(i, start, excess, room - spanned)").close();
    return MethodSpec.methodBuilder("readIntervals")
        .addJavadoc("Keeps the intervals, and returns how many successors they hold.\n")
        .addModifiers(Modifier.PRIVATE)
        .returns(TypeName.INT)
        .addParameter(TypeName.LONG, "node")
        .addParameter(TypeName.LONG, "count")
        .addParameter(TypeName.INT, "room")
        .addCode(body.add("return spanned").build())
        .build();
  }

  /** Merges each residual as it is decoded. A load usually holds two, so the loop takes two. */
  static void residuals(Body body, RecordBits bits) {
    body.open("while (true)");
    bits.reload();
    for (String gap : List.of("gap", "nextGap")) {
      merge(body, bits);
      bits.readGap(FieldUse.of(BvField.RESIDUALS), gap);
      body.add("successor += ", gap, " + 1");
    }
    body.close().add("cursor = at");
  }

  private static void merge(Body body, RecordBits bits) {
    body.comment("The sentinel sends a successor that is too large this way too.");
    body.open("if (list[tail] <= successor)");
    bits.refuse("successor >= nodes", "badResidual()");
    body.add("int moved = moveBelow(successor, list, tail, to, outdegree)");
    body.add("tail += moved").add("to += moved");
    bits.refuse("list[tail] == successor", "repeated()");
    body.close().add("list[to++] = successor").when("to == tail", "break");
  }
}
