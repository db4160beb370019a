package dev.bitloom.graph.internal.job;

import java.io.Serializable;
import java.util.List;

/** A remedy and its arguments. */
public record Advice(Remedy remedy, List<String> arguments) implements Serializable {
  /** Returns the advice as a Java programmer follows it. */
  public String inJava() {
    return remedy.inJava(arguments);
  }
}
