package dev.bitloom.processor.validate;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.TableCode;
import dev.bitloom.processor.model.NamedCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the names in one declaration into codes. An empty result has already been reported. */
final class CodeResolver {
  private final Reporter reporter;
  private final Map<String, Members> declared = new LinkedHashMap<>();
  private final Map<String, Optional<NamedCode>> resolved = new HashMap<>();
  private final List<String> resolving = new ArrayList<>();

  CodeResolver(Reporter reporter) {
    this.reporter = reporter;
  }

  /** Makes one of the family's own codes known. Of two with the same name, the first counts. */
  void declare(String name, Members code) {
    declared.putIfAbsent(name, code);
  }

  boolean isDeclared(String name) {
    return declared.containsKey(name);
  }

  Optional<NamedCode> resolve(Value<String> reference) {
    String name = reference.content();
    Members code = declared.get(name);
    if (code == null) {
      return builtIn(reference);
    }
    if (resolving.contains(name)) {
      List<String> cycle =
          new ArrayList<>(resolving.subList(resolving.indexOf(name), resolving.size()));
      cycle.add(name);
      reporter.error(reference, Message.SELECTOR_CYCLE, String.join(" -> ", cycle));
      return Optional.empty();
    }
    Optional<NamedCode> result = resolved.get(name);
    if (result == null) {
      resolving.add(name);
      result = define(name, code).map(definition -> new NamedCode(name, definition));
      resolving.remove(name);
      resolved.put(name, result);
    }
    return result;
  }

  private Optional<NamedCode> builtIn(Value<String> reference) {
    String name = reference.content();
    if (!Names.isBuiltInStem(name.replaceFirst("(?s)\\(.*", "").strip())) {
      reporter.error(reference, Message.UNKNOWN_CODE, Message.quoted(name), advice(name));
      return Optional.empty();
    }
    try {
      CodeDefinition definition = CodeDefinition.parse(name);
      String tidy = name.replaceAll("[^A-Za-z0-9()]", "").replaceFirst("\\(0+(?=\\d)", "(");
      return Optional.of(new NamedCode(tidy, definition));
    } catch (IllegalArgumentException e) {
      reporter.error(reference, Message.BAD_BUILT_IN, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private String advice(String name) {
    String digits = name.replaceAll("\\D", "");
    List<String> candidates = new ArrayList<>(declared.keySet());
    for (String builtIn : BuiltInCodes.names()) {
      candidates.add(digits.isEmpty() ? builtIn : builtIn.replace("(k)", "(" + digits + ")"));
    }
    return Names.closest(name, candidates)
        .map(best -> "did you mean " + Message.quoted(best) + "?")
        .orElse("the built-in codes are " + String.join(", ", BuiltInCodes.names()));
  }

  private Optional<CodeDefinition> define(String name, Members code) {
    boolean hasSelector = code.raw("selector").isWritten();
    boolean hasSizes = code.raw("sizes").isWritten();
    if (code.raw("lengths").isWritten()) {
      if (hasSelector || hasSizes || code.raw("growth").isWritten()) {
        reporter.error(code.raw("lengths"), Message.MIXED_CODE, Message.quoted(name));
        return Optional.empty();
      }
      return table(code);
    }
    if (!hasSelector || !hasSizes) {
      reporter.error(code.raw("name"), Message.INCOMPLETE_CODE, Message.quoted(name));
      return Optional.empty();
    }
    return resolve(code.get("selector", String.class))
        .flatMap(selector -> buckets(selector.definition(), code));
  }

  private Optional<CodeDefinition> table(Members code) {
    List<Integer> lengths =
        code.list("lengths", Number.class).stream().map(each -> each.content().intValue()).toList();
    if (!reporter.within(TableCode.MAX_VALUES, lengths.size(), "lengths", code.raw("lengths"))) {
      return Optional.empty();
    }
    try {
      return Optional.of(new TableCode(lengths));
    } catch (IllegalArgumentException e) {
      reporter.error(code.raw("lengths"), Message.BAD_LENGTHS, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<CodeDefinition> buckets(CodeDefinition selector, Members code) {
    List<Long> sizes =
        code.list("sizes", Number.class).stream().map(each -> each.content().longValue()).toList();
    Value<Number> growth = code.get("growth", Number.class);
    if (growth.content().longValue() < 1) {
      reporter.error(growth, Message.BAD_GROWTH, growth.content().longValue());
      return Optional.empty();
    }
    int depth = 1 + BucketCode.depth(selector);
    if (!reporter.within(BucketCode.MAX_SIZES, sizes.size(), "sizes", code.raw("sizes"))
        || !reporter.within(
            BucketCode.MAX_DEPTH,
            depth,
            "bucket codes stacked as selectors",
            code.raw("selector"))) {
      return Optional.empty();
    }
    try {
      return Optional.of(new BucketCode(selector, sizes, growth.content().longValue()));
    } catch (IllegalArgumentException e) {
      reporter.error(code.raw("sizes"), Message.BAD_SIZES, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }
}
