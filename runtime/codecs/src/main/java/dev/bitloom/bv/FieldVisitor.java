package dev.bitloom.bv;

import dev.bitloom.model.BvField;

/** Receives the numbers of a record, as they are stored. */
@FunctionalInterface
public interface FieldVisitor {
  /** Receives the next number. */
  void field(BvField field, long value);
}
