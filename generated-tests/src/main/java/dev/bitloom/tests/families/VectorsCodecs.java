package dev.bitloom.tests.families;

import dev.bitloom.CodecFamily;

/** Every code that has published vectors. */
@CodecFamily(
    name = "Vectors",
    include = {
      "delta",
      "expGolomb(1)",
      "expGolomb(2)",
      "expGolomb(3)",
      "expGolomb(4)",
      "gamma",
      "golomb(1)",
      "golomb(3)",
      "golomb(7)",
      "golomb(10)",
      "minimalBinary(1)",
      "minimalBinary(2)",
      "minimalBinary(7)",
      "minimalBinary(10)",
      "minimalBinary(1000)",
      "nibble",
      "omega",
      "pi(1)",
      "pi(2)",
      "pi(3)",
      "pi(4)",
      "rice(1)",
      "rice(2)",
      "rice(3)",
      "rice(4)",
      "shiftedGamma",
      "skewedGolomb(1)",
      "skewedGolomb(3)",
      "skewedGolomb(7)",
      "skewedGolomb(10)",
      "unary",
      "vbyteBe",
      "vbyteLe",
      "zeta(1)",
      "zeta(2)",
      "zeta(3)",
      "zeta(4)",
      "zeta(5)",
      "zeta(6)",
      "zeta(7)"
    },
    tests = true)
interface VectorsCodecs {}
