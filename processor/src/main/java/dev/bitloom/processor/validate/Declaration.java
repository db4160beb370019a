package dev.bitloom.processor.validate;

import dev.bitloom.CodecFamily;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.model.FamilyModel;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.processor.model.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** One {@link CodecFamily} annotation, on its way to a model. */
public final class Declaration {
  /** The most codes that a family may include and declare; classes have a size limit. */
  private static final int MAX_CODES = 256;

  private final Element element;
  private final ProcessingEnvironment environment;
  private final ClassNames sources;
  private final Members family;
  private final Elements elements;
  private final @Nullable ModuleElement module;
  private final String packageName;
  private final Reporter reporter;
  private final CodeResolver resolver;
  private final Map<String, NamedCode> codesByMethod = new LinkedHashMap<>();
  private boolean resolved = true;

  /** Wraps the annotation on an element that has one. */
  public Declaration(Element element, ProcessingEnvironment environment, ClassNames sources) {
    this(element, environment, sources, environment.getMessager());
  }

  private Declaration(
      Element element,
      ProcessingEnvironment environment,
      ClassNames sources,
      @Nullable Messager messager) {
    this.element = element;
    this.environment = environment;
    this.sources = sources;
    family = Members.on(element, CodecFamily.class).orElseThrow();
    elements = environment.getElementUtils();
    module = elements.getModuleOf(element);
    packageName = elements.getPackageOf(element).getQualifiedName().toString();
    reporter = new Reporter(messager, element);
    resolver = new CodeResolver(reporter);
  }

  /**
   * Tells whether every constant and type is known. A later round may generate those that are not.
   */
  public boolean isResolved() {
    Declaration trial = new Declaration(element, environment, sources, null);
    if (family.has("records")) {
      trial.validate();
    }
    return family.isResolved() && trial.resolved;
  }

  /** Tells whether classes beside the declaration can use JUnit Jupiter. */
  public boolean seesJunit() {
    return sees("org.junit.jupiter.api.TestFactory");
  }

  private boolean sees(String type) {
    return (module == null || module.isUnnamed()
            ? elements.getTypeElement(type)
            : elements.getTypeElement(module, type))
        != null;
  }

  private boolean sees(TypeElement type) {
    ModuleElement home = elements.getModuleOf(type);
    if (module == null || home == null || home.isUnnamed() || home.equals(module)) {
      return true;
    }
    return sees(type.getQualifiedName().toString())
        && ElementFilter.exportsIn(home.getDirectives()).stream()
            .anyMatch(
                exports ->
                    exports.getPackage().equals(elements.getPackageOf(type))
                        && (exports.getTargetModules() == null
                            || exports.getTargetModules().contains(module)));
  }

  /** Says where the source of the test class went. */
  public void reportTestsSetAside(String className, String root) {
    reporter.note(family.raw("tests"), Message.TESTS_SET_ASIDE, className, root);
  }

  /** Returns the model, or reports every error that it finds and returns nothing. */
  public Optional<FamilyModel> validate() {
    try {
      return model();
    } catch (Members.UnresolvedException e) {
      resolved = false;
      // A value on a record has no place in this declaration.
      reporter.error(
          family.isResolved() && family.has("records") ? family.raw("records") : e.place,
          e.isType ? Message.UNKNOWN_TYPE : Message.UNRESOLVED,
          e.member);
      return Optional.empty();
    }
  }

  /** Reports that a class could not be written. */
  public void reportUnwritable(String className, IOException cause) {
    reportOnName(Message.UNWRITABLE, className, String.valueOf(cause.getMessage()));
  }

  void reportOnName(Message message, Object... arguments) {
    reporter.error(family.raw("name"), message, arguments);
  }

  private Optional<FamilyModel> model() {
    Value<String> name = family.get("name", String.class);
    Names.checkLegal(name, "family", reporter);
    if (!sees("dev.bitloom.bits.BitReader")) {
      reporter.error(name, Message.MISSING_RUNTIME);
    }
    List<Value<String>> included = family.list("include", String.class);
    List<Value<AnnotationMirror>> own = family.list("codes", AnnotationMirror.class);
    if (!reporter.within(MAX_CODES, included.size() + own.size(), "codes", name)) {
      return Optional.empty();
    }
    List<Value<String>> ownNames = declare(own);
    for (Value<String> reference : included) {
      if (resolver.isDeclared(reference.content())) {
        reporter.error(reference, Message.NOT_BUILT_IN, Message.quoted(reference.content()));
      } else {
        resolver.resolve(reference).ifPresent(code -> add(code, reference));
      }
    }
    ownNames.forEach(each -> resolver.resolve(each).ifPresent(code -> add(code, each)));
    Map<BvField, NamedCode> bvCodes = bvCodes();
    Records records = records(name.content());
    if (!reporter.failed() && codesByMethod.isEmpty() && records.listed().isEmpty()) {
      reporter.error(name, Message.EMPTY_FAMILY);
    }
    String tables =
        family.get("tables", VariableElement.class).content().getSimpleName().toString();
    if (reporter.failed()) {
      return Optional.empty();
    }
    return Optional.of(
        new FamilyModel(
            packageName,
            name.content(),
            List.copyOf(codesByMethod.values()),
            bvCodes,
            records,
            CodecFamily.Tables.valueOf(tables),
            family.get("trace", Boolean.class).content(),
            family.get("tests", Boolean.class).content()));
  }

