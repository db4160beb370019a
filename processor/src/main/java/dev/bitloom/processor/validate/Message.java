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
  EMPTY_FAMILY("EmptyFamily", "the family has no codes; add include, codes, records or bv"),
  TOO_LARGE("TooLarge", "%d %s, and the limit is %d"),
  NOT_A_RECORD(
      "BadRecord",
      "%s is neither a record nor a sealed interface; make it one, or store it with @Custom"),
  GENERIC_RECORD("BadRecord", "%s has type parameters; declare a record for each use"),
  ENDLESS(
      "EndlessRecord", "it always contains itself; put that component under @When, or in a list"),
  INACCESSIBLE("Inaccessible", "the generated classes cannot use %s; %s"),
  BAD_TYPE(
      "BadType",
      "%s cannot be stored; use a primitive, an enum, a record, a sealed interface, a String, an array or a List, or else @Custom"),
  NESTED_SEQUENCE(
      "BadType", "each %s needs a count of its own; put it in a record, and list those"),
  NO_STORAGE("IncompleteField", "say how it is stored, such as with @Bits(8) or @Coded(\"gamma\")"),
  NO_COUNT(
      "IncompleteField",
      "say how long it is, such as with @Count(4), @Count(of = \"n\") or @Count(code = \"gamma\")"),
  ONE_OF("MixedField", "%s takes exactly one of these: %s"),
  MIXED_ANNOTATIONS("MixedField", "%s takes no %s; remove that"),
  BAD_WIDTH("BadWidths", "a width must be from 0 to 64, not %d"),
  TOO_WIDE("TooWide", "%d bits do not fit in %s, which has %d; use a wider type"),
  ENUM_TOO_LARGE(
      "TooWide",
      "%s has %d constants, and not all of their ordinals can be stored; use a wider field or another code"),
  BAD_CONSTANT("BadConstant", "the constant %d does not fit; the field holds %d to %d"),
  MISPLACED_CONSTANT("BadConstant", "a constant needs an integer or a boolean, and a fixed width"),
  BAD_COUNT("BadCount", "%s must be at least %d, not %d"),
  UNKNOWN_SOURCE("UnknownName", "no earlier component and no static method is called %s; %s"),
  UNKNOWN_PARAMETER("UnknownName", "the parameter %s names no earlier component; %s"),
  LATER_COMPONENT(
      "LaterComponent",
      "%s has not been read at this point; only components in front of this one can be used"),
  WRONG_SOURCE("BadSource", "%s is not %s; name a static method that takes it and returns one"),
  BAD_METHOD("BadMethod", "the method %s %s"),
  NO_CUSTOM_METHOD("BadMethod", "add a static method %s whose first parameter is the %s"),
  NO_PARAMETER_NAMES(
      "BadMethod",
      "the class file does not name the parameters of %s; compile the record with -parameters or -g"),
  NO_TAG("BadTag", "%s needs a tag to choose its subtypes by, such as @Tag(\"bits(4)\")"),
  ONLY_GROUPS("BadTag", "%s only groups some cases of %s; use that as the type"),
  TAG_WITHOUT_CODE("BadTag", "give the tag a code, such as @Tag(\"bits(4)\")"),
  MISPLACED_TAG(
      "BadTag",
      "a record takes no @Tag; put it on the sealed interface, or on the component that keeps it"),
  BAD_KEPT_TAG(
      "BadTag", "a plain @Tag keeps the tag in one integer or enum of a record that has @Case"),
  TAG_TOO_WIDE("TooWide", "%s cannot hold the tag %d; use a wider type"),
  NO_CASE("BadCase", "give it a tag in %s, such as with @Case(1)"),
  STRAY_CASE(
      "BadCase", "it implements no sealed interface that has @Tag; add that, or remove @Case"),
  TWO_CHOICES(
      "BadCase",
      "%s is a case of several interfaces, so its tag has no one code; use one of those as the type"),
  UNWRITABLE_TAG("BadCase", "the tag's code cannot hold %d; choose another tag, or a wider code"),
  REPEATED_TAG("RepeatedTag", "the tag %d is taken by %s; choose another"),
  CLASS_COLLISION("ClassCollision", "the family would generate %s, which %s; rename the family"),
  UNRESOLVED("Unresolved", "%s must be a constant that the compiler can work out"),
  UNKNOWN_TYPE("Unresolved", "the compiler cannot find %s"),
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

  /** Takes the name of a record's type or component, or an empty one. */
  String format(String subject, Object[] arguments) {
    return "["
        + tag
        + "] "
        + (subject.isEmpty() ? "" : subject + ": ")
        + String.format(Locale.ROOT, template, arguments);
  }

  /** Shows a user's text on one line, in quotes. */
  static String quoted(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }
}
