package dev.bitloom.processor.validate;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Typed access to the members of an annotation, defaults included. */
record Members(AnnotationMirror annotation) {
  /** What javac puts in the place of an expression that it could not evaluate. */
  private static final String ERROR = "<error>";

  /** Returns an element's annotation of some type. */
  static Optional<Members> on(Element element, Class<? extends Annotation> type) {
    return element.getAnnotationMirrors().stream()
        .filter(
            mirror ->
                mirror.getAnnotationType().asElement() instanceof TypeElement each
                    && each.getQualifiedName().contentEquals(type.getName()))
        .map(Members::new)
        .findFirst();
  }

  /** Tells whether a member is written out. */
  boolean has(String member) {
    return raw(member).isWritten();
  }

  <T> Value<T> get(String member, Class<T> type) {
    Value<Object> value = raw(member);
    return new Value<>(cast(member, value, type), annotation, value.written());
  }

  <T> List<Value<T>> list(String member, Class<T> type) {
    Value<Object> whole = raw(member);
    if (!(whole.content() instanceof List<?> items)) {
      return List.of(get(member, type));
    }
    List<Value<T>> values = new ArrayList<>();
    for (Object item : items) {
      AnnotationValue place = (AnnotationValue) item;
      Value<Object> value = new Value<>(place.getValue(), annotation, place);
      values.add(new Value<>(cast(member, value, type), annotation, place));
    }
    return values;
  }

  /** Returns a member of any type, for its place. */
  Value<Object> raw(String member) {
    for (Map.Entry<? extends ExecutableElement, ? extends AnnotationValue> entry :
        annotation.getElementValues().entrySet()) {
      if (entry.getKey().getSimpleName().contentEquals(member)) {
        return new Value<>(entry.getValue().getValue(), annotation, entry.getValue());
      }
    }
    for (ExecutableElement method :
        ElementFilter.methodsIn(annotation.getAnnotationType().asElement().getEnclosedElements())) {
      AnnotationValue fallback = method.getDefaultValue();
      if (method.getSimpleName().contentEquals(member) && fallback != null) {
        return new Value<>(fallback.getValue(), annotation, null);
      }
    }
    throw new UnresolvedException(member, new Value<>(ERROR, annotation, null), false);
  }

  /** Tells whether the compiler has a value for every member, at any depth. */
  boolean isResolved() {
    return annotation.getElementValues().values().stream().allMatch(Members::isResolved);
  }

  private static boolean isResolved(AnnotationValue value) {
    Object content = value.getValue();
    if (content instanceof List<?> items) {
      return items.stream().allMatch(item -> isResolved((AnnotationValue) item));
    }
    return content instanceof AnnotationMirror nested
        ? new Members(nested).isResolved()
        : !ERROR.equals(content);
  }

  private static <T> T cast(String member, Value<Object> value, Class<T> type) {
    if (!type.isInstance(value.content()) || ERROR.equals(value.content())) {
      throw new UnresolvedException(member, value, false);
    }
    return type.cast(value.content());
  }

  /** A member is missing or is not a constant of its type, or a record uses an unknown type. */
  static final class UnresolvedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String member;
    final transient Value<?> place;
    final boolean isType;

    UnresolvedException(String member, Value<?> place, boolean isType) {
      this.member = member;
      this.place = place;
      this.isType = isType;
    }
  }
}
