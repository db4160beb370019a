package dev.bitloom.codecs;

import dev.bitloom.BvCodes;
import dev.bitloom.CodecFamily;

/** The standard families, declared as a user would declare them. */
final class Declarations {
  private Declarations() {}

  @CodecFamily(
      name = "Standard",
      include = {
        "unary", "gamma", "delta", "omega", "shiftedGamma", "nibble", "vbyteLe", "vbyteBe",
        "zeta(1)", "zeta(2)", "zeta(3)", "zeta(4)", "zeta(5)", "zeta(6)", "zeta(7)", "pi(1)",
        "pi(2)", "pi(3)", "pi(4)", "rice(1)", "rice(2)", "rice(3)", "rice(4)", "expGolomb(1)",
        "expGolomb(2)", "expGolomb(3)", "expGolomb(4)", "leb128", "fibonacci", "unaryOnes", "vlq",
            "uint64"
      },
      bv = @BvCodes)
  interface Standard {}

  @CodecFamily(name = "Zeta2", bv = @BvCodes(residuals = "zeta(2)"))
  interface Zeta2 {}

  @CodecFamily(name = "Zeta4", bv = @BvCodes(residuals = "zeta(4)"))
  interface Zeta4 {}

  @CodecFamily(name = "Zeta5", bv = @BvCodes(residuals = "zeta(5)"))
  interface Zeta5 {}

  @CodecFamily(name = "Pi2", bv = @BvCodes(residuals = "pi(2)"))
  interface Pi2 {}

  @CodecFamily(name = "Delta", bv = @BvCodes(residuals = "delta"))
  interface Delta {}
}
