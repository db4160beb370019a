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
 * The fields of the general classes, whose codes come at run time as the runtime's {@code
 * FieldTables}.
 *
 * @param tableBits how many bits each table looks at
 * @param traced whether each number is reported as it is read
 */
@SuppressWarnings("EnumOrdinal") // The tables come in the order of the fields.
record TabledFields(ClassScope scope, int tableBits, boolean traced) implements FieldCodes {
  @Override
  public TypeSpec.Builder begin(String suffix, String superclass) {
    // An encoder leaves the order of bits to its writer.
    String order = superclass.equals("BvEncoder") ? "" : scope.order().prefix();
    TypeSpec.Builder type =
        TypeSpec.classBuilder(scope.types().generated(order + (traced ? "Tracing" : "") + suffix))
            .addModifiers(Modifier.FINAL)
            .superclass(Types.named(superclass));
    parameters()
        .forEach(each -> type.addField(each.type(), each.name(), Modifier.PRIVATE, Modifier.FINAL));
    return type;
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
    return "a BV graph in any codes";
  }

  @Override
  public String comment(BvField field) {
    return field.key();
  }

  @Override
  public String runtimeCode(BvField field) {
    return "tables.code(" + field.ordinal() + ")";
  }

  @Override
  public void beginDecoding(Body body) {
    // A call in the method would make the JIT compiler load both fields again for each codeword.
    body.add("long[] entries = tables.entries");
  }

  @Override
  public Decoded decode(Body body, BvField field, Expr word) {
    Expr index =
        scope.order().field(word, ofInt(tableBits)).toInt().plus(field.ordinal() << tableBits);
    Expr entry = body.let("entry", Expr.longTerm("entries[" + index + "]"));
    String value = body.fresh("found");
    String length = body.fresh("foundLength");
    String order = scope.order() == BitOrder.BIG ? "big" : "little";

    body.add("long ", value, " = #WordCode.", order, "EndianValue(", entry, ", ", word, ")");
    body.add("int ", length, " = ", entry.toInt().and(63)).open("if (", entry, " == 0)");
    Expr packed =
        body.let("packed", Expr.longTerm("tables.decode(" + field.ordinal() + ", " + word + ")"));
    body.add(value, " = ", packed.shiftRight(ofInt(8)))
        .add(length, " = ", packed.toInt().and(0xFF))
        .close();
    return new Decoded(Expr.longTerm(value), Expr.intTerm(length));
  }

  @Override
  public long largestInWord(BvField field) {
    return 1L << (Reach.READ_BITS + 1);
  }

  @Override
  public String fetch(BvField field) {
    return "fetch(" + field.ordinal() + ", at)";
  }

  @Override
  public List<MethodSpec> fetchers() {
    Body body = scope.body();
    Expr word = body.let("word", scope.order().load("at"));
    String order = scope.order() == BitOrder.BIG ? "big" : "little";
    body.add(
        "long entry = tables.entries[(field << ",
        tableBits,
        ") + ",
        scope.order().field(word, ofInt(tableBits)).toInt(),
        "]");
    body.add("long packed = entry == 0 ? tables.decode(field, word) : 0");
    body.add("int length = entry == 0 ? (int) packed & 255 : (int) entry & 63");
    body.when(
        "length > #Words.GOOD_BITS || at + length > limit",
        "return readSlowly(tables.code(field), at)");
    body.add("cursor = at + length")
        .add("return entry == 0 ? packed >>> 8 : #WordCode.", order, "EndianValue(entry, word)");
    return List.of(
        MethodSpec.methodBuilder("fetch")
            .addModifiers(Modifier.PRIVATE)
            .returns(TypeName.LONG)
            .addParameter(TypeName.INT, "field")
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
    return "tables.price(" + field.ordinal() + ", " + value + ")";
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
