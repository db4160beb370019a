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
    type.addMethod(entry()).addMethod(several(1)).addMethod(several(2)).addMethod(several(4));
  }

  /** Returns the name of the method that {@link #vet} emits. */
  static String vetting(NamedCode code) {
    return "#OwnFamily.vet" + code.upperName();
  }

  /**
   * Returns the family's method that refuses a run with a bad value, and tells whether each
   * codeword fits in one store.
   */
  MethodSpec vet() {
    Body body = scope.body().add("int end = from + count");
    long reach = Reach.writable(code.natural());
    body.add("long union = 0").open(EACH);
    Expr natural = Signs.toNatural(body, code, Expr.longTerm("values[i]"));
    // Where the reach is small, the union of valid values could pass it; a sign bit then tells.
    boolean near = reach < 1 << 16;
    body.add("union |= ", natural, near ? " | (" + Expr.ofLong(reach) + " - " + natural + ")" : "")
        .close();
    body.add(
        "boolean fits = !(",
        near ? "union < 0" : WordEncoder.outOfReach(code.natural(), Expr.longTerm("union")),
        ")");
    body.open(
        Reach.leavesValuesOut(code.natural()) ? EACH : EACH.replace("i < end", "!fits && i < end"));
    body.add(code.lowerName(), "Length(values[i])").close().add("return fits");
    return MethodSpec.methodBuilder("vet" + code.upperName())
        .addModifiers(Modifier.STATIC)
        .returns(TypeName.BOOLEAN)
        .addParameter(ClassScope.LONGS, "values")
        .addParameter(TypeName.INT, "from")
        .addParameter(TypeName.INT, "count")
        .addCode(body.build())
        .build();
  }

  private MethodSpec entry() {
    Body body = scope.body();
    body.add("int end = #Objects.checkFromIndexSize(from, count, values.length) + count");
    body.open("if (!", vetting(code), "(values, from, count))");
    body.open(EACH).add("write", code.upperName(), "(values[i])").close();
    body.add("return").close();
    String call = code.upperName() + "(values, i, stop)";
    SortedMap<Integer, String> loops = new TreeMap<>();
    loops.put(BulkPace.FOR_FOUR, "put4" + call);
    loops.put(BulkPace.FOR_TWO, "put2" + call);
    loops.put(4 * Reach.WRITE_BITS, "put1" + call);
    BulkPace.emit(
        body.add("int i = from"),
        "writtenBits()",
        loops,
        "write" + code.upperName() + "(values[i++])");
    return Call.WRITE_LONGS.implement(code, body);
  }

  /**
   * Returns the loop that joins some codewords for each store, until they do not fit in one or the
   * buffer is full.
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
      Encoded encoded =
          new WordEncoder(body)
              .encode(
                  code.natural(),
                  Signs.toNatural(
                      body,
                      code,
                      body.let("value", Expr.longTerm("values[" + index.plus(k) + "]"))));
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
