package dev.bitloom.processor.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.processor.model.FamilyModel;
import dev.bitloom.processor.model.NamedCode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Modifier;

/**
 * One class being generated: its family, its bit order, and the tables that its methods ask for.
 */
final class ClassScope {
  static final TypeName LONGS = ArrayTypeName.of(TypeName.LONG);

  private final FamilyModel family;
  private final BitOrder order;
  private final Types types;
  private final Map<String, FieldSpec> tablesByInitializer = new LinkedHashMap<>();
  private final Set<String> mentioned = new HashSet<>();

  ClassScope(FamilyModel family, BitOrder order) {
    this.family = family;
    this.order = order;
    this.types = new Types(family);
  }

  FamilyModel family() {
    return family;
  }

  BitOrder order() {
    return order;
  }

  Types types() {
    return types;
  }

  Body body() {
    return new Body(this);
  }

  /** Starts the class whose name is the family's, the bit order's, and then this suffix. */
  TypeSpec.Builder subclass(String suffix, String superclass) {
    return subclass(suffix, Types.named(superclass));
  }

  TypeSpec.Builder subclass(String suffix, TypeName superclass) {
    return TypeSpec.classBuilder(types.generated(order.prefix() + suffix))
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .superclass(superclass);
  }

  static MethodSpec.Builder publicMethod(String name) {
    return MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC);
  }

  /** Returns the source for a code's interpreted form, on which long codewords fall back. */
  static String runtimeCode(NamedCode code) {
    return "#OwnFamily." + FamilyEmitter.constant(code);
  }

  /** Returns the source for the interpreted form of a code that has no name. */
  static String parsed(CodeDefinition code) {
    return "#RuntimeCode.parse(\"" + code + "\")";
  }

  /** Returns the name of a constant array that a method of {@code LookupTables} builds. */
  String table(String prefix, TypeName element, String builder, CodeDefinition code, String more) {
    Optional<NamedCode> named =
        family.codes().stream().filter(each -> each.definition().equals(code)).findFirst();
    String source = named.map(ClassScope::runtimeCode).orElseGet(() -> parsed(code));
    // Only a declared name follows an underscore, so the two kinds of name cannot meet.
    String name =
        prefix
            + named.map(each -> "_" + each.constantName()).orElse("" + tablesByInitializer.size());
    return tablesByInitializer
        .computeIfAbsent(
            "#LookupTables." + builder + "(" + source + more + ")",
            initializer ->
                FieldSpec.builder(ArrayTypeName.of(element), name)
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                    .initializer(types.expand(initializer))
                    .build())
        .name();
  }

  void noteMentioned(Set<String> identifiers) {
    mentioned.addAll(identifiers);
  }

  /** Adds the tables that the finished methods use. */
  TypeSpec finish(TypeSpec.Builder type) {
    tablesByInitializer.values().stream()
        .filter(table -> mentioned.contains(table.name()))
        .forEach(type::addField);
    if (!family.records().listed().isEmpty()) {
      // These depend on how the user has declared the records, and cannot be helped here.
      type.addAnnotation(
          AnnotationSpec.builder(SuppressWarnings.class)
              .addMember(
                  "value",
                  "{$S, $S, $S, $S, $S, $S, $S}",
                  "all",
                  "deprecation",
                  "exports",
                  "rawtypes",
                  "removal",
                  "static",
                  "unchecked")
              .build());
    }
    return type.build();
  }
}
