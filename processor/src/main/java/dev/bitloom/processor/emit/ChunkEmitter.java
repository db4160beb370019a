package dev.bitloom.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import dev.bitloom.processor.model.NamedCode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/**
 * Emits the methods for runs of {@code int}s and for ascending runs, which go through the one for
 * {@code long}s.
 */
record ChunkEmitter(ClassScope scope, NamedCode code, boolean tracing) {
  private static final String EACH_CHUNK =
      "for (int done = 0; done < count; done += chunks.size(count, done))";

  static FieldSpec field() {
    ClassName type = Types.named("BulkChunks");
    return FieldSpec.builder(type, "chunks", Modifier.PRIVATE, Modifier.FINAL)
        .initializer("new $T()", type)
        .build();
  }

  List<MethodSpec> reads() {
    return methods(this::read, Call.READ_INTS, Call.READ_ASCENDING_LONGS, Call.READ_ASCENDING_INTS);
  }

  List<MethodSpec> writes() {
    return methods(
        this::write, Call.WRITE_INTS, Call.WRITE_ASCENDING_LONGS, Call.WRITE_ASCENDING_INTS);
  }

  private List<MethodSpec> methods(Function<Call, Body> bodies, Call... calls) {
    return Arrays.stream(calls)
        .filter(call -> call.serves(code))
        .map(
            call ->
                tracing
                    ? call.declare(code).addCode(bodies.apply(call).build()).build()
                    : call.implement(code, bodies.apply(call)))
        .toList();
  }

  private Body read(Call call) {
    String read = "read" + code.upperName();
    String reader = tracing ? "plain()" : "this";
    if (call == Call.READ_ASCENDING_LONGS) {
      return scope
          .body()
          .add(read, "(into, from, count)")
          .add("#BulkChunks.accumulate(into, from, count, previous, ", reader, ")");
    }
    return scope
        .body()
        .add("long[] chunk = chunks.prepare(from, count, into.length)")
        .open(EACH_CHUNK)
        .add(read, "(chunk, 0, chunks.size(count, done))")
        .add(
            "chunks.narrow(into, from, count, done, ",
            call.ascends() ? "previous, " : "",
            reader,
            ")")
        .close();
  }

  private Body write(Call call) {
    String run =
        "(chunk, 0, chunks.widen(values, from, count, done"
            + (call.ascends() ? ", previous))" : "))");
    return scope
        .body()
        .add("long[] chunk = chunks.prepare(from, count, values.length)")
        .open("if (count > chunk.length)")
        .open(EACH_CHUNK)
        .add(BulkWriteEmitter.vetting(code), run)
        .close()
        .close()
        .open(EACH_CHUNK)
        .add("write", code.upperName(), run)
        .close();
  }
}
