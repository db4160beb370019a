package dev.bitloom.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.FamilyModel;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.processor.model.Records.Listed;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Emits a JUnit Jupiter class that hands each code's methods to {@code CodeChecks}. */
final class TestEmitter {
  private static final String JUPITER = "org.junit.jupiter.api";
  private static final ClassName DYNAMIC_TEST = ClassName.get(JUPITER, "DynamicTest");
  private static final ClassName CHECKS = ClassName.get("dev.bitloom.testing", "CodeChecks");
  private static final TypeName TESTS =
      ParameterizedTypeName.get(ClassName.get(Stream.class), DYNAMIC_TEST);
  private static final String FACTORY =
      """
      return tests($checks:T.of(
      $family:T.INSTANCE.codes().get($name:S),
      $endianness:T.$order:L,
      new $checks:T.Reading<$reader:T>(
          $reader:T::new,
          $reader:T::read$upper:L,
          $reader:T::read$upper:L,
          $reader:T::skip$upper:L),
      new $checks:T.Writing<$writer:T>(
          $writer:T::new,
          $writer:T::write$upper:L,
          $writer:T::write$upper:L,
          $family:T::$lower:LLength)\
      """;

  private static final String ASCENDING =
      ",\n$reader:T::read$upper:LAscending,\n$writer:T::write$upper:LAscending";

  private static final String RECORD =
      """
      new #RecordChecks<%1$s, #Own%2$sReader, #Own%2$sWriter>(
          #Own%2$sReader::new,
          #Own%2$sReader::read%3$s,
          #Own%2$sReader::skip%3$s,
          #Own%2$sWriter::new,
          #Own%2$sWriter::write%3$s,
          #OwnFamily::%4$sLength).on(sampler.fields, sampler::read%3$s)""";

  private final FamilyModel family;
  private final ClassScope scope;
  private final Types types;

  TestEmitter(FamilyModel family) {
    this.family = family;
    this.scope = new ClassScope(family, BitOrder.BIG);
    this.types = scope.types();
  }

  TypeSpec emit() {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(types.generated("GeneratedTest"))
            .addJavadoc("Checks the $L family against its definitions.\n", family.name())
            .addModifiers(Modifier.FINAL);
    for (NamedCode code : family.codes()) {
      for (BitOrder order : BitOrder.values()) {
        type.addMethod(factory(code, order));
      }
    }
    for (Listed record : family.records().listed()) {
      for (BitOrder order : BitOrder.values()) {
        type.addMethod(factory(record, order));
      }
    }
    if (!family.records().listed().isEmpty()) {
      TypeSpec.Builder sampler =
          TypeSpec.classBuilder("Sampler_")
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
      RecordReadEmitter.addTo(sampler, scope, RecordReadEmitter.Mode.SAMPLED);
      type.addType(sampler.build());
    }
    type.addMethod(
        MethodSpec.methodBuilder("tests")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .returns(TESTS)
            .addParameter(
                ParameterizedTypeName.get(Map.class, String.class, Runnable.class), "checks")
            .addStatement(
                "return checks.entrySet().stream()\n"
                    + ".map(check -> $T.dynamicTest(check.getKey(), check.getValue()::run))",
                DYNAMIC_TEST)
            .build());
    return scope.finish(type);
  }

  private MethodSpec factory(Listed record, BitOrder order) {
    String type = new Descriptors(scope, record.shape()).type();
    Body body = scope.body().add("Sampler_ sampler = new Sampler_()");
    body.add(
        "var checks = ",
        RECORD.formatted(type, order.prefix(), record.upperName(), record.lowerName()));
    body.add(
        types.mention(ClassName.get(JUPITER, "Assumptions")),
        ".assumeFalse(checks.isEmpty(), ",
        Body.quoted("no seeded record of a modest size passes its methods"),
        ")");
    return MethodSpec.methodBuilder(record.lowerName() + order.prefix())
        .addAnnotation(ClassName.get(JUPITER, "TestFactory"))
        .returns(TESTS)
        .addCode(body.add("return tests(checks)").build())
        .build();
  }

  private MethodSpec factory(NamedCode code, BitOrder order) {
    Map<String, Object> arguments =
        Map.of(
            "checks", CHECKS,
            "family", types.generated("Family"),
            "reader", types.generated(order.prefix() + "Reader"),
            "writer", types.generated(order.prefix() + "Writer"),
            "endianness", Types.named("Endianness"),
            "order", order.name(),
            "name", code.name(),
            "upper", code.upperName(),
            "lower", code.lowerName());
    return MethodSpec.methodBuilder(code.lowerName() + order.prefix())
        .addAnnotation(ClassName.get(JUPITER, "TestFactory"))
        .returns(TESTS)
        .addStatement(
            CodeBlock.builder()
                .addNamed(
                    FACTORY + (code.isNatural() ? ASCENDING : ", null, null") + "))", arguments)
                .build())
        .build();
  }
}
