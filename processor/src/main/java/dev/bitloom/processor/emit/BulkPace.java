package dev.bitloom.processor.emit;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import java.util.SortedMap;
import javax.lang.model.element.Modifier;

/**
 * How a bulk method chooses its loop: by the mean length of the last stretch of codewords, which
 * its reader or writer keeps in a field. Lengths are in quarters of a bit.
 */
final class BulkPace {
  static final String MEAN = "meanQuarters";

  /** The means up to which four codewords nearly always fit in a word, and two. */
  static final int FOR_FOUR = 36;

  static final int FOR_TWO = 72;

  private static final int STRETCH = 1024;
  private static final int FEWEST_MEASURED = 16;

  private BulkPace() {}

  static FieldSpec field() {
    return FieldSpec.builder(TypeName.INT, MEAN, Modifier.PRIVATE)
        .addJavadoc("The mean length of the last codewords in bulk, in quarters of a bit.\n")
        .initializer("$L", FOR_TWO)
        .build();
  }

  /**
   * Emits the loops that take {@code i} to {@code end}.
   *
   * @param position the call that gives the position in bits
   * @param loops for each mean, the call that serves up to it; it moves {@code i} towards {@code
   *     stop} as far as it can
   * @param single the statement for one value, which goes wherever those cannot
   */
  static void emit(Body body, String position, SortedMap<Integer, String> loops, String single) {
    body.open("while (i < end)").add("int first = i").add("long start = ", position);
    body.add("int stop = i + #Math.min(end - i, ", STRETCH, ")");
    body.open("if (stop - i < ", FEWEST_MEASURED, " || ", MEAN, " > ", loops.lastKey(), ")")
        .open("while (i < stop)")
        .add(single)
        .close();
    loops.forEach(
        (most, loop) -> {
          if (most.equals(loops.lastKey())) {
            body.orElse();
          } else {
            body.orElseIf(MEAN + " <= " + most);
          }
          body.open("while ((i = ", loop, ") < stop)").add(single).close();
        });
    body.close()
        .when(
            "i - first >= " + FEWEST_MEASURED,
            MEAN,
            " = (int) #Math.min(4 * (",
            position,
            " - start) / (i - first), 1000)")
        .close();
  }

  /**
   * Returns a private method that takes an array, {@code i} and {@code stop}, and returns the new
   * {@code i}.
   */
  static MethodSpec loop(String name, String array, Body body) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PRIVATE)
        .returns(TypeName.INT)
        .addParameter(ClassScope.LONGS, array)
        .addParameter(TypeName.INT, "i")
        .addParameter(TypeName.INT, "stop")
        .addCode(body.add("cursor = at").add("return i").build())
        .build();
  }
}
