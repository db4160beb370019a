package dev.bitloom.processor.validate;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import dev.bitloom.processor.model.NamedCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.lang.model.element.Name;
import javax.lang.model.element.VariableElement;

/**
 * Turns the members of one {@code @Code} into a definition. An empty result has already been
 * reported.
 */
record CodeShape(String name, Members code, CodeResolver resolver, Reporter reporter) {
  /** A code has exactly one of these members. */
  private static final List<String> SHAPES =
      List.of("lengths", "codewords", "alias", "widths", "sizes");

  private static final Pattern SPELLED_OUT =
      Pattern.compile("\\s*(table|codewords|buckets|widths|positiveFirst|negativeFirst)\\s*\\(");

  /** A name with no parameters after it. */
  private static final Pattern MENTION = Pattern.compile("[A-Za-z][A-Za-z0-9]*+(?!\\s*\\()");

  Optional<CodeDefinition> define() {
    String shape = SHAPES.stream().filter(code::has).findFirst().orElse("");
    boolean selects = shape.equals("widths") || shape.equals("sizes");
    if (shape.isEmpty() || (selects && !code.has("selector"))) {
      reporter.error(code.raw("name"), Message.INCOMPLETE_CODE, Message.quoted(name));
      return Optional.empty();
    }
    List<String> others = new ArrayList<>(SHAPES);
    others.addAll(selects ? List.of() : List.of("selector"));
    others.addAll(shape.equals("sizes") ? List.of() : List.of("growth"));
    others.removeIf(other -> other.equals(shape) || !code.has(other));
    if (!others.isEmpty()) {
      reporter.error(
          code.raw(shape),
          Message.MIXED_CODE,
          Message.quoted(name),
          shape,
          String.join(" or ", others));
      return Optional.empty();
    }
    Optional<CodeDefinition> natural =
        switch (shape) {
          case "lengths" -> lengths();
          case "codewords" -> codewords();
          case "alias" -> alias();
          case "widths" ->
              selector()
                  .flatMap(
                      selector ->
                          attempt(
                              "widths",
                              Message.BAD_WIDTHS,
                              () -> new WidthCode(selector, integers("widths"))));
          default -> selector().flatMap(this::buckets);
        };
    return natural.flatMap(this::withSign);
  }

  private List<Integer> integers(String member) {
    return code.list(member, Number.class).stream().map(each -> each.content().intValue()).toList();
  }

  private Optional<CodeDefinition> attempt(
      String member, Message message, Supplier<CodeDefinition> definition) {
    try {
      return Optional.of(definition.get());
    } catch (IllegalArgumentException e) {
      reporter.error(code.raw(member), message, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<CodeDefinition> lengths() {
    List<Integer> lengths = integers("lengths");
    return reporter.within(TableCode.MAX_VALUES, lengths.size(), "lengths", code.raw("lengths"))
        ? attempt("lengths", Message.BAD_LENGTHS, () -> new TableCode(lengths))
        : Optional.empty();
  }

  private Optional<CodeDefinition> codewords() {
    List<String> codewords =
        code.list("codewords", String.class).stream().map(Value::content).toList();
    return reporter.within(
            TableCode.MAX_VALUES, codewords.size(), "codewords", code.raw("codewords"))
        ? attempt("codewords", Message.BAD_CODEWORDS, () -> TableCode.ofCodewords(codewords))
        : Optional.empty();
  }

  private Optional<CodeDefinition> alias() {
    Value<String> alias = code.get("alias", String.class);
    if (!SPELLED_OUT.matcher(alias.content()).lookingAt()) {
      return resolver.resolve(alias).map(NamedCode::definition);
    }
    Optional<String> own =
        MENTION
            .matcher(alias.content())
            .results()
            .map(MatchResult::group)
            .filter(resolver::isDeclared)
            .findFirst();
    if (own.isPresent()) {
      reporter.error(alias, Message.OWN_CODE_IN_TEXT, Message.quoted(own.get()));
      return Optional.empty();
    }
    Optional<CodeDefinition> spelled =
        attempt("alias", Message.BAD_ALIAS, () -> CodeDefinition.parse(alias.content()));
    if (spelled.isPresent()
        && new NamedCode(name, spelled.get()).natural() instanceof BucketCode buckets) {
      checkReach(buckets, buckets.sizes().size(), "alias");
    }
    return spelled;
  }

  private void checkReach(CodeDefinition definition, int listed, String member) {
    if (definition instanceof BucketCode buckets && buckets.selector().maxValue() < listed - 1) {
      reporter.warn(
          code.raw(member),
          Message.UNREACHABLE_BUCKETS,
          buckets.selector().maxValue() + 1,
          listed,
          Message.quoted(name),
          buckets.maxValue());
    }
  }

  private static boolean isSigned(CodeDefinition code) {
    return code instanceof SignedCode || code.minValue() < 0;
  }

  private Optional<CodeDefinition> selector() {
    Value<String> reference = code.get("selector", String.class);
    Optional<CodeDefinition> selector = resolver.resolve(reference).map(NamedCode::definition);
    if (selector.filter(CodeShape::isSigned).isPresent()) {
      reporter.error(reference, Message.SIGNED_SELECTOR, Message.quoted(reference.content()));
      return Optional.empty();
    }
    return selector.filter(
        found ->
            reporter.within(
                BucketCode.MAX_DEPTH,
                1 + BucketCode.depth(found),
                "bucket codes stacked as selectors",
                reference));
  }

  private Optional<CodeDefinition> buckets(CodeDefinition selector) {
    List<Long> sizes =
        code.list("sizes", Number.class).stream().map(each -> each.content().longValue()).toList();
    Value<Number> growth = code.get("growth", Number.class);
    if (growth.content().longValue() < 1) {
      reporter.error(growth, Message.BAD_GROWTH, growth.content().longValue());
      return Optional.empty();
    } else if (!reporter.within(BucketCode.MAX_SIZES, sizes.size(), "sizes", code.raw("sizes"))) {
      return Optional.empty();
    }
    Optional<CodeDefinition> buckets =
        attempt(
            "sizes",
            Message.BAD_SIZES,
            () -> new BucketCode(selector, sizes, growth.content().longValue()));
    buckets.ifPresent(defined -> checkReach(defined, sizes.size(), "sizes"));
    return buckets;
  }

  private Optional<CodeDefinition> withSign(CodeDefinition natural) {
    Name sign = code.get("sign", VariableElement.class).content().getSimpleName();
    if (sign.contentEquals(Sign.NONE.name())) {
      return Optional.of(natural);
    } else if (isSigned(natural)) {
      reporter.error(
          code.raw("sign"),
          Message.SECOND_SIGN,
          Message.quoted(code.get("alias", String.class).content()));
      return Optional.empty();
    }
    return Optional.of(new SignedCode(natural, Sign.valueOf(sign.toString())));
  }
}
