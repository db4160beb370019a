package dev.bitloom.processor.emit;

import dev.bitloom.model.BvField;

/**
 * A field of a graph's record, in one of its contexts.
 *
 * @param context which of the field's codes is meant; always 0 in the standard layout
 */
record FieldUse(BvField field, Expr context) {
  static FieldUse of(BvField field) {
    return of(field, 0);
  }

  static FieldUse of(BvField field, int context) {
    return new FieldUse(field, Expr.ofInt(context));
  }

  static FieldUse of(BvField field, String context) {
    return new FieldUse(field, Expr.intTerm("(" + context + ")"));
  }

  /** Returns the start of an interval, given an int that is 0 only for the first. */
  static FieldUse intervalStart(FieldCodes codes, String index) {
    return codes.compact()
        ? of(BvField.INTERVAL_STARTS, "-" + index + " >>> 31")
        : of(BvField.INTERVAL_STARTS);
  }

  boolean isResidual() {
    return field == BvField.FIRST_RESIDUALS || field == BvField.RESIDUALS;
  }
}
