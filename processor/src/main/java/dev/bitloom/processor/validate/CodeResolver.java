package dev.bitloom.processor.validate;

import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.CodeDefinition;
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

  /** Resolves a name for a record's component, which has a reporter of its own. */
  Optional<NamedCode> resolve(Value<String> reference, Reporter user) {
    return isDeclared(reference.content()) ? resolve(reference) : builtIn(reference, user);
  }

  Optional<NamedCode> resolve(Value<String> reference) {
    String name = reference.content();
    Members code = declared.get(name);
    if (code == null) {
      return builtIn(reference, reporter);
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
      result =
          new CodeShape(name, code, this, reporter)
              .define()
              .map(definition -> new NamedCode(name, definition));
      resolving.remove(name);
      resolved.put(name, result);
    }
    return result;
  }

  private Optional<NamedCode> builtIn(Value<String> reference, Reporter user) {
    String name = reference.content();
    if (!Names.isBuiltInStem(name.replaceFirst("(?s)\\(.*", "").strip())) {
      user.error(reference, Message.UNKNOWN_CODE, Message.quoted(name), advice(name));
      return Optional.empty();
    }
    try {
      CodeDefinition definition = CodeDefinition.parse(name);
      String tidy = name.replaceAll("[^A-Za-z0-9()]", "").replaceFirst("\\(0+(?=\\d)", "(");
      return Optional.of(new NamedCode(tidy, definition));
    } catch (IllegalArgumentException e) {
      user.error(reference, Message.BAD_BUILT_IN, String.valueOf(e.getMessage()));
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
}
