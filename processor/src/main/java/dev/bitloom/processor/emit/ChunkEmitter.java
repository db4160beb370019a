package dev.bitloom.processor.emit;

import com.palantir.javapoet.MethodSpec;
import dev.bitloom.processor.model.NamedCode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Emits the methods for runs of {@code int}s and for ascending runs, which go through the one for
 * {@code long}s.
 */
record ChunkEmitter(ClassScope scope, NamedCode code, boolean tracing) {
  static final String IF_FEW = "if (#BulkChunks.areFew(from, count, into.length))";
  static final String EACH_OF_FEW = "for (int i = 0; i < count; i++)";

  private static final String EACH_CHUNK =
      "for (int done = 0; done < count; done += chunks.size(count, done))";

  List<MethodSpec> reads() {
    return methods(false, this::read);
  }

  List<MethodSpec> writes() {
    return methods(true, this::write);
  }

  private List<MethodSpec> methods(boolean writes, Function<Call, Body> bodies) {
    List<MethodSpec> methods = new ArrayList<>();
    for (Call call : Call.values()) {
      if (call.isDerived() && call.writes() == writes && call.serves(code)) {
        Body body = call.ascends() && !call.hasStep() ? withStepOfOne(call) : bodies.apply(call);
        methods.add(
            tracing
                ? call.declare(code).addCode(body.build()).build()
                : call.implement(code, body));
      }
    }
    return methods;
  }

  private Body withStepOfOne(Call call) {
    String start = call.writes() ? "write%sAscending(values" : "read%sAscending(into";
    return scope.body().add(start.formatted(code.upperName()), ", from, count, previous, 1)");
  }

  private Body begin(Call call) {
    return call.hasStep() ? scope.body().add("#BulkChunks.checkStep(step)") : scope.body();
  }

  private Body read(Call call) {
    String read = "read" + code.upperName();
    String reader = tracing ? "plain()" : "this";
    Body body = begin(call).open(IF_FEW).open(EACH_OF_FEW);
    String value = read + "()";
    if (call.ascends()) {
      body.add("previous = #BulkChunks.ascend(previous, ", value, ", step, ", reader, ")");
      value = "previous";
    }
    if (call == Call.READ_STEPPED_LONGS) {
      body.add("into[from + i] = previous").close().orElse().add(read, "(into, from, count)");
      return body.add("#BulkChunks.accumulate(into, from, count, previous, step, ", reader, ")")
          .close();
    }
    body.add("into[from + i] = #BulkChunks.toInt(", value, ", from + i, ", reader, ")")
        .close()
        .orElse();
    return body.add("#BulkChunks chunks = chunks()")
        .add("long[] chunk = chunks.prepare(from, count, into.length)")
        .open(EACH_CHUNK)
        .add(read, "(chunk, 0, chunks.size(count, done))")
        .add(
            "chunks.narrow(into, from, count, done, ",
            call.ascends() ? "previous, step, " : "",
            reader,
            ")")
        .close()
        .close();
  }

  private Body write(Call call) {
    String run =
        "(chunk, 0, chunks.widen(values, from, count, done"
            + (call.ascends() ? ", previous, step))" : "))");
    Body body =
        begin(call)
            .add("#BulkChunks chunks = chunks()")
            .add("long[] chunk = chunks.prepare(from, count, values.length)")
            .open("if (count > chunk.length)")
            .open(EACH_CHUNK)
            .add(BulkWriteEmitter.vetting(code), run)
            .close()
            .close();
    BulkWriteEmitter.beginRun(body).open(EACH_CHUNK).add("write", code.upperName(), run).close();
    return BulkWriteEmitter.endRun(body);
  }
}
