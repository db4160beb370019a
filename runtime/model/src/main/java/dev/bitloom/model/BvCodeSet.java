package dev.bitloom.model;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A code for each field of a BV graph. Immutable. */
public final class BvCodeSet {
  /** The format's default codes. */
  public static final BvCodeSet DEFAULT = defaults();

  private final Map<BvField, CodeDefinition> codes;

  private BvCodeSet(Map<BvField, CodeDefinition> codes) {
    this.codes = codes;
  }

  private static BvCodeSet defaults() {
    Map<BvField, CodeDefinition> codes = new EnumMap<>(BvField.class);
    for (BvField field : BvField.values()) {
      codes.put(field, field.defaultCode());
    }
    return new BvCodeSet(codes);
  }

  /** Returns the code of a field. */
  public CodeDefinition get(BvField field) {
    return Objects.requireNonNull(codes.get(field));
  }

  /**
   * Returns these codes with one field's replaced.
   *
   * @throws IllegalArgumentException if the code is signed, or would let a record take no bits at
   *     all
   */
  public BvCodeSet with(BvField field, CodeDefinition code) {
    if (code instanceof SignedCode || code.minValue() < 0) {
      throw new IllegalArgumentException(
          "a graph's fields are never negative, so their codes take no sign, and cannot be uint64");
    }
    // A file's size then bounds its number of nodes, so that no scan can run without end.
    if (field == BvField.OUTDEGREES && CodewordLengths.of(code, 0) == 0) {
      throw new IllegalArgumentException("outdegrees need a code that takes at least one bit");
    }
    Map<BvField, CodeDefinition> changed = new EnumMap<>(codes);
    changed.put(field, code);
    return new BvCodeSet(changed);
  }

  /**
   * Returns these codes with those of a whole group replaced.
   *
   * @param group a name that {@link BvField#group()} returns
   */
  public BvCodeSet withGroup(String group, CodeDefinition code) {
    BvCodeSet changed = this;
    boolean found = false;
    for (BvField field : BvField.values()) {
      if (field.group().equals(group)) {
        changed = changed.with(field, code);
        found = true;
      }
    }
    if (!found) {
      throw new IllegalArgumentException("no group of fields is called " + group);
    }
    return changed;
  }

  @Override
  @SuppressWarnings("exports") // JSpecify is needed only to compile this module.
  public boolean equals(@Nullable Object other) {
    return other instanceof BvCodeSet that && codes.equals(that.codes);
  }

  @Override
  public int hashCode() {
    return codes.hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    codes.forEach((field, code) -> text.add(field.key() + "=" + code));
    return text.toString();
  }
}
