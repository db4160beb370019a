package dev.bitloom.cli;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The Java source of a {@code @CodecFamily} with given codes. */
final class FamilySource {
  private static final int LINE_LENGTH = 80;

  private final List<String> declarations = new ArrayList<>();
  private final Map<CodeDefinition, String> names = new HashMap<>();

  private FamilySource() {}

  static String of(String family, BvCodeSet codes) {
    FamilySource source = new FamilySource();
    List<String> members = new ArrayList<>();
    for (BvField field : BvField.values()) {
      members.add(
          "        " + field.key() + " = \"" + source.name(codes.get(field), field.key()) + '"');
    }
    return source.family(family, "    bv = @BvCodes(\n" + String.join(",\n", members) + ")");
  }

  /** Returns a family of one code that is not built in. */
  static String of(String family, String name, CodeDefinition code) {
    FamilySource source = new FamilySource();
    source.name(code, name);
    return source.family(family, "");
  }

  private String family(String family, String bv) {
    String codes =
        declarations.isEmpty()
            ? ""
            : "    codes = {\n" + String.join(",\n", declarations) + "\n    }";
    return (bv.isEmpty() ? "" : "import dev.bitloom.BvCodes;\n")
        + (codes.isEmpty() ? "" : "import dev.bitloom.Code;\n")
        + "import dev.bitloom.CodecFamily;\n\n"
        + ("@CodecFamily(\n    name = \"" + family + "\",\n")
        + (codes + (codes.isEmpty() || bv.isEmpty() ? "" : ",\n") + bv + ")\n")
        + ("interface " + family + "Codecs {}\n");
  }

  /** Returns what a declaration calls a code, after declaring it if it is not built in. */
  private String name(CodeDefinition code, String proposed) {
    String known = names.get(code);
    if (known != null) {
      return known;
    }
    if (BuiltInCodes.names().contains(code.toString().replaceFirst("\\(.*", "(k)"))) {
      return code.toString();
    }
    String members = members(code, proposed);
    declarations.add("      @Code(name = \"" + proposed + "\", " + members + ")");
    names.put(code, proposed);
    return proposed;
  }

  private String members(CodeDefinition code, String proposed) {
    if (code instanceof SignedCode signed) {
      return "sign = Code.Sign." + signed.sign() + ", " + members(signed.natural(), proposed);
    } else if (code instanceof TableCode table && table.isCanonical()) {
      return "lengths = " + array(table.lengths());
    } else if (code instanceof BucketCode buckets) {
      return ("selector = \"" + name(buckets.selector(), proposed + "Selector") + "\", ")
          + ("growth = " + literal(buckets.growth()) + ", ")
          + ("sizes = " + array(buckets.sizes()));
    }
    return "alias = \"" + code + '"';
  }

  private static String array(List<? extends Number> numbers) {
    StringBuilder text = new StringBuilder("{");
    int lineStart = -LINE_LENGTH;
    for (int i = 0; i < numbers.size(); i++) {
      if (text.length() - lineStart >= LINE_LENGTH) {
        lineStart = text.length();
        text.append("\n       ");
      }
      text.append(' ').append(literal(numbers.get(i).longValue()));
      text.append(i + 1 < numbers.size() ? "," : "}");
    }
    return text.toString();
  }

  private static String literal(long number) {
    return number + (number > Integer.MAX_VALUE ? "L" : "");
  }
}
