package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.CodecFamily;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import dev.bitloom.processor.model.NamedCode;
import javax.lang.model.element.Modifier;

/**
 * Emits a reader's method for a run of values in one code. While the codewords are short, it takes
 * up to nine from each load, most of them through a table. Longer ones go fastest singly.
 */
final class BulkReadEmitter {
  /** How many values are read before the first look at how long they are. */
  private static final int STRETCH = 32;

  /** The mean length up to which the table pays. */
  private static final int DENSE_BITS = 6;

  private static final int TABLE_BITS = 11;
  private static final int LOOKUPS = 2;
  private static final int PER_ENTRY = 4;
  private static final int VALUE_BITS = 12;
  private static final Expr INDEX = Expr.intTerm("i");

  private final ClassScope scope;
  private final BitOrder order;
  private final NamedCode code;

  BulkReadEmitter(ClassScope scope, NamedCode code) {
    this.scope = scope;
    this.order = scope.order();
    this.code = code;
  }

  void addTo(TypeSpec.Builder type) {
    boolean tabled = scope.family().tables() != CodecFamily.Tables.NEVER;
    type.addMethod(entry(tabled));
    if (tabled) {
      type.addMethod(dense()).addType(holder());
    }
  }

  private MethodSpec entry(boolean tabled) {
    String name = code.upperName();
    Body body = scope.body().add("int i = #Objects.checkFromIndexSize(from, count, into.length)");
    body.add("int end = from + count");
    String one = "into[i++] = read" + name + "()";
    if (tabled) {
      body.add("boolean dense = false").open("while (i < end)");
      body.add("int first = i").add("long start = position()");
      body.add("int stop = i + #Math.min(end - i, i == from ? ", STRETCH, " : ", 32 * STRETCH, ")");
      body.open("if (dense)").open("while ((i = takeShort", name, "(into, i, stop)) < stop)");
      body.add(one).close().orElse().open("while (i < stop)").add(one).close().close();
      body.add("dense = position() - start <= ", DENSE_BITS, " * (i - first)").close();
    } else {
      body.open("while (i < end)").add(one).close();
    }
    return ClassScope.publicMethod("read" + name)
        .addJavadoc("Reads a run of values in {@code $L}.\n\n", code.name())
        .addJavadoc("@param into where the values go\n@param from the index for the first\n")
        .addJavadoc("@param count how many to read\n")
        .addParameter(ClassScope.LONGS, "into")
        .addParameter(TypeName.INT, "from")
        .addParameter(TypeName.INT, "count")
        .addCode(body.build())
        .build();
  }

  /** A long codeword stalls the lookups, and is then the one that the formula takes: no branch. */
  private MethodSpec dense() {
    Body body = scope.body().add("int at = cursor").add("int safe = limit - #Words.GOOD_BITS");
    body.open("while (i < stop - ", LOOKUPS * PER_ENTRY, " && at <= safe)");
    Expr word = body.let("word", order.load("at"));
    Expr used = ofInt(0);
    for (int lookup = 0; lookup < LOOKUPS; lookup++) {
      Expr pattern = order.field(word, ofInt(TABLE_BITS)).toInt();
      Expr run = body.let("run", Expr.longTerm(holderName() + ".TABLE[" + pattern + "]"));
      for (int k = 0; k < PER_ENTRY; k++) {
        Expr value = run.shiftRight(ofInt(16 + k * VALUE_BITS));
        body.add(
            "into[",
            INDEX.plus(k),
            "] = ",
            k + 1 < PER_ENTRY ? value.and((1 << VALUE_BITS) - 1) : value);
      }
      body.add("i += ", run.toInt().shiftRight(ofInt(8)).and(0xFF));
      used = body.let("used", used.plus(run.toInt().and(0xFF)));
      word = body.let("word", order.skip(word, run.toInt()));
    }
    Decoded last = new WordDecoder(body).decode(code.definition(), word);
    Expr total = body.let("total", used.plus(last.length()));
    body.open("if (", total, " > #Words.GOOD_BITS)").add("at += ", used).add("break").close();
    body.add("into[i++] = ", last.value()).add("at += ", total);
    return MethodSpec.methodBuilder("takeShort" + code.upperName())
        .addModifiers(Modifier.PRIVATE)
        .returns(TypeName.INT)
        .addParameter(ClassScope.LONGS, "into")
        .addParameter(TypeName.INT, "i")
        .addParameter(TypeName.INT, "stop")
        .addCode(body.close().add("cursor = at").add("return i").build())
        .build();
  }

  private String holderName() {
    // A class file is named after it, so it must not differ from another only in case.
    return "Runs_" + code.constantName();
  }

  private TypeSpec holder() {
    String arguments = ClassScope.runtimeCode(code) + ", " + order.constant() + ", " + TABLE_BITS;
    return TypeSpec.classBuilder(holderName())
        .addJavadoc("Builds its table on first use.\n")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .addField(
            FieldSpec.builder(ClassScope.LONGS, "TABLE", Modifier.STATIC, Modifier.FINAL)
                .initializer(scope.types().expand("#LookupTables.runs(" + arguments + ")"))
                .build())
        .build();
  }
}
