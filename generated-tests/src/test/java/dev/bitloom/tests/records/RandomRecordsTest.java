package dev.bitloom.tests.records;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.CodecFamily.Tables;
import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.TraceEvent;
import dev.bitloom.bits.TracingWriter;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.records.PlainRecords.Invalid;
import dev.bitloom.tests.records.PlainRecords.Origin;
import dev.bitloom.tests.records.PlainRecords.Type;
import dev.bitloom.tests.support.Compilation;
import dev.bitloom.tests.support.Exhaustive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** After a change to an emitter, run this with {@code -Dbitloom.rounds=20} too. */
class RandomRecordsTest {
  /** HotSpot compiles no method with more bytes. */
  private static final int HUGE_METHOD = 8000;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  @Exhaustive
  void randomDeclarationsAgreeWithThePlainModel(Tables tables) throws Exception {
    for (int round = 0; round < Integer.getInteger("bitloom.rounds", 1); round++) {
      RandomDeclarations declared = new RandomDeclarations(3L * round + tables.ordinal(), 18, 200);
      Compilation compilation =
          compile(declared.source("trace = true, tables = CodecFamily.Tables." + tables));
      try (URLClassLoader loader = compilation.loader()) {
        for (Type type : declared.listed) {
          for (Endianness order : Endianness.values()) {
            new Check(loader, type, order, new Random(round)).run();
          }
        }
      }
    }
  }

  @Test
  @Exhaustive
  void theLargestDeclarationsStayWithinWhatIsCompiled() throws Exception {
    compile(
        """
        import dev.bitloom.*; import dev.bitloom.fields.*;
        @CodecFamily(name = "R", tables = CodecFamily.Tables.ALWAYS, records = {Wide.class, Any.class}, codes = {
          @Code(name = "a", selector = "omega", sizes = {3, 5, 7}), @Code(name = "b", selector = "a", sizes = {3, 5, 7}),
          @Code(name = "c", selector = "b", sizes = {3, 5, 7}),
          @Code(name = "d", selector = "c", sizes = {3, 5, 7}, sign = Code.Sign.POSITIVE_FIRST)}) interface D {}
        record Wide(%s) {}
        @Tag("d") sealed interface Any {}
        @Case({%s}) record Most(@Tag long tag) implements Any {}
        %s"""
            .formatted(
                repeated(254, "@Coded(\"d\") int f%d", ", "),
                repeated(257, "(1L << 40) + 2 * %d", ", "),
                repeated(255, "@Case(%1$d * 1000) record C%1$d() implements Any {}", "\n")));
  }

  private static String repeated(int count, String pattern, String separator) {
    return String.join(separator, IntStream.range(0, count).mapToObj(pattern::formatted).toList());
  }

  private Compilation compile(String source) throws Exception {
    Compilation compilation =
        new Compilation(folder)
            .source("D.java", source)
            .options(List.of("-Xlint:all,-auxiliaryclass"))
            .succeeds();
    try (Stream<Path> files = Files.walk(compilation.classes())) {
      for (Path file :
          files
              .filter(each -> each.toString().matches(".*(Endian(Reader|Writer)|Family)\\.class"))
              .toList()) {
        ClassNode node = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(node, 0);
        for (MethodNode method : node.methods) {
          CodeSizeEvaluator size = new CodeSizeEvaluator(null);
          method.accept(size);
          assertTrue(
              size.getMaxSize() < HUGE_METHOD,
              method.name + " has " + size.getMaxSize() + " bytes");
        }
      }
    }
    return compilation;
  }

  private record Check(ClassLoader loader, Type type, Endianness order, Random random) {
    void run() throws Exception {
      BitWriter plain = new BitWriter(order);
      List<Object> expected = new ArrayList<>();
      while (expected.size() < 300 && plain.writtenBits() < 100_000) {
        expected.add(type.take(new Origin(null, plain, random), Map.of(), ""));
      }
      byte[] bytes = plain.toByteArray();
      List<Object> values = readAll(create("Reader", BitSource.of(bytes)), expected);
      readAll(create("Reader", BitSource.of(new ByteArrayInputStream(bytes))), expected);
      List<TraceEvent> reads = new ArrayList<>();
      readAll(
          create("TracingReader", BitSource.of(bytes), (Consumer<TraceEvent>) reads::add),
          expected);

      ByteArrayOutputStream stream = new ByteArrayOutputStream();
      List<TraceEvent> writes = new ArrayList<>();
      TracingWriter<?> traced =
          (TracingWriter<?>) create("TracingWriter", (Consumer<TraceEvent>) writes::add);
      try (BitWriter out = (BitWriter) create("Writer", stream)) {
        for (Object value : values) {
          long start = out.writtenBits();
          call(out, "write", value);
          call(traced, "write", value);
          if (start % 8 == 0) {
            assertEquals(
                out.writtenBits() - start, call(loader.loadClass("random.RFamily"), "", value));
          }
        }
      }
      assertArrayEquals(bytes, stream.toByteArray(), type.java());
      assertArrayEquals(bytes, traced.toByteArray(), type.java());
      assertEquals(reads.toString().replace(": read ", ": write "), writes.toString());
      BitReader skipping = (BitReader) create("Reader", BitSource.of(bytes));
      call(skipping, "skip", (long) values.size());
      assertEquals(plain.writtenBits(), skipping.position());
      for (int i = 0; i < 150 && bytes.length > 0; i++) {
        damage(
            Arrays.copyOf(
                bytes, 1 + random.nextInt(Math.min(bytes.length, i % 2 == 0 ? 30 : 3000))));
      }
    }

