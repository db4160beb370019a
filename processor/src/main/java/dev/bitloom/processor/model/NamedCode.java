package dev.bitloom.processor.model;

import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import java.util.Locale;

/**
 * A code that gets methods of its own.
 *
 * @param name the name as declared, such as {@code gap} or {@code zeta(3)}
 * @param definition the code
 */
public record NamedCode(String name, CodeDefinition definition) {
  /** Returns the code that gives the codewords: the definition without its negative values. */
  public CodeDefinition natural() {
    if (definition == PrimitiveCode.UINT64) {
      return PrimitiveCode.LEB128;
    }
    return definition instanceof SignedCode signed ? signed.natural() : definition;
  }

  /** Tells whether the code's values are the naturals of its codewords, and no others. */
  public boolean isNatural() {
    return natural().equals(definition);
  }

  /** Returns the name as the start of an identifier: {@code zeta3}. */
  public String lowerName() {
    String upper = upperName();
    return upper.substring(0, 1).toLowerCase(Locale.ROOT) + upper.substring(1);
  }

  /** Returns the name as the end of an identifier: {@code Zeta3}. */
  public String upperName() {
    String bare = name.replace("(", "").replace(")", "");
    return bare.substring(0, 1).toUpperCase(Locale.ROOT) + bare.substring(1);
  }

  /** Returns the name as part of a constant's: {@code SHIFTED_GAMMA}. */
  public String constantName() {
    return lowerName().replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT);
  }
}
