package dev.bitloom.processor.validate;

import java.util.List;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** Reports the errors of one declaration, each on the annotation value that causes it. */
final class Reporter {
  private final Messager messager;
  private final Element element;
  private boolean failed;

  Reporter(Messager messager, Element element) {
    this.messager = messager;
    this.element = element;
  }

  void error(Value<?> place, Message message, Object... arguments) {
    failed = true;
    print(Diagnostic.Kind.ERROR, place, message.format(arguments));
  }

  /** Warns, unless the declaration suppresses the message's tag. */
  void warn(Value<?> place, Message message, Object... arguments) {
    SuppressWarnings suppressed = element.getAnnotation(SuppressWarnings.class);
    if (suppressed == null || !List.of(suppressed.value()).contains(message.tag())) {
      print(Diagnostic.Kind.WARNING, place, message.format(arguments));
    }
  }

  void note(Value<?> place, Message message, Object... arguments) {
    print(Diagnostic.Kind.NOTE, place, message.format(arguments));
  }

  private void print(Diagnostic.Kind kind, Value<?> place, String text) {
    messager.printMessage(kind, text, element, place.annotation(), place.written());
  }

  /** Reports, and returns false, if there are more of something than the limit. */
  boolean within(int limit, int count, String what, Value<?> place) {
    if (count > limit) {
      error(place, Message.TOO_LARGE, count, what, limit);
    }
    return count <= limit;
  }

  boolean failed() {
    return failed;
  }
}