    private List<Object> readAll(Object reader, List<Object> expected) throws Exception {
      List<Object> values = new ArrayList<>();
      for (Object each : expected) {
        values.add(call(reader, "read"));
        assertEquals(each, spell(values.get(values.size() - 1)));
      }
      return values;
    }

    /** Both must read the same records from any bits, and then fail in the same field. */
    private void damage(byte[] bytes) throws Exception {
      for (int flips = random.nextInt(4); flips > 0; flips--) {
        bytes[random.nextInt(bytes.length)] ^=
            (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
      }
      BitReader plain = new BitReader(BitSource.of(bytes), order);
      BitReader reader =
          (BitReader)
              create(
                  "Reader",
                  random.nextBoolean()
                      ? BitSource.of(bytes)
                      : BitSource.of(new ByteArrayInputStream(bytes)));
      try {
        for (int i = 0; i < 300; i++) {
          Object expected =
              type.take(new Origin(plain, null, null), Map.of(), "t" + type.java().substring(1));
          assertEquals(expected, spell(call(reader, "read")));
          assertEquals(plain.position(), reader.position());
        }
      } catch (Invalid invalid) {
        MalformedDataException e =
            assertThrows(MalformedDataException.class, () -> call(reader, "read"));
        String path = e.field().orElseThrow().replaceFirst("\\.(count|tag)$", "");
        // A count that the data cannot hold is refused before any of its elements.
        assertTrue(
            e.getMessage().contains("the count is")
                ? invalid.getMessage().startsWith(path)
                : invalid.getMessage().equals(path),
            invalid + " / " + e);
        assertEquals(null, e.getCause());
      }
    }

    private Object create(String kind, Object... arguments) throws Exception {
      Class<?>[] types =
          Stream.of(arguments)
              .map(
                  each ->
                      each instanceof BitSource
                          ? BitSource.class
                          : each instanceof OutputStream ? OutputStream.class : Consumer.class)
              .toArray(Class<?>[]::new);
      return loader
          .loadClass("random.R" + (order == Endianness.BIG ? "Big" : "Little") + "Endian" + kind)
          .getConstructor(types)
          .newInstance(arguments);
    }

    private Object call(Object target, String verb, Object... arguments) throws Exception {
      Class<?> record = loader.loadClass("random." + type.java());
      Method method =
          target instanceof Class<?> family
              ? family.getMethod("t" + type.java().substring(1) + "Length", record)
              : target
                  .getClass()
                  .getMethod(
                      verb + type.java(),
                      Stream.of(arguments)
                          .map(each -> each instanceof Long ? long.class : record)
                          .toArray(Class<?>[]::new));
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw (Exception) e.getCause();
      }
    }
  }

  private static Object spell(Object value) throws Exception {
    List<Object> parts = new ArrayList<>();
    if (value instanceof Record) {
      for (var component : value.getClass().getRecordComponents()) {
        component.getAccessor().setAccessible(true);
        parts.add(spell(component.getAccessor().invoke(value)));
      }
      return value.getClass().getSimpleName() + parts;
    } else if (value instanceof List<?> list) {
      return spell(list.toArray());
    } else if (value != null && value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        parts.add(spell(Array.get(value, i)));
      }
      return parts;
    } else if (value instanceof Float real) {
      return Float.floatToRawIntBits(real);
    } else if (value instanceof Double real) {
      return Double.doubleToRawLongBits(real);
    } else if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (value instanceof Character letter) {
      return (int) letter;
    }
    return value instanceof Enum<?> constant ? constant.ordinal() : value;
  }
}
