package dev.bitloom.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Reads the text form of a {@link CodeDefinition}. */
final class CodeParser {
  private static final int QUOTED_LENGTH = 40;

  private final String text;
  private int at;

  private CodeParser(String text) {
    this.text = text;
  }

  static CodeDefinition parse(String text) {
    CodeParser parser = new CodeParser(text);
    CodeDefinition code = parser.code(0);
    parser.skipSpaces();
    if (parser.at < text.length()) {
      throw parser.expected("the end");
    }
    return code;
  }

  private CodeDefinition code(int depth) {
    String name = take(Character::isLetterOrDigit);
    if (name.equals("table")) {
      expect('(');
      List<Long> lengths = numbers(TableCode.MAX_VALUES);
      expect(')');
      return new TableCode(
          lengths.stream().map(length -> (int) Math.min(length, Integer.MAX_VALUE)).toList());
    }
    if (name.equals("buckets")) {
      return buckets(depth);
    }
    if (BuiltInCodes.takesParameter(name)) {
      if (!accept('(')) {
        throw new IllegalArgumentException(name + " needs a parameter, as in " + name + "(3)");
      }
      long parameter = number();
      expect(')');
      return BuiltInCodes.named(name, parameter);
    }
    return BuiltInCodes.named(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no code "
                        + quoted(name.isEmpty() ? text : name)
                        + "; the built-in codes are "
                        + String.join(", ", BuiltInCodes.names())));
  }

  private CodeDefinition buckets(int depth) {
    if (depth == BucketCode.MAX_DEPTH) {
      throw expected("a selector that is stacked less deeply");
    }
    expect('(');
    CodeDefinition selector = code(depth + 1);
    expect(',');
    expect('[');
    List<Long> sizes = numbers(BucketCode.MAX_SIZES);
    expect(']');
    expect(',');
    long growth = number();
    expect(')');
    return new BucketCode(selector, sizes, growth);
  }

  private List<Long> numbers(int most) {
    List<Long> numbers = new ArrayList<>();
    do {
      if (numbers.size() == most) {
        throw expected("at most " + most + " numbers");
      }
      numbers.add(number());
    } while (accept(','));
    return numbers;
  }

  private long number() {
    int start = at;
    try {
      return Long.parseLong(take(c -> c >= '0' && c <= '9'));
    } catch (NumberFormatException e) {
      at = start;
      throw expected("a number from 0 to 2^63 - 1");
    }
  }

  private String take(IntPredicate wanted) {
    skipSpaces();
    int start = at;
    while (at < text.length() && wanted.test(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean accept(char symbol) {
    skipSpaces();
    if (at < text.length() && text.charAt(at) == symbol) {
      at++;
      return true;
    }
    return false;
  }

  private void expect(char symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  private void skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private IllegalArgumentException expected(String what) {
    return new IllegalArgumentException(
        "expected " + what + " at character " + (at + 1) + " of " + quoted(text));
  }

  private static String quoted(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }
}
