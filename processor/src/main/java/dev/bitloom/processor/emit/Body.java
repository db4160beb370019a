package dev.bitloom.processor.emit;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one method. In their text, {@code #Name} stands for a class that {@link Types}
 * knows. Locals from {@link #let} that nothing uses are left out, so that one description of a code
 * serves both its length and its bits.
 */
final class Body {
  private static final Pattern IDENTIFIER = Pattern.compile("\\w+");

  private final ClassScope scope;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();

  private enum Kind {
    STATEMENT,
    COMMENT,
    OPEN,
    CONTINUE,
    CLOSE
  }

  private record Line(Kind kind, String text, @Nullable String optionalLocal) {}

  Body(ClassScope scope) {
    this.scope = scope;
  }

  ClassScope scope() {
    return scope;
  }

  /** Names a value that has no side effect. Constants and plain names are returned as they are. */
  Expr let(String hint, Expr value) {
    if (value.constant().isPresent() || IDENTIFIER.matcher(value.text()).matches()) {
      return value;
    }
    String name = fresh(hint);
    lines.add(
        new Line(Kind.STATEMENT, (value.wide() ? "long " : "int ") + name + " = " + value, name));
    return value.wide() ? Expr.longTerm(name) : Expr.intTerm(name);
  }

  /** Names a value that is always evaluated, here and once. */
  Expr keep(String hint, Expr value) {
    String name = fresh(hint);
    add(value.wide() ? "long " : "int ", name, " = ", value);
    return value.wide() ? Expr.longTerm(name) : Expr.intTerm(name);
  }

  /** Returns a string literal for a Java identifier, or for other text that needs no escape. */
  static String quoted(String identifier) {
    return '"' + identifier + '"';
  }

  /** Returns how many names and numbers the statements have. Each takes a few bytes of bytecode. */
  long words() {
    return liveLines().stream()
        .mapToLong(line -> IDENTIFIER.matcher(line.text()).results().count())
        .sum();
  }

  /** Returns a name that no other call has returned. */
  String fresh(String hint) {
    int count = uses.merge(hint, 1, Integer::sum);
    return count == 1 ? hint : hint + count;
  }

  /** Adds a statement: the parts, joined. */
  Body add(Object... parts) {
    return line(Kind.STATEMENT, parts);
  }

  Body comment(String text) {
    return line(Kind.COMMENT, text);
  }

  /** Opens a block, such as {@code if (a)}. */
  Body open(Object... parts) {
    return line(Kind.OPEN, parts);
  }

  Body orElse() {
    return line(Kind.CONTINUE, "else");
  }

  Body orElseIf(String condition) {
    return line(Kind.CONTINUE, "else if (", condition, ")");
  }

  Body orCatch(String parameter) {
    return line(Kind.CONTINUE, "catch (", parameter, ")");
  }

  Body orFinally() {
    return line(Kind.CONTINUE, "finally");
  }

  /** Adds a statement, which under a condition counts towards the limit on a record's depth. */
  Body deeperIf(boolean recursive, Object... statement) {
    return recursive
        ? add("fields.enter()").open("try").add(statement).orFinally().add("fields.leave()").close()
        : add(statement);
  }

  Body close() {
    return line(Kind.CLOSE);
  }

  /** Adds a block of one statement that runs under a condition. */
  Body when(String condition, Object... statement) {
    return open("if (", condition, ")").add(statement).close();
  }

  private Body line(Kind kind, Object... parts) {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      text.append(part);
    }
    lines.add(new Line(kind, text.toString(), null));
    return this;
  }

  CodeBlock build() {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Line line : liveLines()) {
      CodeBlock text = scope.types().expand(line.text());
      switch (line.kind()) {
        case STATEMENT -> code.addStatement("$L", text);
        case COMMENT -> code.add("// $L\n", text);
        case OPEN -> code.beginControlFlow("$L", text);
        case CONTINUE -> code.nextControlFlow("$L", text);
        case CLOSE -> code.endControlFlow();
      }
    }
    return code.build();
  }

  private List<Line> liveLines() {
    Set<String> mentioned = new HashSet<>();
    List<Line> live = new ArrayList<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if (line.optionalLocal() == null || mentioned.contains(line.optionalLocal())) {
        live.add(line);
        Matcher names = IDENTIFIER.matcher(line.kind() == Kind.COMMENT ? "" : line.text());
        while (names.find()) {
          mentioned.add(names.group());
        }
      }
    }
    scope.noteMentioned(mentioned);
    Collections.reverse(live);
    return live;
  }
}
