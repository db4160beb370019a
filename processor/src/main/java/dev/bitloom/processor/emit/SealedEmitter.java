package dev.bitloom.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.processor.model.Records.Listed;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/**
 * Emits, into the family's class, the sealed reader and writer for both bit orders, and their
 * factories.
 */
record SealedEmitter(ClassScope scope) {
  void addTo(TypeSpec.Builder family) {
    Optional<ParameterSpec> source =
        Optional.of(
            ParameterSpec.builder(Types.named("BitSource"), "source")
                .addJavadoc("the bytes to read\n")
                .build());
    Optional<ParameterSpec> out =
        Optional.of(
            ParameterSpec.builder(Types.named("OutputStream"), "out")
                .addJavadoc("the stream; it needs no buffer\n")
                .build());
    family
        .addType(sealed("Reader", false).addMethod(constructor(source, ", true")).build())
        .addType(
            sealed("Writer", true)
                .addMethod(constructor(out, ""))
                .addMethod(constructor(Optional.empty(), ""))
                .build())
        .addMethod(factory("Reader", "at the first bit of a source", source))
        .addMethod(factory("Writer", "to a stream", out))
        .addMethod(factory("Writer", "to memory, for its {@code toByteArray}", Optional.empty()));
  }

  private TypeSpec.Builder sealed(String kind, boolean writes) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(scope.types().sealed(kind))
            .addJavadoc(
                "$L the $L family's codes in either endianness.\n",
                writes ? "Writes" : "Reads",
                scope.family().name())
            .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT, Modifier.STATIC, Modifier.SEALED)
            .superclass(Types.named("Bit" + kind));
    for (BitOrder order : BitOrder.values()) {
      type.addPermittedSubclass(scope.types().generated(order.prefix() + kind));
    }
    for (NamedCode code : scope.family().codes()) {
      for (Call call : Call.values()) {
        if (call.writes() == writes && call.serves(code)) {
          type.addMethod(call.declare(code).addModifiers(Modifier.ABSTRACT).build());
        }
      }
    }
    for (Listed record : scope.family().records().listed()) {
      for (RecordCall call :
          writes ? List.of(RecordCall.WRITE) : List.of(RecordCall.READ, RecordCall.SKIP)) {
        type.addMethod(call.declare(scope, record).addModifiers(Modifier.ABSTRACT).build());
      }
    }
    return type;
  }

  private static MethodSpec constructor(Optional<ParameterSpec> first, String more) {
    MethodSpec.Builder method = MethodSpec.constructorBuilder();
    first.ifPresent(parameter -> method.addParameter(parameter.type(), parameter.name()));
    return method
        .addParameter(Types.named("Endianness"), "endianness")
        .addStatement(
            "super($Lendianness$L)",
            first.map(parameter -> parameter.name() + ", ").orElse(""),
            more)
        .build();
  }

  private MethodSpec factory(String kind, String where, Optional<ParameterSpec> first) {
    String lower = kind.toLowerCase(Locale.ROOT);
    String rest = kind + "(" + first.map(ParameterSpec::name).orElse("") + ")";
    Body body =
        scope
            .body()
            .when(
                "#Objects.requireNonNull(endianness) == #Endianness.BIG",
                "return new #OwnBigEndian",
                rest)
            .add("return new #OwnLittleEndian", rest);
    MethodSpec.Builder method =
        ClassScope.publicMethod(lower)
            .addModifiers(Modifier.STATIC)
            .addJavadoc("Starts a $L $L.\n\n", lower, where);
    first.ifPresent(
        parameter ->
            method
                .addParameter(parameter.type(), parameter.name())
                .addJavadoc("@param $L $L", parameter.name(), parameter.javadoc()));
    return method
        .addParameter(Types.named("Endianness"), "endianness")
        .addJavadoc("@param endianness the order of the bits\n@return the $L\n", lower)
        .returns(scope.types().sealed(kind))
        .addCode(body.build())
        .build();
  }
}
