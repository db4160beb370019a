package dev.bitloom.processor.model;

import java.util.List;

/**
 * Where a condition, a count or a width comes from: an earlier component, or a static method of the
 * record. The methods of a custom component are sources too.
 *
 * @param name the component's or the method's
 * @param isMethod which of them it is
 * @param arguments the components that a method takes, after any reader or writer
 */
public record Source(String name, boolean isMethod, List<String> arguments) {
  /** Copies the list. */
  public Source {
    arguments = List.copyOf(arguments);
  }
}
