package dev.bitloom.processor.emit;

import dev.bitloom.model.BvField;

/** The counts in a compact record's shape, in the order in which the rest of each may follow. */
enum CompactCount {
  BLOCKS("blocks", "blocks", "MOST_BLOCKS", BvField.BLOCK_COUNTS, 0),
  INTERVALS("runs", "intervals", "MOST_INTERVALS", BvField.INTERVAL_COUNTS, 0),
  BELOW("below", "below", "MOST_RESIDUALS", BvField.OUTDEGREES, 1),
  ABOVE("above", "above", "MOST_RESIDUALS", BvField.OUTDEGREES, 2);

  /** The condition under which the bits of the rest of the record follow those. */
  static final String IS_LONG = "#CompactRecord.isLong(blocks, runs, below + above)";

  static final FieldUse LENGTH = FieldUse.of(BvField.OUTDEGREES, 3);

  private final String local;
  private final String getter;
  private final String most;
  private final BvField field;
  private final int context;

  CompactCount(String local, String getter, String most, BvField field, int context) {
    this.local = local;
    this.getter = getter;
    this.most = most;
    this.field = field;
    this.context = context;
  }

  /** Declares a local for each, from {@code shape}. */
  static void declareAll(Body body) {
    for (CompactCount count : values()) {
      body.add("long ", count, " = #CompactRecord.", count.getter, "(shape)");
    }
  }

  String isAtMost() {
    return local + " == #CompactRecord." + most;
  }

  FieldUse rest() {
    return FieldUse.of(field, context);
  }

  /** Returns the name of the local. */
  @Override
  public String toString() {
    return local;
  }
}
