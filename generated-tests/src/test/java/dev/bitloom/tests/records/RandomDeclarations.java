package dev.bitloom.tests.records;

import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.tests.records.PlainRecords.Choice;
import dev.bitloom.tests.records.PlainRecords.Field;
import dev.bitloom.tests.records.PlainRecords.Many;
import dev.bitloom.tests.records.PlainRecords.Numeric;
import dev.bitloom.tests.records.PlainRecords.Struct;
import dev.bitloom.tests.records.PlainRecords.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Seeded records and choices, as source and as their plain meaning. */
final class RandomDeclarations {
  /** The first few hold every count and tag. */
  private static final List<String> CODES =
      List.of(
          "gamma",
          "leb128",
          "rice(2)",
          "delta",
          "omega",
          "zeta(3)",
          "vlq",
          "vbyteLe",
          "uint64",
          "fibonacci",
          "unary",
          "positiveFirst(gamma)",
          "negativeFirst(leb128)",
          "table(1,3,3,3,3)",
          "table(2,0,2,0,14,2)",
          "minimalBinary(5)",
          "widths(bits(2),[6,14,30,62])",
          "buckets(table(1,2,0,2),[1,3,4,100],1)");

  private static final int FOR_COUNTS = 5;
  private static final List<String> INTEGERS =
      List.of("byte", "short", "char", "int", "int", "long", "long");

  final List<Type> listed = new ArrayList<>();
  private final List<Type> small = new ArrayList<>();
  private final StringBuilder source = new StringBuilder();
  private final Random random;
  private int types;

  RandomDeclarations(long seed, int count, int largest) {
    random = new Random(seed);
    for (int i = 0; i < count; i++) {
      Type type =
          i % 4 == 3
              ? choice()
              : struct("", "", i == count - 2 ? largest : random.nextInt(14), false);
      listed.add(type);
      if (i < 4) {
        small.add(type);
      }
    }
  }

  String source(String options) {
    List<String> codes =
        CODES.stream()
            .map(code -> "@Code(name = \"%s\", alias = \"%s\")".formatted(name(code), code))
            .toList();
    return """
        package random;
        import dev.bitloom.*; import dev.bitloom.fields.*; import java.util.List;
        @CodecFamily(name = "R", %s, codes = {%s}, records = {%s}) interface D {}
        enum Three { A, B, C }
        %s"""
        .formatted(
            options,
            String.join(", ", codes),
            listed.stream().map(type -> type.java() + ".class").collect(Collectors.joining(", ")),
            source);
  }

  private static String name(String code) {
    return "code" + CODES.indexOf(code);
  }

  private Choice choice() {
    String name = "T" + types++;
    String code = CODES.get(random.nextInt(FOR_COUNTS));
    boolean fixed = random.nextBoolean();
    source.append(
        "@Tag(\"%s\") sealed interface %s {}\n".formatted(fixed ? "bits(3)" : name(code), name));
    Map<Long, Struct> cases = new LinkedHashMap<>();
    for (long tag = random.nextInt(2); tag < 7; tag += 2 + random.nextInt(2)) {
      boolean keeps = random.nextBoolean();
      Struct struct =
          struct(
              "@Case({" + tag + (keeps ? ", " + (tag + 1) : "") + "}) ",
              " implements " + name,
              random.nextInt(5),
              keeps);
      cases.put(tag, struct);
      cases.put(keeps ? tag + 1 : tag, struct);
    }
    return new Choice(name, RuntimeCode.parse(fixed ? "bits(3)" : code), cases);
  }

  private Struct struct(String before, String after, int size, boolean keepsTag) {
    String name = "T" + types++;
    List<Field> fields = new ArrayList<>();
    List<String> declared = new ArrayList<>();
    List<Field> numbers = new ArrayList<>();
    StringBuilder methods = new StringBuilder();
    if (keepsTag) {
      fields.add(new Field("kept", null, false, null));
      declared.add("@Tag int kept");
    }
    Field condition = null;
    for (int i = 0, slots = 0; i < size; i++) {
      Field earlier = numbers.isEmpty() ? null : numbers.get(random.nextInt(numbers.size()));
      condition = random.nextInt(6) == 0 ? earlier : random.nextBoolean() ? condition : null;
      Type type;
      do {
        type = type(earlier, methods, i);
        // A constructor has at most 255 slots, and a long takes two.
      } while (type.java().matches("long|double") && slots++ > 250 - size);
      Field field =
          new Field(
              "f" + i, type, random.nextInt(12) == 0, condition == null ? null : condition.name());
      String when = "";
      if (condition != null && condition.type().java().equals("boolean")) {
        when = "@When(\"" + condition.name() + "\") ";
      } else if (condition != null) {
        when = "@When(\"odd" + condition.name() + "\") ";
        String method =
            "static boolean odd%1$s(long %1$s) { return (%1$s & 1) != 0; }\n"
                .formatted(condition.name());
        methods.append(methods.indexOf(method) < 0 ? method : "");
      }
      declared.add(
          (field.aligned() ? "@Align " : "")
              + when
              + type.annotations()
              + " "
              + type.java()
              + " "
              + field.name());
      fields.add(field);
      if (type.java().equals("boolean") || INTEGERS.contains(type.java())) {
        numbers.add(field);
      }
    }
    source.append(
        "%srecord %s(\n%s)%s {\n%s}\n"
            .formatted(before, name, String.join(",\n", declared), after, methods));
    return new Struct(name, fields);
  }

