package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.ClassScope.LONGS;
import static dev.bitloom.processor.emit.ClassScope.publicMethod;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import javax.lang.model.element.Modifier;

/** Emits a BV encoder. */
final class BvEncoderEmitter {
  private final ClassScope scope;

  private final FieldCodes codes;

  BvEncoderEmitter(ClassScope scope, FieldCodes codes) {
    this.scope = scope;
    this.codes = codes;
  }

  TypeSpec emit() {
    TypeSpec.Builder type =
        codes
            .begin("BvEncoder", codes.compact() ? "CompactEncoder" : "BvEncoder")
            .addJavadoc("Prices and writes the records of $L.\n", codes.describe());
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addParameter(codes.writer(), "out")
            .addParameter(TypeName.INT, "windowSize")
            .addParameter(TypeName.INT, "minInterval");
    if (codes.compact()) {
      constructor.addParameters(codes.parameters());
      constructor.addStatement("super(out, windowSize, minInterval, tables)");
      return scope.finish(type.addMethod(constructor.build()).addMethod(cost()));
    }
    type.addField(codes.writer(), "out", Modifier.PRIVATE, Modifier.FINAL);
    constructor.addStatement("super(out, windowSize, minInterval)").addStatement("this.out = out");
    type.addMethod(codes.finish(type, constructor));
    return scope.finish(type.addMethod(cost()).addMethod(write()).addMethods(codes.pricers()));
  }

  private String noteAndPrice(BvField field, String index, String value) {
    String noted = "note(#BvField." + field + ", " + index + ", " + value + ")";
    if (!codes.compact()) {
      return codes.price(field, noted);
    }
    return switch (field) {
      case BLOCKS -> "priceBlock(blocks, " + noted + ")";
      case INTERVAL_STARTS ->
          "tables.price(#CompactRecord.INTERVAL_STARTS + #Math.min(intervals, 1), " + noted + ")";
      case FIRST_RESIDUALS, RESIDUALS ->
          "priceResidual(residuals, list[i - run] - node, " + noted + ")";
      default -> codes.price(field, noted);
    };
  }

  /** One pass over both lists, which notes and prices numbers as it goes and stops at the bound. */
  private MethodSpec cost() {
    Body body = scope.body();
    body.add(
        "long bits = ",
        codes.compact()
            ? "priceReference(reference)"
            : "windowSize == 0 ? 0 : " + codes.price(BvField.REFERENCES, "reference"));
    body.add("int passed = 0").add("int blockStart = 0").add("int blocks = 0");
    body.add("int intervals = 0").add("long intervalEnd = -1").add("long residual = -1");
    body.add("int copied = 0").add("int residuals = 0");
    body.open("for (int i = 0; i < outdegree && bits < bound; )").add("long start = list[i]");
    body.open("if (passed < referencedDegree && referenced[passed] < start)");
    endBlock(body, 0);
    body.open("while (passed < referencedDegree && referenced[passed] < start)");
    body.add("passed++").close().close();
    body.add("long next = passed < referencedDegree ? referenced[passed] : -1");
    body.open("if (next == start)");
    endBlock(body, 1);
    body.add("int run = matching(list, i, outdegree, referenced, passed, referencedDegree)");
    body.add("i += run").add("passed += run").add("copied += run").add("continue").close();
    body.add("int run = 1");
    body.open("while (i + run < outdegree && list[i + run] == start + run && start + run != next)");
    body.add("run++").close().add("i += run");
    body.open("if (run >= shortestRun)");
    body.add(
        "bits += ",
        noteAndPrice(
            BvField.INTERVAL_STARTS,
            "intervals",
            "intervals == 0 ? #Signed.toNatural(start - node) : start - intervalEnd - 1"));
    body.add("bits += ", noteAndPrice(BvField.INTERVAL_LENGTHS, "intervals", "run - minInterval"));
    body.add("intervals++").add("intervalEnd = start + run").orElse();
    body.add(
        "bits += residual < 0 ? ",
        noteAndPrice(BvField.FIRST_RESIDUALS, "0", "#Signed.toNatural(start - node)"),
        " : ",
        noteAndPrice(BvField.RESIDUALS, "residuals", "start - residual - 1"));
    body.add("residuals++").add("residual = start + run - 1");
    body.open("for (; --run > 0; residuals++)");
    body.add("bits += ", noteAndPrice(BvField.RESIDUALS, "residuals", "0")).close().close().close();
    body.when("bits >= bound", "return bits");
    body.open("if (passed < referencedDegree)");
    endBlock(body, 0);
    body.close();
    if (codes.compact()) {
      body.add("bits = priceWhole(bits, reference, blocks, intervals, residuals)");
    } else {
      body.when("reference != 0", "bits += ", codes.price(BvField.BLOCK_COUNTS, "blocks"));
      body.when(
          "minInterval != 0 && (intervals != 0 || residual >= 0)",
          "bits += ",
          codes.price(BvField.INTERVAL_COUNTS, "intervals"));
    }
    body.add("endNotes(outdegree, reference, copied, blocks, intervals, residuals)");
    return publicMethod("cost")
        .addAnnotation(Override.class)
        .returns(TypeName.LONG)
        .addParameter(TypeName.LONG, "node")
        .addParameter(LONGS, "list")
        .addParameter(TypeName.INT, "outdegree")
        .addParameter(TypeName.INT, "reference")
        .addParameter(LONGS, "referenced")
        .addParameter(TypeName.INT, "referencedDegree")
        .addParameter(TypeName.LONG, "bound")
        .addCode(body.add("return bits").build())
        .build();
  }

