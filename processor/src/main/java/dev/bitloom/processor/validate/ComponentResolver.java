package dev.bitloom.processor.validate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.bitloom.fields.Align;
import dev.bitloom.fields.Bits;
import dev.bitloom.fields.Coded;
import dev.bitloom.fields.Count;
import dev.bitloom.fields.Custom;
import dev.bitloom.fields.Tag;
import dev.bitloom.fields.When;
import dev.bitloom.processor.model.Content;
import dev.bitloom.processor.model.Content.Container;
import dev.bitloom.processor.model.Scalar;
import dev.bitloom.processor.model.Scalar.Kind;
import dev.bitloom.processor.model.Shape.Component;
import dev.bitloom.processor.model.Source;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** Works out how one component is stored. An empty result has already been reported. */
final class ComponentResolver {
  private final Surroundings around;
  private final RecordResolver records;
  private final TypeElement owner;
  private final RecordComponentElement component;
  private final Reporter reporter;
  private final SourceResolver sources;

  ComponentResolver(
      Surroundings around,
      RecordResolver records,
      TypeElement owner,
      RecordComponentElement component) {
    this.owner = owner;
    this.around = around;
    this.records = records;
    this.component = component;
    this.reporter = around.on(component);
    this.sources = new SourceResolver(around, owner, component);
  }

  Optional<Component> resolve() {
    Optional<Source> condition =
        get(When.class).flatMap(when -> sources.condition(text(when, "value")));
    return content(component.asType())
        .map(
            content ->
                new Component(
                    component.getSimpleName().toString(), has(Align.class), condition, content));
  }

  private Optional<? extends Content> content(TypeMirror type) {
    if (!around.canName(type, component)) {
      return Optional.empty();
    } else if (has(Custom.class)) {
      refuse("@Custom", List.of(Bits.class, Coded.class, Count.class, Tag.class));
      return sources.custom(text(get(Custom.class).orElseThrow(), "value"));
    } else if (has(Tag.class)) {
      refuse("@Tag", List.of(Bits.class, Coded.class, Count.class, When.class, Align.class));
      return keptTag(type);
    } else if (type instanceof ArrayType array) {
      return single(array.getComponentType(), true)
          .flatMap(element -> sequence(Container.ARRAY, element));
    } else if (is(type, "java.lang.String")) {
      refuse("a String, which is UTF-8,", List.of(Bits.class, Coded.class));
      return sequence(
          Container.TEXT, new ScalarResolver(around, reporter, Kind.BYTE, TypeName.BYTE).whole());
    } else if (is(type, "java.util.List") && !((DeclaredType) type).getTypeArguments().isEmpty()) {
      TypeMirror element = ((DeclaredType) type).getTypeArguments().get(0);
      if (element instanceof WildcardType wildcard && wildcard.getExtendsBound() != null) {
        element = wildcard.getExtendsBound();
      }
      return single(element, true).flatMap(each -> sequence(Container.LIST, each));
    }
    Optional<? extends Content> single = single(type, false);
    single.ifPresent(known -> refuse("a single value", List.of(Count.class)));
    return single;
  }

  private Optional<? extends Content> single(TypeMirror type, boolean isElement) {
    Optional<Kind> kind = kindOf(type);
    if (kind.isPresent()) {
      return scalar(new ScalarResolver(around, reporter, kind.get(), nameOf(type)), isElement)
          .map(scalar -> kind.get() == Kind.ENUM ? ofEnum(scalar, type) : scalar);
    }
    TypeElement element =
        type.getKind() == TypeKind.DECLARED ? around.elementOf(type, component) : null;
    if (element != null
        && (element.getKind() == ElementKind.RECORD
            || element.getModifiers().contains(Modifier.SEALED))) {
      refuse(
          "a record, whose own components say how it is stored,", List.of(Bits.class, Coded.class));
      return records
          .shapeOf(element, reporter)
          .map(shape -> new Content.Nested(ClassName.get(element), shape));
    }
    boolean counted =
        type instanceof ArrayType || is(type, "java.lang.String") || is(type, "java.util.List");
    reporter.error(isElement && counted ? Message.NESTED_SEQUENCE : Message.BAD_TYPE, nameOf(type));
    return Optional.empty();
  }

  private Optional<Scalar> scalar(ScalarResolver number, boolean isElement) {
    Kind kind = number.kind();
    if (kind == Kind.FLOAT || kind == Kind.DOUBLE) {
      refuse(
          "a floating-point number, which is stored as its bits,",
          List.of(Bits.class, Coded.class));
      return Optional.of(number.whole());
    } else if (has(Coded.class)) {
      refuse("@Coded", List.of(Bits.class));
      return number.coded(get(Coded.class).orElseThrow().get("value", String.class));
    } else if (has(Bits.class)) {
      return field(number, get(Bits.class).orElseThrow());
    } else if (kind == Kind.BOOLEAN || (kind == Kind.BYTE && isElement)) {
      return Optional.of(number.whole());
    }
    reporter.error(Message.NO_STORAGE);
    return Optional.empty();
  }

