package dev.bitloom.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.bitloom.processor.model.Records.Listed;
import javax.lang.model.element.Modifier;

/** The methods that a family has for each record that it lists, with their Javadoc. */
enum RecordCall {
  READ,
  SKIP,
  WRITE,
  LENGTH;

  MethodSpec.Builder declare(ClassScope scope, Listed record) {
    ClassName type = scope.family().records().shapes().get(record.shape()).type();
    String name = record.name();
    return switch (this) {
      case READ ->
          ClassScope.publicMethod("read" + record.upperName())
              .addJavadoc("Reads one {@code $L}.\n\n@return the record\n", name)
              .returns(type);
      case SKIP ->
          ClassScope.publicMethod("skip" + record.upperName())
              .addJavadoc(
                  "Moves past records of the type {@code $L}, and checks them as a read does.\n\n",
                  name)
              .addJavadoc("@param count how many\n")
              .addParameter(TypeName.LONG, "count");
      case WRITE ->
          ClassScope.publicMethod("write" + record.upperName())
              .addJavadoc("Writes one {@code $L}, or nothing if a part of it is refused.\n\n", name)
              .addJavadoc("@param value the record\n")
              .addParameter(type, "value");
      case LENGTH ->
          ClassScope.publicMethod(record.lowerName() + "Length")
              .addJavadoc(
                  "Returns how many bits one {@code $L} takes, from a byte boundary.\n\n", name)
              .addJavadoc("@param value the record\n@return the length\n")
              .addJavadoc(
                  "@throws java.lang.IllegalArgumentException if a writer would refuse it\n")
              .addModifiers(Modifier.STATIC)
              .addParameter(type, "value")
              .returns(TypeName.LONG);
    };
  }

  /**
   * Returns the method with a body. A plain reader's or writer's overrides that of its sealed
   * class.
   */
  MethodSpec implement(Listed record, Body body, boolean overrides) {
    MethodSpec.Builder method = declare(body.scope(), record).addCode(body.build());
    return (overrides ? method.addAnnotation(Override.class) : method).build();
  }
}
