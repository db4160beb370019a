package dev.bitloom.model;

import dev.bitloom.Code.Sign;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Reads the text form of a {@link CodeDefinition}. */
final class CodeParser {
  private static final int QUOTED_LENGTH = 40;

  private final String text;
  private int at;
  private boolean hasSign;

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
    return switch (name) {
      case "table" -> bracketed(() -> new TableCode(smallNumbers(TableCode.MAX_VALUES)));
      case "codewords" ->
          bracketed(() -> TableCode.ofCodewords(listed(TableCode.MAX_VALUES, this::codeword)));
      case "buckets" -> bracketed(() -> buckets(depth));
      case "widths" -> bracketed(() -> widths(depth));
      case "positiveFirst" -> signed(Sign.POSITIVE_FIRST, depth);
      case "negativeFirst" -> signed(Sign.NEGATIVE_FIRST, depth);
      default -> builtIn(name);
    };
  }

  private CodeDefinition bracketed(Supplier<CodeDefinition> inside) {
    expect('(');
    CodeDefinition code = inside.get();
    expect(')');
    return code;
  }

  private CodeDefinition signed(Sign sign, int depth) {
    if (depth > 0 || hasSign) {
      throw new IllegalArgumentException("only a whole code can have a sign, and only one");
    }
    hasSign = true;
    return bracketed(() -> new SignedCode(code(depth), sign));
  }

  private CodeDefinition builtIn(String name) {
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
    CodeDefinition selector = selector(depth);
    List<Long> sizes = listed(BucketCode.MAX_SIZES, this::number);
    expect(']');
    expect(',');
    return new BucketCode(selector, sizes, number());
  }

  private CodeDefinition widths(int depth) {
    CodeDefinition code = new WidthCode(selector(depth), smallNumbers(Long.SIZE + 1));
    expect(']');
    return code;
  }

  /** Reads a selector, up to the start of the list after it. */
  private CodeDefinition selector(int depth) {
    if (depth == BucketCode.MAX_DEPTH) {
      throw expected("a selector that is stacked less deeply");
    }
    CodeDefinition selector = code(depth + 1);
    expect(',');
    expect('[');
    return selector;
  }

  private List<Integer> smallNumbers(int most) {
    return listed(most, () -> (int) Math.min(number(), Integer.MAX_VALUE));
  }

  private <T> List<T> listed(int most, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      if (items.size() == most) {
        throw expected("at most " + most + " numbers");
      }
      items.add(item.get());
    } while (accept(','));
    return items;
  }

  private String codeword() {
    String bits = take(c -> c == '0' || c == '1');
    if (bits.isEmpty() && !accept('-')) {
      throw expected("zeros and ones, or - for no codeword,");
    }
    return bits;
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

  static String quoted(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }
}
