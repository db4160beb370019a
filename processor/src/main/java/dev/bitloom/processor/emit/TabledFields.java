package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * The fields of the general and the compact classes, whose codes come at run time as the runtime's
 * {@code FieldTables}.
 *
 * @param tableBits how many bits each narrow table looks at
 * @param wideBits how many each wide one does
 * @param traced whether each number is reported as it is read
 */
@SuppressWarnings("EnumOrdinal") // The general tables come in the order of the fields.
record TabledFields(ClassScope scope, int tableBits, int wideBits, boolean traced, boolean compact)
    implements FieldCodes {
  @Override
  public TypeSpec.Builder begin(String suffix, String superclass) {
    // An encoder leaves the order of bits to its writer.
    String order = superclass.endsWith("Encoder") ? "" : scope.order().prefix();
    return TypeSpec.classBuilder(
            scope.types().generated(order + (traced ? "Tracing" : "") + suffix))
        .addModifiers(Modifier.FINAL)
        .superclass(Types.named(superclass));
  }

  @Override
  public List<ParameterSpec> parameters() {
    ParameterSpec tables = ParameterSpec.builder(Types.named("FieldTables"), "tables").build();
    return traced
        ? List.of(tables, ParameterSpec.builder(Types.named("FieldVisitor"), "tracer").build())
        : List.of(tables);
  }

  @Override
  public String describe() {
    return compact ? "a graph in the compact layout" : "a BV graph in any codes";
  }

  @Override
  public String comment(BvField field) {
    return field.key();
  }

  @Override
  public String runtimeCode(BvField field) {
    return "tables.code(" + first(field) + ")";
  }

  /** Returns the index of a field's first code. */
  private Expr first(BvField field) {
    return compact ? Expr.intTerm("#CompactRecord." + field) : ofInt(field.ordinal());
  }

  /**
   * Returns where a code's narrow table starts. A compact gap's context is in a local, in that
   * form.
   */
  private Expr start(FieldUse use) {
    Expr start = first(use.field()).plus(use.context()).shiftLeft(ofInt(tableBits));
    return compact && use.field() == BvField.RESIDUALS
        ? start.plus(Expr.intTerm("context"))
        : start;
  }

  @Override
  public void beginDecoding(Body body) {
    // A call in the method would make the JIT compiler load both fields again for each codeword.
    body.add("long[] entries = tables.entries").add("long entry");
    if (compact) {
      body.add("int context");
    }
  }

  @Override
  public Decoded decode(Body body, FieldUse use, Expr word) {
    lookUp(body, start(use), word);
    String value = body.fresh("found");
    String length = body.fresh("foundLength");
    body.add("long ", value, " = ", value(word)).add("int ", length, " = (int) entry & 63");
    // The compact tables give a length that fits no word instead, which keeps calls out of loops.
    if (!compact) {
      body.open("if (entry == 0)");
      Expr packed =
          body.let(
              "packed", Expr.longTerm("tables.decode(" + first(use.field()) + ", " + word + ")"));
      body.add(value, " = ", packed.shiftRight(ofInt(8)))
          .add(length, " = ", packed.toInt().and(0xFF))
          .close();
    }
    return new Decoded(Expr.longTerm(value), Expr.intTerm(length));
  }

  private void lookUp(Body body, Expr start, Expr word) {
    BitOrder order = scope.order();
    body.add("entry = entries[", order.field(word, ofInt(tableBits)).toInt().plus(start), "]");
    Expr wide = start.shiftLeft(ofInt((long) wideBits - tableBits));
    body.when(
        "entry == 0",
        "entry = tables.wide[",
        order.field(word, ofInt(wideBits)).toInt().plus(wide),
        "]");
  }

  private String value(Expr word) {
    String order = scope.order() == BitOrder.BIG ? "big" : "little";
    return "#WordCode." + order + "EndianValue(entry, " + word + ")";
  }

  @Override
  public void afterTaking(Body body, FieldUse use) {
    if (compact && use.isResidual()) {
      body.add("context = #FieldTables.contextAfter(entry)");
    }
  }

  @Override
  public void afterFetching(Body body, FieldUse use, String variable) {
    if (compact && use.isResidual()) {
      body.add("context = #CompactRecord.contextAfter(", variable, ") << ", tableBits);
    }
  }

  @Override
  public long largestInWord(BvField field) {
    return 1L << (Reach.READ_BITS + 1);
  }

  @Override
  public String fetch(FieldUse use, String at) {
    return "fetch(" + start(use).shiftRight(ofInt(tableBits)) + ", " + at + ")";
  }

  @Override
  public List<MethodSpec> fetchers() {
    Body body = scope.body();
    beginDecoding(body);
    Expr word = body.let("word", scope.order().load("at"));
    lookUp(body, Expr.intTerm("code").shiftLeft(ofInt(tableBits)), word);
    body.add("long packed = entry == 0 ? tables.decode(code, word) : 0");
    body.add("int length = entry == 0 ? (int) packed & 255 : (int) entry & 63");
    body.when(
        "length > #Words.GOOD_BITS || at + length > limit",
        "return readSlowly(tables.code(code), at)");
    body.add("cursor = at + length").add("return entry == 0 ? packed >>> 8 : ", value(word));
    return List.of(
        MethodSpec.methodBuilder("fetch")
            .addModifiers(Modifier.PRIVATE)
            .returns(TypeName.LONG)
            .addParameter(TypeName.INT, "code")
            .addParameter(TypeName.INT, "at")
            .addCode(body.build())
            .build());
  }

  @Override
  public void afterRead(Body body, BvField field, String variable) {
    if (traced) {
      body.add("cursor = at").add("tracer.field(#BvField.", field, ", ", variable, ")");
    }
  }

  @Override
  public TypeName writer() {
    return Types.named("GeneralWriter");
  }

  @Override
  public String price(BvField field, String value) {
    return "tables.price(" + first(field) + ", " + value + ")";
  }

  @Override
  public List<MethodSpec> pricers() {
    return List.of();
  }

  @Override
  public String write(BvField field, String value) {
    return "out.write(" + runtimeCode(field) + ", " + value + ")";
  }
}
