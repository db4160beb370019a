package dev.bitloom.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.bitloom.processor.model.FamilyModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The classes that generated code mentions. They go through JavaPoet's imports, so that a user's
 * class called {@code Long} or {@code Words} cannot capture them.
 */
final class Types {
  private static final Pattern MENTION = Pattern.compile("#(\\w+)");
  private static final Map<String, String> PACKAGES = new HashMap<>();

  static {
    known("java.lang", "Double Error Float IllegalArgumentException Integer Long Math");
    known("java.lang", "OutOfMemoryError RuntimeException");
    known("java.io", "OutputStream");
    known("java.nio", "BufferOverflowException");
    known("java.util", "Collections LinkedHashMap List Map Objects");
    known("dev.bitloom.model", "BvCodeSet BvField CodeDefinition Endianness");
    known("dev.bitloom.bits", "BitReader BitSource BitWriter BulkChunks Family LookupTables");
    known("dev.bitloom.bits", "PrimitiveWords RuntimeCode Signed WordCode Words");
    known("dev.bitloom.bits", "FieldReader FieldWriter MalformedDataException RecordField");
    known("dev.bitloom.testing", "RecordChecks RecordSamples");
    known("dev.bitloom.bv", "BvDecoder BvEncoder BvFamily BvShape RecordFields SuccessorList");
    known("dev.bitloom.bv", "CompactRecord FieldTables FieldVisitor GeneralWriter");
    known("dev.bitloom.bv", "CompactDecoder CompactEncoder");
  }

  private final FamilyModel family;
  private final List<TypeName> mentioned = new ArrayList<>();

  Types(FamilyModel family) {
    this.family = family;
  }

  private static void known(String packageName, String simpleNames) {
    Pattern.compile(" ")
        .splitAsStream(simpleNames)
        .forEach(name -> PACKAGES.put(name, packageName));
  }

  /** Returns a class of the runtime or of the JDK. */
  static ClassName named(String simpleName) {
    return ClassName.get(Objects.requireNonNull(PACKAGES.get(simpleName), simpleName), simpleName);
  }

  /** Returns one of the family's own classes, such as {@code BigEndianReader}. */
  ClassName generated(String suffix) {
    return ClassName.get(family.packageName(), family.name() + suffix);
  }

  /**
   * Returns the {@code Reader} or {@code Writer} that the family's classes of both orders extend.
   */
  ClassName sealed(String kind) {
    return generated("Family").nestedClass(kind);
  }

  /** Returns the text that stands for a type of the user's. */
  String mention(TypeName type) {
    if (!mentioned.contains(type)) {
      mentioned.add(type);
    }
    return "#" + mentioned.indexOf(type);
  }

  /**
   * Returns the text that comes before a static member of a user's class. A variable of the same
   * name would hide an unusual class, or the package of one from elsewhere, but never inside a
   * cast.
   */
  String owner(TypeName type) {
    ClassName top = ((ClassName) type).topLevelClassName();
    boolean usual =
        top.packageName().equals(family.packageName())
            && top.simpleName().matches("(?!Reader$|Writer$)[A-Z][A-Za-z0-9]*[a-z][A-Za-z0-9]*");
    return usual ? mention(type) : "((" + mention(type) + ") null)";
  }

  /** Returns the source for what an absent component of some type is. */
  static String absent(TypeName type) {
    return type.equals(TypeName.BOOLEAN) ? "false" : type.isPrimitive() ? "0" : "null";
  }

  private TypeName resolve(String name) {
    if (Character.isDigit(name.charAt(0))) {
      return mentioned.get(Integer.parseInt(name));
    }
    return name.startsWith("Own") ? generated(name.substring("Own".length())) : named(name);
  }

  /** Resolves each {@code #Name}; {@code #OwnName} is the family's class with that suffix. */
  CodeBlock expand(String text) {
    CodeBlock.Builder code = CodeBlock.builder();
    Matcher mention = MENTION.matcher(text);
    int done = 0;
    while (mention.find()) {
      code.add("$L$T", text.substring(done, mention.start()), resolve(mention.group(1)));
      done = mention.end();
    }
    return code.add("$L", text.substring(done)).build();
  }
}
