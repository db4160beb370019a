package dev.bitloom.processor.validate;

import java.util.Locale;

/** Every diagnostic that the processor gives. */
enum Message {
  UNKNOWN_CODE("UnknownCode", "no code %s; %s"),
  BAD_BUILT_IN("BadParameter", "%s"),
  NOT_BUILT_IN("NotBuiltIn", "%s is one of this family's own codes, which need no include"),
  ILLEGAL_NAME(
      "IllegalName",
      "%s cannot name a %s: use an ASCII letter followed by letters and digits, %d at most"),
  RESERVED_NAME("IllegalName", "%s is the name of %s; choose another"),
  DUPLICATE_NAME("DuplicateName", "%s and %s would both generate read%s; rename or remove one"),
  SELECTOR_CYCLE("SelectorCycle", "the codes are defined by each other: %s"),
  BAD_LENGTHS("BadLengths", "%s"),
  BAD_CODEWORDS("BadCodewords", "%s"),
  BAD_WIDTHS("BadWidths", "%s"),
  BAD_ALIAS("BadAlias", "%s"),
  OWN_CODE_IN_TEXT(
      "BadAlias",
      "a definition as text cannot use the family's own code %s; give that as a selector or a plain alias"),
  BAD_SIZES("BadSizes", "%s"),
  SIGNED_SELECTOR("BadSign", "%s has a sign, so it cannot be a selector"),
  SECOND_SIGN("BadSign", "%s has a sign already"),
  UNREACHABLE_BUCKETS(
      "UnreachableBuckets",
      "the selector numbers only %d of the %d buckets, so %s ends at %d; remove the other sizes, or give it a larger selector"),
  BAD_GROWTH("BadGrowth", "growth must be at least 1, not %d"),
  MIXED_CODE("MixedCode", "%s has %s, so it takes no %s"),
  INCOMPLETE_CODE(
      "IncompleteCode",
      "%s needs a selector with sizes or widths, or else lengths, codewords or an alias"),
  BAD_BV_CODE("BadBvCode", "%s"),
  EMPTY_FAMILY("EmptyFamily", "the family has no codes; add include, codes or bv"),
  TOO_LARGE("TooLarge", "%d %s, and the limit is %d"),
  CLASS_COLLISION("ClassCollision", "the family would generate %s, which %s; rename the family"),
  UNRESOLVED("Unresolved", "%s must be a constant that the compiler can work out"),
  MISSING_RUNTIME(
      "MissingRuntime",
      "generated classes need dev.bitloom:bitloom-codecs; add that dependency, and in a named"
          + " module \"requires dev.bitloom.codecs\""),
  TESTS_SET_ASIDE(
      "TestsSetAside",
      "the source of %s is under %s in the class output; it runs if that is a test source root"),
  UNWRITABLE("Unwritable", "could not write %s: %s");

  private static final int QUOTED_LENGTH = 80;

  private final String tag;
  private final String template;

  Message(String tag, String template) {
    this.tag = tag;
    this.template = template;
  }

  String tag() {
    return tag;
  }

  String format(Object... arguments) {
    return "[" + tag + "] " + String.format(Locale.ROOT, template, arguments);
  }

  /** Shows a user's text on one line, in quotes. */
  static String quoted(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }
}
