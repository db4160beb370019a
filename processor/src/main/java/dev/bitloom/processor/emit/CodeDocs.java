package dev.bitloom.processor.emit;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.processor.model.NamedCode;
import java.util.List;
import java.util.stream.Collectors;

/** Describes a code for generated Javadoc. */
final class CodeDocs {
  private static final int SHOWN = 12;

  private CodeDocs() {}

  static String describe(NamedCode code) {
    CodeDefinition definition = code.definition();
    return "<p>"
        + shape(definition)
        + "\nIt holds the values from 0 to "
        + definition.maxValue()
        + ".\n";
  }

  private static String shape(CodeDefinition definition) {
    if (definition instanceof BucketCode code) {
      return "The code writes a bucket's index in "
          + selector(code.selector())
          + ", then the position in minimal binary.\nIts buckets hold "
          + listed(code.sizes())
          + ", and then each "
          + (code.growth() == 1 ? "as many" : code.growth() + " times as many")
          + " as the one before.";
    } else if (definition instanceof TableCode code) {
      return "The code has canonical codewords of " + listed(code.lengths()) + " bits.";
    } else if (definition instanceof MinimalBinaryCode) {
      return "The code is the shortest for equally likely values.";
    }
    return switch ((PrimitiveCode) definition) {
      case UNARY -> "The code writes as many zeros as the value, then a one.";
      case NIBBLE -> "The code writes three bits of the value in every four.";
      case VBYTE_LE -> "The code writes seven bits of the value in every eight, lowest first.";
      case VBYTE_BE -> "The code writes seven bits of the value in every eight, highest first.";
      case OMEGA -> "The code writes the value after its length, and that after its own.";
    };
  }

  /** Spells out only what is short: a definition can run to thousands of numbers. */
  private static String selector(CodeDefinition selector) {
    if (selector instanceof TableCode) {
      return "a table code";
    }
    return isShort(selector) ? "{@code " + selector + "}" : "another bucket code";
  }

  private static boolean isShort(CodeDefinition code) {
    return code instanceof BucketCode buckets
        ? buckets.sizes().size() <= SHOWN && isShort(buckets.selector())
        : !(code instanceof TableCode);
  }

  private static String listed(List<? extends Number> numbers) {
    return numbers.stream().limit(SHOWN).map(String::valueOf).collect(Collectors.joining(", "))
        + (numbers.size() > SHOWN ? ", ..." : "");
  }
}
