package dev.bitloom.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.Content;
import dev.bitloom.processor.model.Content.KeptTag;
import dev.bitloom.processor.model.Content.Sequence;
import dev.bitloom.processor.model.Scalar;
import dev.bitloom.processor.model.Shape;
import dev.bitloom.processor.model.Shape.Choice;
import dev.bitloom.processor.model.Shape.Component;
import dev.bitloom.processor.model.Shape.Struct;
import dev.bitloom.processor.model.Source;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * The names that generated code has for one shape, and the class inside the family's that describes
 * its numbers. A component's name always gets an underscore, which no name of the emitters has.
 */
record Descriptors(ClassScope scope, int index) {
  /** Follows the name of an enum's descriptor in that of its constants. */
  static final String VALUES = "values";

  Shape shape() {
    return scope.family().records().shapes().get(index);
  }

  String type() {
    return scope.types().mention(shape().type());
  }

  String method(String verb) {
    return verb + "_" + shape().type().simpleName() + "_" + index;
  }

  /** Returns the source for a component's value, or for a call of the record's method. */
  String value(Source source, UnaryOperator<String> components, String... first) {
    if (!source.isMethod()) {
      return components.apply(source.name());
    }
    String arguments =
        String.join(
            ", ",
            Stream.concat(Stream.of(first), source.arguments().stream().map(components)).toList());
    return scope.types().owner(shape().type()) + "." + source.name() + "(" + arguments + ")";
  }

  /** Returns the number of a component that is one, keeps one, or has some as elements. */
  Slot slot(Component component) {
    return slot(numberIn(component.content()).orElseThrow(), component.name() + "_");
  }

  Optional<Slot> count(Component component) {
    return ((Sequence) component.content())
        .storedCount()
        .map(count -> slot(count, component.name() + "_count"));
  }

  Slot tag() {
    return slot(((Choice) shape()).tag(), "tag");
  }

  private Slot slot(Scalar scalar, String constant) {
    return new Slot(scalar, "#OwnFamily.Fields_" + index + "." + constant);
  }

  private static Optional<Scalar> numberIn(Content content) {
    if (content instanceof Sequence many) {
      return numberIn(many.element());
    }
    return content instanceof KeptTag kept
        ? Optional.of(kept.scalar())
        : content instanceof Scalar scalar ? Optional.of(scalar) : Optional.empty();
  }

  TypeSpec emit() {
    TypeSpec.Builder type =
        TypeSpec.classBuilder("Fields_" + index)
            .addJavadoc("The numbers in {@code $L}.\n", shape().type().simpleName())
            .addModifiers(Modifier.STATIC, Modifier.FINAL);
    if (shape() instanceof Struct struct) {
      for (Component component : struct.components()) {
        String name = component.name();
        boolean many = component.content() instanceof Sequence;
        numberIn(component.content())
            .ifPresent(scalar -> describe(type, name + "_", many ? "" : name, scalar));
        if (many) {
          count(component)
              .ifPresent(count -> describe(type, name + "_count", name + ".count", count.scalar()));
        }
      }
    } else {
      describe(type, "tag", "tag", tag().scalar());
    }
    return type.build();
  }

  private void describe(TypeSpec.Builder type, String constant, String name, Scalar scalar) {
    type.addField(
        constant(
            Types.named("RecordField"),
            constant,
            CodeBlock.of(
                "new $T($S, $L, $L, $L, $LL, $LL, $S)",
                Types.named("RecordField"),
                name,
                scalar.width(),
                scalar.signed(),
                scalar.code().map(FamilyEmitter::constant).orElse("null"),
                scalar.min(),
                scalar.max(),
                scalar.range())));
    if (scalar.kind() == Scalar.Kind.ENUM) {
      type.addField(
          constant(
              ArrayTypeName.of(scalar.type()),
              constant + VALUES,
              scope.types().expand(scope.types().owner(scalar.type()) + ".values()")));
    }
  }

  private static FieldSpec constant(TypeName type, String name, CodeBlock initializer) {
    return FieldSpec.builder(type, name, Modifier.STATIC, Modifier.FINAL)
        .initializer(initializer)
        .build();
  }
}
