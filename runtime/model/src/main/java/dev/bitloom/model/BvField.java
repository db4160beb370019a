package dev.bitloom.model;

/** The fields of a BV graph's record, in the order in which they are stored. */
public enum BvField {
  /** How many successors the node has. */
  OUTDEGREES("outdegrees", "outdegrees"),
  /** How far back the node is whose list this one copies from, or 0. */
  REFERENCES("references", "references"),
  /** How many copy blocks follow. */
  BLOCK_COUNTS("blockCounts", "blocks"),
  /** The length of a run of copied or skipped successors. */
  BLOCKS("blocks", "blocks"),
  /** How many intervals follow. */
  INTERVAL_COUNTS("intervalCounts", "intervals"),
  /** Where a run of consecutive successors starts. */
  INTERVAL_STARTS("intervalStarts", "intervals"),
  /** How much longer than the minimum such a run is. */
  INTERVAL_LENGTHS("intervalLengths", "intervals"),
  /** The first remaining successor, relative to the node. */
  FIRST_RESIDUALS("firstResiduals", "residuals"),
  /** The gap to each later one. */
  RESIDUALS("residuals", "residuals");

  private final String key;
  private final String group;

  BvField(String key, String group) {
    this.key = key;
    this.group = group;
  }

  /** Returns the field's name in {@link dev.bitloom.BvCodes}. */
  public String key() {
    return key;
  }

  /** Returns the name in {@link dev.bitloom.BvCodes} that gives this field its default code. */
  public String group() {
    return group;
  }

  /** Returns the code that the format uses for this field unless a graph says otherwise. */
  public CodeDefinition defaultCode() {
    return switch (this) {
      case REFERENCES -> PrimitiveCode.UNARY;
      case FIRST_RESIDUALS, RESIDUALS -> BuiltInCodes.zeta(3);
      default -> BuiltInCodes.GAMMA;
    };
  }
}
