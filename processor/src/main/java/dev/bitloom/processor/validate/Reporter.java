package dev.bitloom.processor.validate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Reports the errors of one declaration: each on the annotation value that causes it, or on a
 * record's type or component.
 */
final class Reporter {
  private final @Nullable Messager messager;
  private final Element element;

  /** Names the type or component. If there is one, every message goes to the fixed place. */
  private final String label;

  private final @Nullable Value<?> fixed;
  private final Set<String> errors;

  /** Takes no messager for a trial that prints nothing. */
  Reporter(@Nullable Messager messager, Element element) {
    this(messager, element, "", null, new HashSet<>());
  }

  private Reporter(
      @Nullable Messager messager,
      Element element,
      String label,
      @Nullable Value<?> fixed,
      Set<String> errors) {
    this.messager = messager;
    this.element = element;
    this.label = label;
    this.fixed = fixed;
    this.errors = errors;
  }

  /** Returns a reporter that points at another element. */
  Reporter at(Element other, String name) {
    return new Reporter(messager, other, name, null, errors);
  }

  /** Returns one that points at a value of this declaration. */
  Reporter at(Value<?> place, String name) {
    return new Reporter(messager, element, name, place, errors);
  }

  /** Reports on this reporter's type or component, once. */
  void error(Message message, Object... arguments) {
    String text = message.format(label, arguments);
    if (errors.add(text)) {
      print(Diagnostic.Kind.ERROR, fixed, text);
    }
  }

  void error(Value<?> place, Message message, Object... arguments) {
    if (label.isEmpty()) {
      errors.add(message.tag());
      print(Diagnostic.Kind.ERROR, place, message.format("", arguments));
    } else {
      error(message, arguments);
    }
  }

  /** Warns, unless the declaration suppresses the message's tag. */
  void warn(Value<?> place, Message message, Object... arguments) {
    SuppressWarnings suppressed = element.getAnnotation(SuppressWarnings.class);
    if (suppressed == null || !List.of(suppressed.value()).contains(message.tag())) {
      print(Diagnostic.Kind.WARNING, place, message.format("", arguments));
    }
  }

  void note(Value<?> place, Message message, Object... arguments) {
    print(Diagnostic.Kind.NOTE, place, message.format("", arguments));
  }

  private void print(Diagnostic.Kind kind, @Nullable Value<?> place, String text) {
    if (messager != null && place != null) {
      messager.printMessage(kind, text, element, place.annotation(), place.written());
    } else if (messager != null) {
      messager.printMessage(kind, text, element);
    }
  }

  /** Reports, and returns false, if there are more of something than the limit. */
  boolean within(int limit, int count, String what, Value<?> place) {
    if (count > limit) {
      error(place, Message.TOO_LARGE, count, what, limit);
    }
    return count <= limit;
  }

  boolean failed() {
    return !errors.isEmpty();
  }
}
