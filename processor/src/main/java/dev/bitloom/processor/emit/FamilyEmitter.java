package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.ClassScope.publicMethod;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.model.FamilyModel;
import dev.bitloom.processor.model.NamedCode;
import javax.lang.model.element.Modifier;

/** Emits the family's own class: its definitions, its length functions and its factories. */
final class FamilyEmitter {
  private final ClassScope scope;
  private final FamilyModel family;

  FamilyEmitter(ClassScope scope) {
    this.scope = scope;
    this.family = scope.family();
  }

  /** Returns the name of the constant that holds a code's interpreted form. */
  static String constant(NamedCode code) {
    return "CODE_" + code.constantName();
  }

  TypeSpec emit() {
    ClassName self = scope.types().generated("Family");
    TypeSpec.Builder type =
        TypeSpec.classBuilder(self)
            .addJavadoc(
                "The definitions, codeword lengths, readers and writers of the $L family.\n",
                family.name())
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .addSuperinterface(Types.named("Family"))
            .addField(
                FieldSpec.builder(
                        self, "INSTANCE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                    .addJavadoc("The family.\n")
                    .initializer("new $T()", self)
                    .build())
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build())
            .addMethod(
                overriding("name", ClassName.get(String.class))
                    .addStatement("return $S", family.name())
                    .build())
            .addMethod(codes());
    ClassName runtimeCode = Types.named("RuntimeCode");
    for (NamedCode code : family.codes()) {
      type.addField(
          FieldSpec.builder(runtimeCode, constant(code), Modifier.STATIC, Modifier.FINAL)
              .initializer(
                  "$T.of($S, $T.parse($S))",
                  runtimeCode,
                  code.name(),
                  Types.named("CodeDefinition"),
                  code.definition())
              .build());
      type.addMethod(length(code)).addMethod(new BulkWriteEmitter(scope, code).vet());
    }
    RecordWriteEmitter.addTo(type, scope, RecordWriteEmitter.Mode.MEASURED);
    for (int i = 0; i < family.records().shapes().size(); i++) {
      type.addType(new Descriptors(scope, i).emit());
    }
    new SealedEmitter(scope).addTo(type);
    if (family.hasBv()) {
      type.addSuperinterface(Types.named("BvFamily"))
          .addMethod(bvCodes())
          .addMethod(newDecoder())
          .addMethod(newEncoder());
    }
    return scope.finish(type);
  }

  private static MethodSpec.Builder overriding(String name, TypeName result) {
    return publicMethod(name).addAnnotation(Override.class).returns(result);
  }

  private MethodSpec codes() {
    TypeName map =
        ParameterizedTypeName.get(
            Types.named("Map"), ClassName.get(String.class), Types.named("CodeDefinition"));
    MethodSpec.Builder method =
        overriding("codes", map)
            .addStatement("$T codes = new $T<>()", map, Types.named("LinkedHashMap"));
    for (NamedCode code : family.codes()) {
      method.addStatement("codes.put($S, $L.definition())", code.name(), constant(code));
    }
    return method
        .addStatement("return $T.unmodifiableMap(codes)", Types.named("Collections"))
        .build();
  }

  private MethodSpec length(NamedCode code) {
    Body body = scope.body();
    Expr natural = Signs.toNatural(body, code, Expr.longTerm("value"));
    String slowly = "return " + constant(code) + ".length(value)";
    body.when(WordEncoder.outOfReach(code.natural(), natural), slowly);
    WordEncoder encoder = new WordEncoder(body);
    body.add(
        "return ",
        encoder.ifPresent(code.natural(), encoder.length(code.natural(), natural), slowly));
    return publicMethod(code.lowerName() + "Length")
        .addJavadoc("Returns how many bits a value takes in {@code $L}.\n\n", code.name())
        .addJavadoc("$L\n@param value the value\n@return the length\n", CodeDocs.describe(code))
        .addJavadoc("@throws java.lang.IllegalArgumentException if the code cannot hold it\n")
        .addModifiers(Modifier.STATIC)
        .returns(TypeName.INT)
        .addParameter(TypeName.LONG, "value")
        .addCode(body.build())
        .build();
  }

  private MethodSpec bvCodes() {
    CodeBlock.Builder codes =
        CodeBlock.builder().add("return $T.DEFAULT", Types.named("BvCodeSet"));
    for (BvField field : BvField.values()) {
      NamedCode code = family.bvCode(field);
      if (!code.definition().equals(field.defaultCode())) {
        codes.add("\n.with($T.$L, $L.definition())", Types.named("BvField"), field, constant(code));
      }
    }
    return overriding("bvCodes", Types.named("BvCodeSet")).addStatement(codes.build()).build();
  }

  private MethodSpec newDecoder() {
    Body body = scope.body();
    body.when(
        "#Objects.requireNonNull(endianness) == #Endianness.BIG",
        "return new #OwnBigEndianBvDecoder(source, shape)");
    body.add("return new #OwnLittleEndianBvDecoder(source, shape)");
    return overriding("newDecoder", Types.named("BvDecoder"))
        .addParameter(Types.named("BitSource"), "source")
        .addParameter(Types.named("Endianness"), "endianness")
        .addParameter(Types.named("BvShape"), "shape")
        .addCode(body.build())
        .build();
  }

  private MethodSpec newEncoder() {
    Body body = scope.body();
    body.when(
        "#Objects.requireNonNull(endianness) == #Endianness.BIG",
        "return new #OwnBigEndianBvEncoder(new #OwnBigEndianWriter(out), window, minInterval)");
    body.add(
        "return new #OwnLittleEndianBvEncoder(new #OwnLittleEndianWriter(out), window, minInterval)");
    return overriding("newEncoder", Types.named("BvEncoder"))
        .addParameter(Types.named("OutputStream"), "out")
        .addParameter(Types.named("Endianness"), "endianness")
        .addParameter(TypeName.INT, "window")
        .addParameter(TypeName.INT, "minInterval")
        .addCode(body.build())
        .build();
  }
}
