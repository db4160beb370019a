package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.ClassScope.LONGS;
import static dev.bitloom.processor.emit.ClassScope.publicMethod;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.bitloom.processor.model.NamedCode;
import java.util.function.Consumer;
import javax.lang.model.element.Modifier;

/** Emits the tracing reader and writer, which wrap the plain ones and leave them unchanged. */
final class TraceEmitter {
  private static final String RUNTIME = "dev.bitloom.bits";
  private static final TypeName LOG =
      ParameterizedTypeName.get(
          ClassName.get(Consumer.class),
          WildcardTypeName.supertypeOf(ClassName.get(RUNTIME, "TraceEvent")));

  private final ClassScope scope;

  TraceEmitter(ClassScope scope) {
    this.scope = scope;
  }

  TypeSpec reader() {
    ClassName plain = plain("Reader");
    TypeSpec.Builder type =
        wrapper("Reader")
            .addMethod(
                constructor("Starts at the first bit.\n\n@param source the bytes to read\n")
                    .addParameter(Types.named("BitSource"), "source")
                    .addParameter(LOG, "log")
                    .addStatement("super(source, $T::new, log)", plain)
                    .build());
    for (NamedCode code : scope.family().codes()) {
      String name = "read" + code.upperName();
      CodeBlock read = CodeBlock.of("$S, $T::$L", code.name(), plain, name);
      type.addMethod(
          method(name, "Reads and logs a value", code)
              .addJavadoc("@return the value\n")
              .returns(TypeName.LONG)
              .addStatement("return traceRead($L)", read)
              .build());
      type.addMethod(
          run(method(name, "Reads and logs a run of values", code), "into")
              .addStatement("traceRead($L, into, from, count)", read)
              .build());
      type.addMethod(
          method("skip" + code.upperName(), "Moves past and logs values", code)
              .addJavadoc("@param count how many\n")
              .addParameter(TypeName.LONG, "count")
              .addStatement("traceSkip($L, count)", read)
              .build());
    }
    return type.build();
  }

  TypeSpec writer() {
    ClassName plain = plain("Writer");
    TypeSpec.Builder type =
        wrapper("Writer")
            .addMethod(
                constructor("Writes to a stream.\n\n@param out the stream; it needs no buffer\n")
                    .addParameter(Types.named("OutputStream"), "out")
                    .addParameter(LOG, "log")
                    .addStatement("super(new $T(out), log)", plain)
                    .build())
            .addMethod(
                constructor("Writes to memory, for {@link #toByteArray}.\n\n")
                    .addParameter(LOG, "log")
                    .addStatement("super(new $T(), log)", plain)
                    .build());
    for (NamedCode code : scope.family().codes()) {
      String name = "write" + code.upperName();
      CodeBlock write = CodeBlock.of("$S, $T::$L", code.name(), plain, name);
      CodeBlock length =
          CodeBlock.of("$T::$LLength", scope.types().generated("Family"), code.lowerName());
      type.addMethod(
          method(name, "Writes and logs a value", code)
              .addJavadoc("@param value the value\n")
              .addParameter(TypeName.LONG, "value")
              .addStatement("traceWrite($L, value)", write)
              .build());
      type.addMethod(
          run(method(name, "Writes and logs a run of values", code), "values")
              .addStatement("traceWrite($L, $L, values, from, count)", write, length)
              .build());
    }
    return type.build();
  }

  private ClassName plain(String kind) {
    return scope.types().generated(scope.order().prefix() + kind);
  }

  private TypeSpec.Builder wrapper(String kind) {
    return TypeSpec.classBuilder(plain("Tracing" + kind))
        .addJavadoc("Does what {@link $T} does, and logs each operation.\n", plain(kind))
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .superclass(
            ParameterizedTypeName.get(ClassName.get(RUNTIME, "Tracing" + kind), plain(kind)));
  }

  private static MethodSpec.Builder constructor(String doc) {
    return MethodSpec.constructorBuilder()
        .addJavadoc(doc + "@param log is given each operation\n")
        .addModifiers(Modifier.PUBLIC);
  }

  private static MethodSpec.Builder method(String name, String summary, NamedCode code) {
    return publicMethod(name).addJavadoc("$L in {@code $L}.\n\n", summary, code.name());
  }

  private static MethodSpec.Builder run(MethodSpec.Builder method, String array) {
    return method
        .addJavadoc("@param $L the array\n@param from the index of the first\n", array)
        .addJavadoc("@param count how many\n")
        .addParameter(LONGS, array)
        .addParameter(TypeName.INT, "from")
        .addParameter(TypeName.INT, "count");
  }
}
