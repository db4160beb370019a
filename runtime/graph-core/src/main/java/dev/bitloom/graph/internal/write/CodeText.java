package dev.bitloom.graph.internal.write;

import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads codes, their assignments to fields, and the codes of labels. Bad text is an {@link
 * IllegalArgumentException}.
 */
public final class CodeText {
  private static final Pattern FIXED = Pattern.compile("fixed\\(?([0-9]{1,9})\\)?");

  private CodeText() {}

  /** Returns the codec that a text asks for, for labels of the same kind as those of another. */
  public static LabelCodec labelCodec(String code, LabelCodec old) {
    Matcher fixed = FIXED.matcher(code);
    if (Weights.areDoubles(old)) {
      throw new IllegalArgumentException("these labels are doubles, which have no code");
    } else if (Weights.areReal(old)) {
      LabelCodec decimals =
          LabelCodec.decimals(
              old.key(),
              old.fractionDigits().orElseThrow(),
              parseCode(fixed.matches() ? "bits(" + fixed.group(1) + ")" : code));
      return Weights.mayBeNegative(old) ? decimals.widenedTo(-1) : decimals;
    } else if (fixed.matches()) {
      int width = Integer.parseInt(fixed.group(1));
      return old.isList()
          ? LabelCodec.fixedWidthList(old.key(), width)
          : LabelCodec.fixedWidth(old.key(), width);
    } else if (old.isList()) {
      throw new IllegalArgumentException("labels that are lists take only fixed(WIDTH)");
    }
    return code.equals("gamma")
        ? LabelCodec.gamma(old.key())
        : LabelCodec.of(old.key(), parseCode(code));
  }

  /** Reads a code, also when it is written without brackets, as in zeta3. */
  private static CodeDefinition parseCode(String text) {
    return CodeDefinition.parse(
        BuiltInCodes.names().contains(text)
            ? text
            : text.replaceFirst("^([A-Za-z]+)(\\d+)$", "$1($2)"));
  }

  /**
   * Applies texts of FIELD=CODE: whole groups first, so that a finer field wins wherever it stands.
   */
  public static BvCodeSet assigned(BvCodeSet base, List<String> codes) {
    BvCodeSet set = base;
    for (boolean groups : new boolean[] {true, false}) {
      for (String assignment : codes) {
        String[] parts = assignment.split("=", 2);
        if (parts.length < 2) {
          throw new IllegalArgumentException("write FIELD=CODE, not " + assignment);
        }
        String name = parts[0].replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
        CodeDefinition code = parseCode(parts[1]);
        boolean isGroup = Arrays.stream(BvField.values()).anyMatch(f -> f.group().equals(name));
        if (isGroup == groups) {
          set = isGroup ? set.withGroup(name, code) : set.with(field(name, parts[0]), code);
        }
      }
    }
    return set;
  }

  private static BvField field(String name, String asTyped) {
    return Arrays.stream(BvField.values())
        .filter(field -> field.key().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no field is called " + asTyped));
  }
}
