package dev.bitloom.processor.emit;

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
      type.addMethod(Call.READ.declare(code).addStatement("return traceRead($L)", read).build())
          .addMethod(
              Call.READ_LONGS
                  .declare(code)
                  .addStatement("traceRead($L, into, from, count)", read)
                  .build())
          .addMethod(Call.SKIP.declare(code).addStatement("traceSkip($L, count)", read).build())
          .addMethods(new ChunkEmitter(scope, code, true).reads());
    }
    RecordReadEmitter.addTo(type, scope, RecordReadEmitter.Mode.TRACED);
    return scope.finish(type);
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
      type.addMethod(Call.WRITE.declare(code).addStatement("traceWrite($L, value)", write).build())
          .addMethod(
              Call.WRITE_LONGS
                  .declare(code)
                  .addStatement("traceWrite($L, $L, values, from, count)", write, length)
                  .build())
          .addMethods(new ChunkEmitter(scope, code, true).writes());
    }
    RecordWriteEmitter.addTo(type, scope, RecordWriteEmitter.Mode.TRACED);
    return scope.finish(type);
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
}
