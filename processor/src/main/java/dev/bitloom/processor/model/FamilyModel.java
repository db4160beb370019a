package dev.bitloom.processor.model;

import dev.bitloom.CodecFamily;
import dev.bitloom.model.BvField;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A valid declaration.
 *
 * @param packageName where the classes go; empty for the default package
 * @param name the prefix of their names
 * @param codes every code that gets methods, in the order of declaration
 * @param bvCodes one of those for each BV field, or empty if the family has no graph classes
 * @param records its records
 * @param tables when to use lookup tables
 * @param trace whether the family has tracing readers and writers
 * @param tests whether it has a test class
 */
public record FamilyModel(
    String packageName,
    String name,
    List<NamedCode> codes,
    Map<BvField, NamedCode> bvCodes,
    Records records,
    CodecFamily.Tables tables,
    boolean trace,
    boolean tests) {

  /** Copies the collections. */
  public FamilyModel {
    codes = List.copyOf(codes);
    bvCodes = Map.copyOf(bvCodes);
  }

  /** Returns a family that only says where the runtime's own generated classes go. */
  public static FamilyModel withoutCodes(String packageName, String name) {
    return new FamilyModel(
        packageName,
        name,
        List.of(),
        Map.of(),
        Records.NONE,
        CodecFamily.Tables.AUTO,
        false,
        false);
  }

  /** Tells whether the family has graph classes. */
  public boolean hasBv() {
    return !bvCodes.isEmpty();
  }

  /** Returns the code of a BV field. */
  public NamedCode bvCode(BvField field) {
    return Objects.requireNonNull(bvCodes.get(field));
  }
}
