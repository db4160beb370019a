package dev.bitloom.graph.internal.job;

import java.util.function.Consumer;

/** Hears warnings with their advice intact. A front end's {@code Progress} is one of these too. */
@FunctionalInterface
public interface Audience {
  void warn(Message warning);

  /** Returns a listener if it is an audience, and otherwise one that hands it plain text. */
  static Audience of(Object listener, Consumer<String> plain) {
    return listener instanceof Audience audience
        ? audience
        : warning -> plain.accept(warning.toString());
  }
}
