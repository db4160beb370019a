package dev.bitloom.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.bitloom.processor.model.NamedCode;
import java.util.List;

/** The methods that a reader or writer has for each code: their names, parameters and Javadoc. */
enum Call {
  READ("read%s", "Reads a value in %s."),
  SKIP("skip%s", "Moves past values in %s.", Part.SKIPPED),
  READ_LONGS("read%s", "Reads a run of values in %s.", Part.INTO_LONGS, Part.FROM, Part.COUNT),
  READ_INTS(
      "read%s",
      "Reads a run of values in %s, and refuses one that no int holds.",
      Part.INTO_INTS,
      Part.FROM,
      Part.COUNT),
  READ_ASCENDING_LONGS(
      "read%sAscending",
      "Reads ascending values from their gaps in %s.",
      Part.INTO_LONGS,
      Part.FROM,
      Part.COUNT,
      Part.PREVIOUS),
  READ_ASCENDING_INTS(
      "read%sAscending",
      "Reads ascending values from their gaps in %s, and refuses one that no int holds.",
      Part.INTO_INTS,
      Part.FROM,
      Part.COUNT,
      Part.PREVIOUS),
  READ_STEPPED_LONGS(
      "read%sAscending",
      "Reads values that rise by a least step from their gaps in %s.",
      Part.INTO_LONGS,
      Part.FROM,
      Part.COUNT,
      Part.BEFORE_STEP,
      Part.STEP),
  READ_STEPPED_INTS(
      "read%sAscending",
      "Reads values that rise by a least step from their gaps in %s, and refuses one that no int holds.",
      Part.INTO_INTS,
      Part.FROM,
      Part.COUNT,
      Part.BEFORE_STEP,
      Part.STEP),
  WRITE("write%s", "Writes a value in %s.", Part.VALUE),
  WRITE_LONGS(
      "write%s",
      "Writes a run of values in %s, or none if one is refused.",
      Part.LONGS,
      Part.FROM,
      Part.COUNT),
  WRITE_INTS(
      "write%s",
      "Writes a run of values in %s, or none if one is refused.", Part.INTS, Part.FROM, Part.COUNT),
  WRITE_ASCENDING_LONGS(
      "write%sAscending",
      "Writes the gaps of ascending values in %s, or none if one is refused.",
      Part.LONGS,
      Part.FROM,
      Part.COUNT,
      Part.PREVIOUS),
  WRITE_ASCENDING_INTS(
      "write%sAscending",
      "Writes the gaps of ascending values in %s, or none if one is refused.",
      Part.INTS,
      Part.FROM,
      Part.COUNT,
      Part.PREVIOUS),
  WRITE_STEPPED_LONGS(
      "write%sAscending",
      "Writes in %s the gaps of values that rise by a least step, or none if one is refused.",
      Part.LONGS,
      Part.FROM,
      Part.COUNT,
      Part.BEFORE_STEP,
      Part.STEP),
  WRITE_STEPPED_INTS(
      "write%sAscending",
      "Writes in %s the gaps of values that rise by a least step, or none if one is refused.",
      Part.INTS,
      Part.FROM,
      Part.COUNT,
      Part.BEFORE_STEP,
      Part.STEP);

  @SuppressWarnings("ImmutableEnumChecker") // JavaPoet's types are immutable.
  private enum Part {
    VALUE(TypeName.LONG, "value", "the value"),
    SKIPPED(TypeName.LONG, "count", "how many"),
    INTO_LONGS(ClassScope.LONGS, "into", "where the values go"),
    INTO_INTS(ArrayTypeName.of(TypeName.INT), "into", "where the values go"),
    LONGS(ClassScope.LONGS, "values", "the values"),
    INTS(ArrayTypeName.of(TypeName.INT), "values", "the values"),
    FROM(TypeName.INT, "from", "the index of the first"),
    COUNT(TypeName.INT, "count", "how many"),
    PREVIOUS(
        TypeName.LONG,
        "previous",
        "what comes before the first, such as -1; each value is the one before, plus 1, plus its gap"),
    BEFORE_STEP(
        TypeName.LONG,
        "previous",
        "what comes before the first; each value is the one before, plus the step, plus its gap"),
    STEP(TypeName.LONG, "step", "the least step; 0 allows ties");

    private final TypeName type;
    private final String variable;
    private final String doc;

    Part(TypeName type, String variable, String doc) {
      this.type = type;
      this.variable = variable;
      this.doc = doc;
    }
  }

  private final String pattern;
  private final String summary;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Part> parts;

  Call(String pattern, String summary, Part... parts) {
    this.pattern = pattern;
    this.summary = summary;
    this.parts = List.of(parts);
  }

  boolean writes() {
    return pattern.startsWith("write");
  }

  boolean ascends() {
    return parts.contains(Part.PREVIOUS) || hasStep();
  }

  boolean hasStep() {
    return parts.contains(Part.STEP);
  }

  /** Tells whether this is one of the methods that go through the one for a run of longs. */
  boolean isDerived() {
    return ascends() || parts.contains(Part.INTS) || parts.contains(Part.INTO_INTS);
  }

  /** Tells whether a code has this method. Negative gaps would not ascend. */
  boolean serves(NamedCode code) {
    return !ascends() || code.isNatural();
  }

  MethodSpec.Builder declare(NamedCode code) {
    MethodSpec.Builder method =
        ClassScope.publicMethod(pattern.formatted(code.upperName()))
            .addJavadoc("$L\n\n", summary.formatted("{@code " + code.name() + "}"));
    if (this == READ || this == WRITE) {
      method.addJavadoc("$L\n", CodeDocs.describe(code));
    }
    for (Part part : parts) {
      method
          .addParameter(part.type, part.variable)
          .addJavadoc("@param $L $L\n", part.variable, part.doc);
    }
    return this == READ ? method.returns(TypeName.LONG).addJavadoc("@return the value\n") : method;
  }

  /** Returns the method of a reader or writer, whose Javadoc is that of its sealed class. */
  MethodSpec implement(NamedCode code, Body body) {
    MethodSpec declared = declare(code).build();
    return ClassScope.publicMethod(declared.name())
        .addAnnotation(Override.class)
        .addParameters(declared.parameters())
        .returns(declared.returnType())
        .addCode(body.build())
        .build();
  }
}
