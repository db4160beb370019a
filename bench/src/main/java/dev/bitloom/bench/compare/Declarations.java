package dev.bitloom.bench.compare;

import dev.bitloom.BvCodes;
import dev.bitloom.Code;
import dev.bitloom.CodecFamily;

/** The families that the comparison measures, declared as a user would. */
final class Declarations {
  private Declarations() {}

  /** {@code own} has the shape of zeta(3), with buckets twice as large. */
  @CodecFamily(
      name = "Bench",
      include = {
        "unary",
        "gamma",
        "delta",
        "zeta(3)",
        "shiftedGamma",
        "nibble",
        "golomb(7)",
        "skewedGolomb(7)",
        "omega",
        "pi(2)",
        "rice(2)",
        "expGolomb(2)",
        "vbyteLe",
        "vbyteBe",
        "leb128"
      },
      codes = @Code(name = "own", selector = "unary", sizes = 14, growth = 8),
      bv = @BvCodes(residuals = "own"))
  interface Bench {}

  @CodecFamily(
      name = "Tabled",
      include = {"delta", "omega"},
      bv = @BvCodes,
      tables = CodecFamily.Tables.ALWAYS)
  interface Tabled {}

  @CodecFamily(
      name = "Computed",
      include = {"delta", "omega"},
      bv = @BvCodes,
      tables = CodecFamily.Tables.NEVER)
  interface Computed {}
}
