package dev.bitloom.processor.emit;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import dev.bitloom.processor.model.NamedCode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Describes a code for generated Javadoc. */
final class CodeDocs {
  private static final int SHOWN = 12;

  private CodeDocs() {}

  static String describe(NamedCode code) {
    CodeDefinition definition = code.definition();
    return "<p>"
        + shape(definition)
        + (Reach.leavesValuesOut(code.natural())
            ? "\nIt holds some of the values from "
            : "\nIt holds the values from ")
        + definition.minValue()
        + " to "
        + definition.maxValue()
        + ".\n";
  }

  private static String shape(CodeDefinition definition) {
    return switch (CodeKind.of(definition)) {
      case SIGNED -> {
        SignedCode code = (SignedCode) definition;
        yield shape(code.natural())
            + "\nThose numbers stand for "
            + (code.fromNatural(1) > 0 ? "0, 1, -1, 2" : "0, -1, 1, -2")
            + " and so on.";
      }
      case BUCKET ->
          "The code writes a bucket's index in %s, then the position in minimal binary.\nIts buckets hold %s."
              .formatted(
                  selector(((BucketCode) definition).selector()), buckets((BucketCode) definition));
      case WIDTH ->
          "The code writes a width's index in %s, then the value in %s bits."
              .formatted(
                  selector(((WidthCode) definition).selector()),
                  listed(((WidthCode) definition).widths()));
      case TABLE ->
          "The code has %scodewords of %s bits."
              .formatted(
                  ((TableCode) definition).isCanonical() ? "canonical " : "",
                  listed(((TableCode) definition).lengths()));
      case MINIMAL_BINARY -> "The code is the shortest for equally likely values.";
      case PRIMITIVE -> primitive((PrimitiveCode) definition);
    };
  }

  private static String primitive(PrimitiveCode code) {
    return switch (code) {
      case UNARY -> "The code writes as many zeros as the value, then a one.";
      case NIBBLE -> "The code writes three bits of the value in every four.";
      case VBYTE_LE ->
          "The code writes seven bits of the value in every eight, lowest first.\nEach further byte also adds an offset, so this is not LEB128 or protobuf's varint: those are {@code leb128}.";
      case LEB128 ->
          "The code writes seven bits of the value in every eight, lowest first, as protobuf does.";
      case UNARY_ONES -> "The code writes as many ones as the value, then a zero.";
      case FIBONACCI -> "The code writes the Zeckendorf digits of the value plus one, then a one.";
      case VBYTE_BE ->
          "The code writes seven bits of the value in every eight, highest first.\nEach further byte also adds an offset, so this is not the quantity of MIDI: that is {@code vlq}.";
      case VLQ ->
          "The code writes seven bits of the value in every eight, highest first, as MIDI does.";
      case UINT64 ->
          "The code writes seven of a long's 64 bits in every eight, lowest first, as protobuf does.";
      case OMEGA -> "The code writes the value after its length, and that after its own.";
    };
  }

  private static String buckets(BucketCode code) {
    if (code.lastBucket() < Math.max(code.sizes().size(), SHOWN)) {
      return listed(LongStream.rangeClosed(0, code.lastBucket()).map(code::size).boxed().toList());
    }
    return listed(code.sizes())
        + ", and then each "
        + (code.growth() == 1 ? "as many" : code.growth() + " times as many")
        + " as the one before";
  }

  /** Spells out only what is short: a definition can run to thousands of numbers. */
  private static String selector(CodeDefinition selector) {
    if (selector instanceof TableCode) {
      return "a table code";
    }
    return isShort(selector) ? "{@code " + selector + "}" : "another code";
  }

  private static boolean isShort(CodeDefinition code) {
    return code instanceof BucketCode buckets
        ? buckets.sizes().size() <= SHOWN && isShort(buckets.selector())
        : code instanceof PrimitiveCode || code instanceof MinimalBinaryCode;
  }

  private static String listed(List<? extends Number> numbers) {
    return numbers.stream().limit(SHOWN).map(String::valueOf).collect(Collectors.joining(", "))
        + (numbers.size() > SHOWN ? ", ..." : "");
  }
}
