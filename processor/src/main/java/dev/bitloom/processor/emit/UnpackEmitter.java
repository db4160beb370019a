package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.FamilyModel;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * Emits the runtime's loops for runs of fields of 1 to 31 bits. Each width has a loop of its own,
 * since a shift by a constant costs a fraction of one by a variable on Java 17. A turn takes eight
 * fields, which are a whole number of bytes. A run that starts on a byte has a second loop, with no
 * shift by a variable at all.
 */
public final class UnpackEmitter {
  /** Where the class goes. */
  public static final FamilyModel RUNTIME = FamilyModel.withoutCodes("dev.bitloom.bits", "Bits");

  private static final int FIELDS = Byte.SIZE;
  private static final String ARGUMENTS = "(window, at, into, from, turns)";

  private UnpackEmitter() {}

  /** Returns the class. */
  public static TypeSpec emit() {
    TypeSpec.Builder type = TypeSpec.classBuilder("Unpackers").addModifiers(Modifier.FINAL);
    for (BitOrder order : BitOrder.values()) {
      ClassScope scope = new ClassScope(RUNTIME, order);
      Body choice = scope.body().open("switch ((at & 7) == 0 ? -width : width)");
      for (int width = 1; width < Integer.SIZE; width++) {
        for (boolean aligned : List.of(true, false)) {
          String name = "unpack" + order.prefix() + (aligned ? "Aligned" : "") + width;
          choice.add("case ", aligned ? -width : width, " -> ", name, ARGUMENTS);
          type.addMethod(
              method(name)
                  .addModifiers(Modifier.PRIVATE)
                  .addCode(loop(scope, width, aligned).build())
                  .build());
        }
      }
      type.addMethod(
          method("unpack" + order.prefix())
              .addParameter(TypeName.INT, "width")
              .addCode(choice.close().build())
              .build());
    }
    return type.build();
  }

  private static MethodSpec.Builder method(String name) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.STATIC)
        .addParameter(ArrayTypeName.of(TypeName.BYTE), "window")
        .addParameter(TypeName.INT, "at")
        .addParameter(ArrayTypeName.of(TypeName.INT), "into")
        .addParameter(TypeName.INT, "from")
        .addParameter(TypeName.INT, "turns");
  }

  private static Body loop(ClassScope scope, int width, boolean aligned) {
    BitOrder order = scope.order();
    Body body = scope.body().add("int index = at >>> 3");
    int reach = aligned ? Long.SIZE : Reach.READ_BITS;
    body.open(
        "for (int i = from, end = from + turns * ",
        FIELDS,
        "; i < end; i += ",
        FIELDS,
        ", index += ",
        width,
        ")");
    Expr word = Expr.ofLong(0);
    int loaded = -reach;
    for (int field = 0; field < FIELDS; field++) {
      int start = field * width;
      if (start + width > loaded + reach) {
        loaded = start & -Byte.SIZE;
        String bytes =
            "#Words.loadBytes(window, " + Expr.intTerm("index").plus(loaded / Byte.SIZE) + ")";
        Expr inOrder =
            Expr.longTerm(order == BitOrder.BIG ? "#Long.reverseBytes(" + bytes + ")" : bytes);
        word = body.let("word", aligned ? inOrder : order.skip(inOrder, Expr.intTerm("(at & 7)")));
      }
      int shift = order == BitOrder.BIG ? Long.SIZE - width - (start - loaded) : start - loaded;
      body.add(
          "into[",
          Expr.intTerm("i").plus(field),
          "] = ",
          word.shiftRight(ofInt(shift)).toInt().and(~(-1 << width)));
    }
    return body.close();
  }
}
