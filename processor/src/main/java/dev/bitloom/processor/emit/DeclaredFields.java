package dev.bitloom.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import dev.bitloom.processor.model.NamedCode;
import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The fields of a family that declares their codes. */
record DeclaredFields(ClassScope scope) implements FieldCodes {
  private NamedCode code(BvField field) {
    return scope.family().bvCode(field);
  }

  @Override
  public TypeSpec.Builder begin(String suffix, String superclass) {
    return scope.subclass(suffix, superclass);
  }

  @Override
  public List<ParameterSpec> parameters() {
    return List.of();
  }

  @Override
  public String describe() {
    return "a "
        + scope.order().adjective()
        + " BV graph in the "
        + scope.family().name()
        + " family's codes";
  }

  @Override
  public String comment(BvField field) {
    return field.key() + ": " + code(field).name();
  }

  @Override
  public String runtimeCode(BvField field) {
    return ClassScope.runtimeCode(code(field));
  }

  @Override
  public Decoded decode(Body body, FieldUse use, Expr word) {
    return new WordDecoder(body).decode(code(use.field()).definition(), word);
  }

  @Override
  public long largestInWord(BvField field) {
    return Reach.largestWithin(code(field).definition(), Reach.READ_BITS);
  }

  @Override
  public String fetch(FieldUse use, String at) {
    return "fetch" + code(use.field()).upperName() + "(" + at + ")";
  }

  @Override
  public List<MethodSpec> fetchers() {
    return Arrays.stream(BvField.values()).map(this::code).distinct().map(this::fetcher).toList();
  }

  private MethodSpec fetcher(NamedCode code) {
    return MethodSpec.methodBuilder("fetch" + code.upperName())
        .addModifiers(Modifier.PRIVATE)
        .returns(TypeName.LONG)
        .addParameter(TypeName.INT, "at")
        .addCode(ReaderEmitter.readAt(scope.body(), code, scope.order().load("at")).build())
        .build();
  }

  @Override
  public TypeName writer() {
    return scope.types().generated(scope.order().prefix() + "Writer");
  }

  @Override
  public String price(BvField field, String value) {
    return "priceIn" + code(field).upperName() + "(" + value + ")";
  }

  @Override
  public List<MethodSpec> pricers() {
    return Arrays.stream(BvField.values())
        .filter(field -> field != BvField.OUTDEGREES)
        .map(this::code)
        .distinct()
        .map(this::pricer)
        .toList();
  }

  private MethodSpec pricer(NamedCode code) {
    Expr value = Expr.longTerm("value");
    Body body = scope.body();
    String slowly = "return priceSlowly(" + ClassScope.runtimeCode(code) + ", value)";
    body.when("value > " + Expr.ofLong(Reach.writable(code.definition())), slowly);
    WordEncoder encoder = new WordEncoder(body);
    body.add(
        "return ",
        encoder.ifPresent(code.definition(), encoder.length(code.definition(), value), slowly));
    return MethodSpec.methodBuilder("priceIn" + code.upperName())
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(TypeName.LONG)
        .addParameter(TypeName.LONG, "value")
        .addCode(body.build())
        .build();
  }

  @Override
  public String write(BvField field, String value) {
    return "out.write" + code(field).upperName() + "(" + value + ")";
  }
}