  private Type type(Field given, StringBuilder methods, int index) {
    String earlier = given == null || given.type().java().equals("boolean") ? null : given.name();
    int kind = random.nextInt(14);
    Type single =
        kind < 2 && !small.isEmpty()
            ? small.get(random.nextInt(small.size()))
            : numeric(earlier, methods, kind == 2 || kind == 3);
    if (kind == 1 || kind > 5 || kind == 2) {
      return single;
    }
    Type element = kind == 4 && random.nextInt(3) == 0 ? null : single;
    String java =
        element == null
            ? "String"
            : element.java().matches("[a-z]+") || random.nextBoolean()
                ? element.java() + "[]"
                : "List<" + element.java() + ">";
    String own = element == null ? "" : element.annotations();
    int most = element instanceof Numeric || element == null ? PlainRecords.MAX_COUNT : 3;
    if (earlier != null && random.nextInt(3) == 0) {
      String method = "count" + index + "x" + methods.length();
      methods.append("static long %s(long %2$s) { return %2$s & 3; }\n".formatted(method, earlier));
      return new Many(java, "@Count(of = \"" + method + "\") " + own, element, null, earlier, 0);
    } else if (random.nextInt(3) == 0) {
      int count = random.nextInt(most);
      return new Many(java, "@Count(" + count + ") " + own, element, null, null, count);
    }
    String code = CODES.get(random.nextInt(FOR_COUNTS));
    Numeric count = new Numeric("long", "", 64, 0, most, RuntimeCode.parse(code), 0, false, null);
    return new Many(
        java,
        "@Count(code = \"%s\", max = %d) %s".formatted(name(code), most, own),
        element,
        count,
        null,
        0);
  }

  private Numeric numeric(String earlier, StringBuilder methods, boolean boxed) {
    int kind = random.nextInt(14);
    if (kind < 2) {
      return new Numeric(boxed ? "Boolean" : "boolean", "", 1, 0, 1, null, 1, false, null);
    } else if (kind == 2) {
      boolean wide = random.nextBoolean();
      long min = wide ? Long.MIN_VALUE : Integer.MIN_VALUE;
      return new Numeric(
          wide ? "double" : "float",
          "",
          wide ? 64 : 32,
          min,
          ~min,
          null,
          wide ? 64 : 32,
          true,
          null);
    } else if (kind == 3) {
      return random.nextBoolean()
          ? new Numeric("Three", "@Bits(2)", 32, 0, 2, null, 2, false, null)
          : new Numeric(
              "Three", "@Coded(\"code0\")", 32, 0, 2, RuntimeCode.parse("gamma"), 0, false, null);
    }
    String primitive = INTEGERS.get(random.nextInt(INTEGERS.size()));
    int size = Map.of("byte", 8, "short", 16, "char", 16, "int", 32, "long", 64).get(primitive);
    String java =
        !boxed
            ? primitive
            : Map.of(
                    "byte",
                    "Byte",
                    "short",
                    "Short",
                    "char",
                    "Character",
                    "int",
                    "Integer",
                    "long",
                    "Long")
                .get(primitive);
    long min = primitive.equals("char") ? 0 : -1L << (size - 1);
    long max = primitive.equals("char") ? 0xFFFF : ~min;
    boolean signed = min < 0 && random.nextInt(3) == 0;
    if (kind < 9) {
      String code = CODES.get(random.nextInt(CODES.size()));
      return new Numeric(
          java,
          "@Coded(\"" + name(code) + "\")",
          size,
          min,
          max,
          RuntimeCode.parse(code),
          0,
          false,
          null);
    } else if (kind == 9 && earlier != null) {
      String method = "width" + methods.length();
      methods.append(
          "static int %s(long %2$s) { return (int) (%2$s & 63) %% %3$d; }\n"
              .formatted(method, earlier, size + 1));
      return new Numeric(
          java,
          "@Bits(of = \"%s\", signed = %b)".formatted(method, signed),
          size,
          min,
          max,
          null,
          0,
          signed,
          earlier);
    }
    int width = random.nextInt(5) == 0 ? size : random.nextInt(size + 1);
    boolean constant = width > 2 && random.nextInt(12) == 0;
    return new Numeric(
        java,
        "@Bits(value = %d, signed = %b%s)"
            .formatted(width, signed, constant ? ", constant = 3" : ""),
        size,
        constant ? 3 : min,
        constant ? 3 : max,
        null,
        width,
        signed,
        null);
  }
}