  /** Ends the current block if it is a copied one (parity 0) or a skipped one (parity 1). */
  private void endBlock(Body body, int parity) {
    body.open("if ((blocks & 1) == ", parity, ")");
    String bias = parity == 0 ? "#Math.min(blocks, 1)" : "1";
    body.add("bits += ", noteAndPrice(BvField.BLOCKS, "blocks", "passed - blockStart - " + bias));
    body.add("blocks++").add("blockStart = passed").close();
  }

  private MethodSpec write() {
    Body body = scope.body().add("long mark = out.writtenBits()");
    put(body, BvField.OUTDEGREES, "outdegree()");
    body.open("if (fields.hasReference())");
    put(body, BvField.REFERENCES, "reference()");
    body.close().open("if (fields.reference() != 0)");
    put(body, BvField.BLOCK_COUNTS, "blockCount()");
    body.open("for (int i = 0; i < fields.blockCount(); i++)");
    put(body, BvField.BLOCKS, "block(i)");
    body.close().close().open("if (fields.hasIntervalCount())");
    put(body, BvField.INTERVAL_COUNTS, "intervalCount()");
    body.open("for (int i = 0; i < fields.intervalCount(); i++)");
    put(body, BvField.INTERVAL_STARTS, "intervalStart(i)");
    put(body, BvField.INTERVAL_LENGTHS, "intervalLength(i)");
    body.close().close().open("if (fields.residualCount() != 0)");
    put(body, BvField.FIRST_RESIDUALS, "residual(0)");
    body.open("for (int i = 1; i < fields.residualCount(); i++)");
    body.add(writing(BvField.RESIDUALS, "residual(i)")).close();
    body.add("charge(#BvField.", BvField.RESIDUALS, ", mark)").close();
    return publicMethod("write")
        .addAnnotation(Override.class)
        .addParameter(Types.named("RecordFields"), "fields")
        .addCode(body.build())
        .build();
  }

  private String writing(BvField field, String accessor) {
    return codes.write(field, "fields." + accessor);
  }

  private void put(Body body, BvField field, String accessor) {
    body.add(writing(field, accessor)).add("mark = charge(#BvField.", field, ", mark)");
  }
}
