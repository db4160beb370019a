package dev.bitloom.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.emit.WordEncoder.Encoded;
import dev.bitloom.processor.model.NamedCode;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/**
 * Emits a writer's method for a run of values in one code. It keeps the position in a local, and
 * stores several codewords at once.
 */
final class BulkWriteEmitter {
  private static final String EACH = "for (int i = from; i < end; i++)";

  private final ClassScope scope;
  private final BitOrder order;
  private final NamedCode code;

  BulkWriteEmitter(ClassScope scope, NamedCode code) {
    this.scope = scope;
    this.order = scope.order();
    this.code = code;
  }

  void addTo(TypeSpec.Builder type) {
    type.addMethod(entry()).addMethod(one());
    type.addMethod(several(1)).addMethod(several(2)).addMethod(several(4));
  }

  /** Returns the name of the method that {@link #vet} emits. */
  static String vetting(NamedCode code) {
    return "#OwnFamily.vet" + code.upperName();
  }

  /** Returns the family's method that refuses a run with a bad value. */
  MethodSpec vet() {
    Body body = scope.body().add("int end = from + count");
    if (!Reach.leavesValuesOut(code.natural())) {
      long reach = Reach.writable(code.natural());
      body.add("long union = 0").open(EACH);
      Expr natural = Signs.toNatural(body, code, Expr.longTerm("values[i]"));
      // Where the reach is small, the union of valid values could pass it; a sign bit then tells.
      boolean near = reach < 1 << 16;
      body.add(
              "union |= ", natural, near ? " | (" + Expr.ofLong(reach) + " - " + natural + ")" : "")
          .close();
      body.when(near ? "union >= 0" : "union >= 0 && union <= " + Expr.ofLong(reach), "return");
    }
    body.open(EACH).add(code.lowerName(), "Length(values[i])").close();
    return MethodSpec.methodBuilder("vet" + code.upperName())
        .addModifiers(Modifier.STATIC)
        .addParameter(ClassScope.LONGS, "values")
        .addParameter(TypeName.INT, "from")
        .addParameter(TypeName.INT, "count")
        .addCode(body.build())
        .build();
  }

  /**
   * A refused run must leave the stream as it was. What is still in the buffer can be taken back,
   * so the rest of a run is vetted only at a doubtful value, or before the buffer is drained.
   */
  private MethodSpec entry() {
    Body body = scope.body();
    body.add("int end = #Objects.checkFromIndexSize(from, count, values.length) + count");
    body.add("int mark = cursor").add("long held = pending");
    if (Reach.leavesValuesOut(code.natural())) {
      body.add(vetting(code), "(values, from, count)").add("mark = -1");
    }
    String call = code.upperName() + "(values, i, stop)";
    SortedMap<Integer, String> loops = new TreeMap<>();
    loops.put(BulkPace.FOR_FOUR, "put4" + call);
    loops.put(BulkPace.FOR_TWO, "put2" + call);
    loops.put(4 * Reach.WRITE_BITS, "put1" + call);
    BulkPace.emit(
        beginRun(body).add("int i = from"),
        "writtenBits()",
        loops,
        "mark = putOne" + code.upperName() + "(values, i++, end, mark, held)");
    return Call.WRITE_LONGS.implement(code, endRun(body));
  }

  /** Opens the part of a method whose writes are taken back if the caller's memory is full. */
  static Body beginRun(Body body) {
    return body.add("long before = writtenBits()").open("try");
  }

  static Body endRun(Body body) {
    return body.orCatch("#BufferOverflowException full")
        .add("truncate(before)")
        .add("throw full")
        .close();
  }

  /**
   * Returns the method that writes one value of a run. It takes the cursor and the pending bits
   * from before the run, and returns that cursor, or -1 once the run is vetted.
   */
  private MethodSpec one() {
    Body body = scope.body().add("long value = values[i]");
    Expr natural = Signs.toNatural(body, code, Expr.longTerm("value"));
    body.open(
        "if (mark >= 0 && (cursor > limit || ",
        WordEncoder.outOfReach(code.natural(), natural),
        "))");
    body.open("try")
        .add(vetting(code), "(values, i, end - i)")
        .orCatch("#IllegalArgumentException refusal");
    body.add("cursor = mark")
        .add("pending = #Words.append", order.prefix(), "(buffer, mark, held, 0, 0)");
    body.add("throw refusal").close().add("mark = -1").close();
    return MethodSpec.methodBuilder("putOne" + code.upperName())
        .addModifiers(Modifier.PRIVATE)
        .returns(TypeName.INT)
        .addParameter(ClassScope.LONGS, "values")
        .addParameter(TypeName.INT, "i")
        .addParameter(TypeName.INT, "end")
        .addParameter(TypeName.INT, "mark")
        .addParameter(TypeName.LONG, "held")
        .addCode(body.add("write", code.upperName(), "(value)").add("return mark").build())
        .build();
  }

  /**
   * Returns the loop that joins some codewords for each store, until one is doubtful, they do not
   * fit in one or the buffer is full.
   */
  private MethodSpec several(int count) {
    Expr index = Expr.intTerm("i");
    Body body =
        scope
            .body()
            .add("int at = cursor")
            .add("byte[] buffer = this.buffer")
            .add("long held = pending");
    body.add(
        "int groups = #Math.min((stop - i) / ", count, ", (limit - at) / ", Reach.WRITE_BITS, ")");
    body.open(
        "for (int last = ",
        index.plus(Expr.intTerm("groups").times(count)),
        "; i < last; i += ",
        count,
        ")");
    Expr bits = Expr.ofLong(0);
    Expr total = Expr.ofInt(0);
    for (int k = 0; k < count; k++) {
      Expr value = body.let("value", Expr.longTerm("values[" + index.plus(k) + "]"));
      Expr natural = Signs.toNatural(body, code, value);
      body.when(WordEncoder.outOfReach(code.natural(), natural), "break");
      Encoded encoded = new WordEncoder(body).encode(code.natural(), natural);
      Expr length = body.let("length", encoded.length());
      bits =
          body.let(
              "joined",
              k == 0
                  ? encoded.bits().toLong()
                  : order.join(bits, total, encoded.bits().toLong(), length));
      total = body.let("total", total.plus(length));
    }
    if (total.constant().orElse(0) > Reach.WRITE_BITS) {
      return BulkPace.loop(
          "put" + count + code.upperName(), "values", scope.body().add("int at = cursor"));
    } else if (count > 1 && total.constant().isEmpty()) {
      body.when(total + " > " + Reach.WRITE_BITS, "break");
    }
    body.add("held = #Words.append", order.prefix(), "(buffer, at, held, ", bits, ", ", total, ")");
    body.add("at += ", total).close().add("pending = held");
    return BulkPace.loop("put" + count + code.upperName(), "values", body);
  }
}