  private Optional<Scalar> field(ScalarResolver number, Members bits) {
    boolean signed = bits.get("signed", Boolean.class).content();
    if (bits.has("value") == bits.has("of")) {
      reporter.error(Message.ONE_OF, "@Bits", "a width, or of");
      return Optional.empty();
    } else if (signed && number.kind().min == 0) {
      reporter.error(Message.MIXED_ANNOTATIONS, "a type that has no negative values", "signed");
      return Optional.empty();
    }
    Optional<Scalar> scalar =
        bits.has("of")
            ? sources.number(text(bits, "of")).map(width -> number.sized(width, signed))
            : number.fixed(bits.get("value", Number.class).content().intValue(), signed);
    return bits.has("constant")
        ? scalar.flatMap(
            each -> number.constant(each, bits.get("constant", Number.class).content().longValue()))
        : scalar;
  }

  private Scalar ofEnum(Scalar scalar, TypeMirror type) {
    TypeElement element = around.elementOf(type, component);
    long count =
        element.getEnclosedElements().stream()
            .filter(each -> each.getKind() == ElementKind.ENUM_CONSTANT)
            .count();
    if (scalar.sizedBy().isEmpty()
        && !LongStream.range(0, count)
            .allMatch(ordinal -> ScalarResolver.stores(scalar, ordinal))) {
      reporter.error(Message.ENUM_TOO_LARGE, element.getSimpleName(), count);
    }
    return scalar.within(0, count - 1, "the enum " + element.getSimpleName());
  }

  private Optional<Content> keptTag(TypeMirror type) {

    Optional<Kind> kind = kindOf(type).filter(each -> each.isIntegral() || each == Kind.ENUM);
    boolean alone =
        owner.getRecordComponents().stream()
                .filter(each -> Members.on(each, Tag.class).isPresent())
                .count()
            == 1;
    if (!RecordResolver.isCase(owner)
        || kind.isEmpty()
        || !alone
        || get(Tag.class).orElseThrow().has("value")) {
      reporter.error(Message.BAD_KEPT_TAG);
      return Optional.empty();
    }
    Scalar scalar = new ScalarResolver(around, reporter, kind.get(), nameOf(type)).whole();
    return Optional.of(
        new Content.KeptTag(kind.get() == Kind.ENUM ? ofEnum(scalar, type) : scalar));
  }

  private Optional<Content> sequence(Container container, Content element) {
    Members count = get(Count.class).orElse(null);
    if (count == null) {
      reporter.error(Message.NO_COUNT);
      return Optional.empty();
    } else if (Stream.of("value", "of", "code").filter(count::has).count() != 1) {
      reporter.error(Message.ONE_OF, "@Count", "a number, of, or code");
      return Optional.empty();
    }
    int fixed = count.get("value", Number.class).content().intValue();
    int max = count.get("max", Number.class).content().intValue();
    if (fixed < 0 || max < fixed) {
      reporter.error(
          Message.BAD_COUNT,
          fixed < 0 ? "the count" : "max",
          Math.max(0, fixed),
          fixed < 0 ? fixed : max);
    }
    Optional<Scalar> stored =
        count.has("code")
            ? new ScalarResolver(around, reporter, Kind.LONG, TypeName.LONG)
                .coded(count.get("code", String.class))
            : Optional.empty();
    Optional<Source> source =
        count.has("of") ? sources.number(text(count, "of")) : Optional.empty();
    int bound = count.has("value") ? fixed : count.has("max") ? max : -1;
    return Optional.of(
        new Content.Sequence(
            nameOf(component.asType()), container, element, stored, source, fixed, bound));
  }

  private Optional<Kind> kindOf(TypeMirror type) {
    if (type.getKind() == TypeKind.DECLARED
        && around.elementOf(type, component).getKind() == ElementKind.ENUM) {
      return Optional.of(Kind.ENUM);
    }
    return Stream.of(Kind.values())
        .filter(kind -> kind != Kind.ENUM)
        .filter(
            kind -> {
              TypeKind primitive = TypeKind.valueOf(kind.name());
              return type.getKind() == primitive
                  || is(
                      type,
                      around
                          .types()
                          .boxedClass(around.types().getPrimitiveType(primitive))
                          .getQualifiedName());
            })
        .findFirst();
  }

  private boolean is(TypeMirror type, CharSequence qualifiedName) {
    return type.getKind() == TypeKind.DECLARED
        && around.elementOf(type, component).getQualifiedName().contentEquals(qualifiedName);
  }

  static TypeName nameOf(TypeMirror type) {
    return TypeName.get(type).withoutAnnotations();
  }

  private void refuse(String subject, List<Class<? extends Annotation>> annotations) {
    annotations.stream()
        .filter(this::has)
        .findFirst()
        .ifPresent(
            annotation ->
                reporter.error(
                    Message.MIXED_ANNOTATIONS, subject, "@" + annotation.getSimpleName()));
  }

  private Optional<Members> get(Class<? extends Annotation> annotation) {
    return Members.on(component, annotation);
  }

  private boolean has(Class<? extends Annotation> annotation) {
    return get(annotation).isPresent();
  }

  private static String text(Members members, String member) {
    return members.get(member, String.class).content();
  }
}
