package dev.bitloom.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * Emits what a decoder does differently in the compact layout. The counts come first there, and the
 * residuals go outwards from the node: down, and then up as in the standard layout.
 *
 * <p>A record takes several methods, since the JIT compiler inlines nothing more into a long one.
 */
final class CompactDecoderEmitter extends BvDecoderEmitter {
  private static final FieldUse BLOCK =
      FieldUse.of(BvField.BLOCKS, "#CompactRecord.contextOfBlock(block, blocks - block)");

  CompactDecoderEmitter(ClassScope scope, FieldCodes codes) {
    super(scope, codes);
  }

  @Override
  void addMethods(TypeSpec.Builder type, boolean batches) {
    type.addMethod(more()).addMethod(below()).addMethod(above()).addMethod(skip());
    if (batches) {
      new CompactBatchEmitter(scope, codes).addTo(type);
    }
  }

  @Override
  void record(Body body, RecordBits bits) {
    bits.read(BvField.OUTDEGREES, "shape");
    body.open("if (shape == 0)").add("cursor = at").add("return empty(node, into)").close();
    body.add("#SuccessorList referenced = into").open("if (#CompactRecord.blocks(shape) >= 0)");
    bits.read(BvField.REFERENCES, "back");
    body.add("long distance = #Math.min(back, nodes) + 1");
    reference(body, bits);
    body.close().open("if (takeShape(shape))").add("cursor = at").add("readMore(shape)");
    bits.resume();
    body.close().add("int blockCount = 0").add("int copied = 0").open("if (blocks >= 0)");
    body.add("int available = referenced.outdegree()");
    blocks(body, bits, "blocks", BLOCK);
    body.close().add("long known = copied + below + above").add("cursor = at");
    body.when("known > maxOutdegree", "throw badOutdegree(known)");
    body.add("int intervalCount = (int) runs").add("int spanned = 0");
    body.open("if (runs != 0)").when("minInterval == 0", "throw badShape()");
    body.add("spanned = readIntervals(node, runs, maxOutdegree - (int) known)");
    body.close().add("int outdegree = (int) known + spanned");
    body.when("!hasRoom(into, outdegree)", "grow(node, into, outdegree, 0)");
    layOut(body);
    body.add("int filled = below == 0 ? 0 : readBelow(node, list, outdegree)");
    body.when("above != 0", "readAbove(node, list, outdegree, filled)").add("return ended()");
  }

  private String fetch(FieldUse use) {
    return codes.fetch(use, "cursor");
  }

  /** Reads what follows a shape with a count at its most. */
  private MethodSpec more() {
    Body body = scope.body().add("long rest").add("int at");
    body.when("shape > #CompactRecord.LAST_SHAPE", "throw badShape()");
    for (CompactCount count : CompactCount.values()) {
      readRest(body.open("if (", count.isAtMost(), ")"), count.rest());
      body.add(count, " = counted(", count, ", rest)").close();
    }
    readRest(body.open("if (", CompactCount.IS_LONG, ")"), CompactCount.LENGTH);
    body.add("expectBits(rest)").close();
    return method("readMore", body).addParameter(TypeName.LONG, "shape").build();
  }

  private void readRest(Body body, FieldUse use) {
    body.add("rest = ", fetch(use)).add("at = cursor");
    codes.afterRead(body, use.field(), "rest");
  }

  /** Brings the entries below the node to the front, and merges into them from their end. */
  private MethodSpec below() {
    Body body = scope.body();
    RecordBits bits = new RecordBits(body, codes);
    bits.start();
    bits.readGap(FieldUse.of(BvField.FIRST_RESIDUALS, 0), "near");
    body.add("int low = moveBelow(node, list, (int) (below + above), 0, outdegree)");
    body.add("int filled = low + (int) below").add("int place = filled");
    body.add("long high = before(list, low, 0)").add("long successor = node - 1 - near");
    body.open("while (true)");
    bits.reload();
    for (String gap : List.of("gap", "nextGap")) {
      body.open("while (high >= successor)");
      bits.refuse("successor < 0", "badResidual()");
      bits.refuse("high == successor", "repeated()");
      body.add("list[--place] = high").add("high = before(list, --low, 0)").close();
      body.add("list[--place] = successor").when("place == low", "break");
      bits.readGap(FieldUse.of(BvField.RESIDUALS), gap);
      body.add("successor -= ", gap, " + 1");
    }
    body.close().add("cursor = at").add("return filled");
    return side("readBelow", body).returns(TypeName.INT).build();
  }

  private MethodSpec above() {
    Body body = scope.body();
    RecordBits bits = new RecordBits(body, codes);
    bits.start();
    bits.readGap(FieldUse.of(BvField.FIRST_RESIDUALS, 1), "offset");
    body.add("long successor = node + offset").add("int tail = to + (int) above");
    residuals(body, bits);
    return side("readAbove", body).addParameter(TypeName.INT, "to").build();
  }

  private static MethodSpec.Builder method(String name, Body body) {
    return MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE).addCode(body.build());
  }

  private static MethodSpec.Builder side(String name, Body body) {
    return method(name, body)
        .addParameter(TypeName.LONG, "node")
        .addParameter(ClassScope.LONGS, "list")
        .addParameter(TypeName.INT, "outdegree");
  }

  private MethodSpec skip() {
    Body body = scope.body().open("if (skipQuickly(tables))").add("return").close();
    body.add("long shape = ", fetch(FieldUse.of(BvField.OUTDEGREES)));
    body.when("#CompactRecord.blocks(shape) >= 0", fetch(FieldUse.of(BvField.REFERENCES)));
    body.when("takeShape(shape)", "readMore(shape)");
    body.open("if (statedEnd != 0)").add("position(statedEnd)").add("return").close();
    body.open("for (int block = 0; block < blocks; block++)").add(fetch(BLOCK)).close();
    body.open("for (int i = 0; i < runs; i++)").add(fetch(FieldUse.intervalStart(codes, "i")));
    body.add(fetch(FieldUse.of(BvField.INTERVAL_LENGTHS))).close();
    body.open("for (int side = 0; side < 2; side++)");
    body.add("int code = #CompactRecord.FIRST_RESIDUALS + side");
    body.open("for (long left = side == 0 ? below : above; left != 0; left--)");
    body.add("code = #CompactRecord.RESIDUALS + #CompactRecord.contextAfter(fetch(code, cursor))");
    return ClassScope.publicMethod("skipRecord")
        .addAnnotation(Override.class)
        .addCode(body.close().close().build())
        .build();
  }
}
