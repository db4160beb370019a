package dev.bitloom.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * How a graph class reads, prices and writes each field: with a declared code folded in, or through
 * tables that it is given at run time. The BV emitters know only the shape of a record.
 */
sealed interface FieldCodes permits DeclaredFields, TabledFields {
  /** Starts a class, with the fields that these codes need. */
  TypeSpec.Builder begin(String suffix, String superclass);

  /**
   * Returns the constructor's further parameters, each of which it stores in a field of that name.
   */
  List<ParameterSpec> parameters();

  /** Returns how Javadoc names the codes. */
  String describe();

  /** Returns the comment before a read. */
  String comment(BvField field);

  /** Returns the source for a field's {@code RuntimeCode}. */
  String runtimeCode(BvField field);

  /** Emits the statements that take a field's codeword from the front of a word. */
  Decoded decode(Body body, FieldUse use, Expr word);

  /** Hears that the codeword that was last decoded is good, and is taken. */
  default void afterTaking(Body body, FieldUse use) {}

  /** Hears that a variable has been given what {@link #fetch} returns. */
  default void afterFetching(Body body, FieldUse use, String variable) {}

  /** Tells whether these are the codes of the compact layout. */
  default boolean compact() {
    return false;
  }

  /** Returns a bound on what {@link #decode} gives for a codeword that fits a word. */
  long largestInWord(BvField field);

  /**
   * Returns the call that reads a codeword at {@code at} with every check, and moves the cursor.
   */
  String fetch(FieldUse use, String at);

  /** Returns the methods that {@link #fetch} calls. */
  List<MethodSpec> fetchers();

  /** Hears that a variable holds a field which ends at {@code at}. */
  default void afterRead(Body body, BvField field, String variable) {}

  /** Returns the class of the encoder's writer, {@code out}. */
  TypeName writer();

  /** Returns the expression for the bits of a value. */
  String price(BvField field, String value);

  /** Returns the methods that {@link #price} calls. */
  List<MethodSpec> pricers();

  /** Returns the statement that writes a value. */
  String write(BvField field, String value);

  /** Completes a constructor that has called its superclass's. */
  default MethodSpec finish(TypeSpec.Builder type, MethodSpec.Builder constructor) {
    for (ParameterSpec parameter : parameters()) {
      type.addField(parameter.type(), parameter.name(), Modifier.PRIVATE, Modifier.FINAL);
      constructor.addParameter(parameter).addStatement("this.$1N = $1N", parameter);
    }
    return constructor.build();
  }

  /** Declares what {@link #decode} needs, at the start of a method. */
  default void beginDecoding(Body body) {}
}