  private List<Value<String>> declare(List<Value<AnnotationMirror>> own) {
    List<Value<String>> names = new ArrayList<>();
    for (Value<AnnotationMirror> mirror : own) {
      Members code = new Members(mirror.content());
      Value<String> name = code.get("name", String.class);
      if (Names.checkCodeName(name, reporter)) {
        resolver.declare(name.content(), code);
        names.add(name);
      }
    }
    return names;
  }

  private void add(NamedCode code, Value<?> place) {
    NamedCode earlier = codesByMethod.putIfAbsent(code.upperName(), code);
    if (earlier != null) {
      reporter.error(
          place,
          Message.DUPLICATE_NAME,
          Message.quoted(earlier.name()),
          Message.quoted(code.name()),
          code.upperName());
    }
  }

  private Records records(String familyName) {
    Value<?> place = family.raw("records");
    Set<NamedCode> used = new LinkedHashSet<>();
    Surroundings around =
        new Surroundings(
            environment.getTypeUtils(),
            sources,
            packageName,
            familyName,
            reporter,
            place,
            resolver,
            used::add,
            this::sees);
    RecordResolver shapes = new RecordResolver(around, place);
    List<Records.Listed> listed = new ArrayList<>();
    for (Value<TypeMirror> type : family.list("records", TypeMirror.class)) {
      Reporter user = reporter.at(type, "records");
      if (!(type.content() instanceof DeclaredType)) {
        user.error(Message.NOT_A_RECORD, type.content());
        continue;
      }
      TypeElement record = around.elementOf(type.content(), element);
      shapes
          .shapeOf(record, user)
          .ifPresent(
              shape -> listed.add(new Records.Listed(record.getSimpleName().toString(), shape)));
    }
    Records records = shapes.resolve(listed).orElse(Records.NONE);
    int declared = codesByMethod.size();
    used.stream()
        .filter(code -> !codesByMethod.containsValue(code))
        .forEach(code -> add(code, place));
    reporter.within(Math.max(MAX_CODES, declared), codesByMethod.size(), "codes", place);
    checkNames(listed, records, place);
    return records;
  }

  private void checkNames(List<Records.Listed> listed, Records records, Value<?> place) {
    Map<String, String> taken = new HashMap<>();
    codesByMethod.forEach((method, code) -> taken.put(method, code.name()));
    for (Records.Listed record : listed) {
      String name =
          records.shapes().isEmpty()
              ? record.name()
              : records.shapes().get(record.shape()).type().canonicalName();
      String earlier = taken.putIfAbsent(record.upperName(), name);
      if (earlier != null) {
        reporter.error(
            place,
            Message.DUPLICATE_NAME,
            Message.quoted(earlier),
            Message.quoted(name),
            record.upperName());
      } else if (record.upperName().equals("Bits")) {
        reporter.error(
            place, Message.RESERVED_NAME, Message.quoted(record.name()), Names.EVERY_STREAM);
      }
    }
  }

  private Map<BvField, NamedCode> bvCodes() {
    Map<BvField, NamedCode> codes = new EnumMap<>(BvField.class);
    if (!family.has("bv")) {
      return codes;
    }
    Members bv = new Members(family.get("bv", AnnotationMirror.class).content());
    Map<String, Optional<NamedCode>> byMember = new HashMap<>();
    for (BvField field : BvField.values()) {
      boolean inherits = bv.get(field.key(), String.class).content().isEmpty();
      byMember
          .computeIfAbsent(
              inherits ? field.group() : field.key(),
              member -> bvCode(field, bv.get(member, String.class)))
          .ifPresent(code -> codes.put(field, code));
    }
    return codes;
  }

  private Optional<NamedCode> bvCode(BvField field, Value<String> reference) {
    Optional<NamedCode> code = resolver.resolve(reference);
    if (code.isPresent()) {
      try {
        BvCodeSet.DEFAULT.with(field, code.get().definition());
      } catch (IllegalArgumentException e) {
        reporter.error(reference, Message.BAD_BV_CODE, String.valueOf(e.getMessage()));
      }
      if (!codesByMethod.containsValue(code.get())) {
        add(code.get(), reference);
      }
    }
    return code;
  }
}
