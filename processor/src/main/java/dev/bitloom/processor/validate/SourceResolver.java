package dev.bitloom.processor.validate;

import dev.bitloom.processor.model.Content;
import dev.bitloom.processor.model.Source;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the earlier components and the static methods that one component names. An empty result has
 * already been reported.
 */
final class SourceResolver {
  private static final Set<TypeKind> INTEGERS =
      EnumSet.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR, TypeKind.INT, TypeKind.LONG);

  private final Surroundings around;
  private final RecordComponentElement component;
  private final TypeElement owner;
  private final Reporter reporter;
  private final List<? extends RecordComponentElement> earlier;

  SourceResolver(Surroundings around, TypeElement owner, RecordComponentElement component) {
    this.around = around;
    this.component = component;
    this.owner = owner;
    this.reporter = around.on(component);
    this.earlier =
        owner.getRecordComponents().stream()
            .takeWhile(each -> !name(each).equals(name(component)))
            .toList();
  }

  Optional<Source> condition(String name) {
    return source(name, EnumSet.of(TypeKind.BOOLEAN), "a primitive boolean");
  }

  Optional<Source> number(String name) {
    return source(name, INTEGERS, "a primitive integer");
  }

  private Optional<Source> source(String name, Set<TypeKind> kinds, String wanted) {
    Optional<TypeMirror> known = earlier(name);
    boolean fits = known.filter(type -> kinds.contains(type.getKind())).isPresent();
    List<ExecutableElement> methods = methods(name);
    if (fits
        && methods.stream().noneMatch(method -> method.getModifiers().contains(Modifier.STATIC))) {
      return Optional.of(new Source(name, false, List.of()));
    } else if (fits) {
      reporter.error(Message.BAD_METHOD, name, "has the name of an earlier component; rename it");
    } else if (!methods.isEmpty()) {
      return only(name, methods)
          .filter(
              method ->
                  holds(
                      kinds.contains(method.getReturnType().getKind()),
                      name,
                      "must return " + wanted))
          .flatMap(method -> call(method, 0, false));
    } else if (known.isPresent()) {
      reporter.error(Message.WRONG_SOURCE, name, wanted);
    } else {
      reportUnknown(name, true);
    }
    return Optional.empty();
  }

  Optional<Content> custom(String name) {
    String suffix =
        name.isEmpty() ? "" : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    Optional<Source> read =
        half("read" + suffix, "Reader")
            .filter(
                method ->
                    holds(
                        method.getReturnType().getKind() != TypeKind.VOID
                            && around.canName(method.getReturnType(), component)
                            && around
                                .types()
                                .isAssignable(method.getReturnType(), component.asType()),
                        name(method),
                        "must return " + ComponentResolver.nameOf(component.asType())))
            .flatMap(method -> call(method, 1, false));
    Optional<Source> write =
        half("write" + suffix, "Writer").flatMap(method -> call(method, 1, true));
    return read.flatMap(
        one ->
            write.map(
                other ->
                    new Content.Custom(ComponentResolver.nameOf(component.asType()), one, other)));
  }

  private Optional<ExecutableElement> half(String name, String stream) {
    List<ExecutableElement> methods =
        methods(name).stream()
            .filter(
                method ->
                    !method.getParameters().isEmpty()
                        && isStream(method.getParameters().get(0).asType(), stream))
            .toList();
    if (methods.isEmpty()) {
      reporter.error(
          Message.NO_CUSTOM_METHOD, Message.quoted(name), around.familyName() + "Family." + stream);
      return Optional.empty();
    }
    return only(name, methods);
  }

  /** The family's own class does not exist yet, so it is known only as it was spelled. */
  private boolean isStream(TypeMirror type, String stream) {
    String own = "." + around.packageName() + "." + around.familyName() + "Family." + stream;
    if (type.getKind() == TypeKind.ERROR) {
      return own.endsWith("." + type.toString().replaceAll("@\\S+\\s+", ""));
    }
    return type.getKind() == TypeKind.DECLARED
        && Stream.of("dev.bitloom.bits.Bit" + stream, own.replaceFirst("^\\.+", ""))
            .anyMatch(around.elementOf(type, component).getQualifiedName()::contentEquals);
  }

  /** Returns the methods of a name, but for a component's accessor. */
  private List<ExecutableElement> methods(String name) {
    return ElementFilter.methodsIn(owner.getEnclosedElements()).stream()
        .filter(
            method ->
                name(method).equals(name)
                    && !(method.getParameters().isEmpty() && isComponent(name)))
        .toList();
  }

  private Optional<ExecutableElement> only(String name, List<ExecutableElement> methods) {
    ExecutableElement method = methods.get(0);
    boolean usable =
        holds(methods.size() == 1, name, "is overloaded; give it a name of its own")
            && holds(
                method.getModifiers().contains(Modifier.STATIC),
                name,
                "must be static, and take the earlier components that it needs")
            && holds(method.getTypeParameters().isEmpty(), name, "must not be generic")
            && holds(
                method.getThrownTypes().stream().allMatch(this::isUnchecked),
                name,
                "must not declare a checked exception")
            && around.canUse(method, reporter);
    return usable ? Optional.of(method) : Optional.empty();
  }

  private boolean isUnchecked(TypeMirror type) {
    if (type.getKind() == TypeKind.NONE) {
      return false;
    }
    TypeElement thrown = around.elementOf(type, component);
    return thrown.getQualifiedName().toString().matches("java\\.lang\\.(RuntimeException|Error)")
        || isUnchecked(thrown.getSuperclass());
  }

  /** Binds the parameters by name. The value to write is the first that names no component. */
  private Optional<Source> call(ExecutableElement method, int first, boolean takesValue) {
    List<? extends VariableElement> parameters =
        method.getParameters().subList(first, method.getParameters().size());
    boolean needsValue = takesValue;
    boolean named = parameters.stream().anyMatch(each -> name(each).equals(name(component)));
    List<String> arguments = new ArrayList<>();
    for (VariableElement parameter : parameters) {
      String name = name(parameter);
      TypeMirror type = earlier(name).orElse(null);
      if (needsValue && (named ? name.equals(name(component)) : !isComponent(name))) {
        needsValue = false;
        name = name(component);
        type = component.asType();
      }
      if (!fits(method, parameter, name, type)) {
        return Optional.empty();
      }
      arguments.add(name);
    }
    return holds(
            !needsValue,
            name(method),
            "must take the value too, in a parameter that is not named after another component")
        ? Optional.of(new Source(name(method), true, arguments))
        : Optional.empty();
  }

  private boolean fits(
      ExecutableElement method, VariableElement parameter, String name, @Nullable TypeMirror type) {
    if (type == null && name.matches("arg\\d+")) {
      reporter.error(Message.NO_PARAMETER_NAMES, name(method));
    } else if (type == null) {
      reportUnknown(name, false);
    }
    return type != null
        && holds(
            around.types().isAssignable(type, parameter.asType()),
            name(method),
            "cannot take "
                + name
                + "; declare that parameter as "
                + ComponentResolver.nameOf(type));
  }

  private void reportUnknown(String name, boolean mayBeMethod) {
    if (isComponent(name)) {
      reporter.error(Message.LATER_COMPONENT, name);
      return;
    }
    Stream<ExecutableElement> methods =
        ElementFilter.methodsIn(owner.getEnclosedElements()).stream()
            .filter(method -> mayBeMethod && method.getModifiers().contains(Modifier.STATIC));
    String advice =
        Names.closest(
                name,
                Stream.<Element>concat(earlier.stream(), methods)
                    .map(SourceResolver::name)
                    .toList())
            .filter(best -> name.matches("\\w+"))
            .map(best -> "did you mean " + Message.quoted(best) + "?")
            .orElse(
                mayBeMethod
                    ? "put any expression in a static method, and give its name"
                    : "name each parameter after one");
    reporter.error(
        mayBeMethod ? Message.UNKNOWN_SOURCE : Message.UNKNOWN_PARAMETER,
        Message.quoted(name),
        advice);
  }

  private boolean holds(boolean condition, String method, String problem) {
    if (!condition) {
      reporter.error(Message.BAD_METHOD, method, problem);
    }
    return condition;
  }

  private Optional<TypeMirror> earlier(String name) {
    return earlier.stream()
        .filter(each -> name(each).equals(name))
        .map(Element::asType)
        .findFirst();
  }

  private boolean isComponent(String name) {
    return owner.getRecordComponents().stream().anyMatch(each -> name(each).equals(name));
  }

  private static String name(Element element) {
    return element.getSimpleName().toString();
  }
}
