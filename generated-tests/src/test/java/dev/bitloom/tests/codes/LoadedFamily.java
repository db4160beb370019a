package dev.bitloom.tests.codes;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.Family;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.testing.CodeChecks;
import dev.bitloom.testing.CodeChecks.Reading;
import dev.bitloom.testing.CodeChecks.Writing;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A generated family, reached by reflection. The prefix is its package and name. */
record LoadedFamily(ClassLoader loader, String prefix) {
  Map<String, CodeDefinition> codes() {
    return ((Family) call(() -> type("Family").getField("INSTANCE").get(null))).codes();
  }

  /** Runs every check of every code, and describes those that fail. */
  List<String> failures() throws Exception {
    // Threads of their own also give the many expected exceptions short stacks to record.
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      List<Future<List<String>>> results = new ArrayList<>();
      for (String name : codes().keySet()) {
        for (Endianness order : Endianness.values()) {
          results.add(threads.submit(() -> failures(name, order)));
        }
      }
      List<String> failures = new ArrayList<>();
      for (Future<List<String>> result : results) {
        failures.addAll(result.get());
      }
      return failures;
    } finally {
      threads.shutdownNow();
    }
  }

  private List<String> failures(String name, Endianness order) throws Exception {
    CodeDefinition code = codes().get(name);
    List<String> failures = new ArrayList<>();
    CodeChecks.of(code, order, reading(name, order), writing(name, order))
        .forEach(
            (title, check) -> {
              try {
                check.run();
              } catch (AssertionError | RuntimeException e) {
                failures.add("%s = %s, %s, %s: %s".formatted(name, code, order, title, e));
              }
            });
    return failures;
  }

  Reading<BitReader> reading(String name, Endianness order) throws Exception {
    Class<?> type = type(part(order) + "Reader");
    String upper = named(name).upperName();
    Method single = type.getMethod("read" + upper);
    Method bulk = type.getMethod("read" + upper, long[].class, int.class, int.class);
    Method skip = type.getMethod("skip" + upper, long.class);
    return new Reading<>(
        source -> (BitReader) call(() -> type.getConstructor(BitSource.class).newInstance(source)),
        reader -> (Long) call(() -> single.invoke(reader)),
        (reader, into, from, count) -> call(() -> bulk.invoke(reader, into, from, count)),
        (reader, count) -> call(() -> skip.invoke(reader, count)));
  }

  Writing<BitWriter> writing(String name, Endianness order) throws Exception {
    Class<?> type = type(part(order) + "Writer");
    String upper = named(name).upperName();
    Method single = type.getMethod("write" + upper, long.class);
    Method bulk = type.getMethod("write" + upper, long[].class, int.class, int.class);
    Method length = type("Family").getMethod(named(name).lowerName() + "Length", long.class);
    return new Writing<>(
        () -> (BitWriter) call(() -> type.getConstructor().newInstance()),
        (writer, value) -> call(() -> single.invoke(writer, value)),
        (writer, values, from, count) -> call(() -> bulk.invoke(writer, values, from, count)),
        value -> (Integer) call(() -> length.invoke(null, value)));
  }

  private NamedCode named(String name) {
    return new NamedCode(name, codes().get(name));
  }

  private static String part(Endianness order) {
    return order == Endianness.BIG ? "BigEndian" : "LittleEndian";
  }

  private Class<?> type(String suffix) throws ClassNotFoundException {
    return loader.loadClass(prefix + suffix);
  }

  private static Object call(Callable<Object> call) {
    try {
      return call.call();
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
