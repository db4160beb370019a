package dev.bitloom.tests.families;

import dev.bitloom.BvCodes;
import dev.bitloom.Code;
import dev.bitloom.CodecFamily;

@CodecFamily(
    name = "Web",
    include = {"gamma", "zeta(3)"},
    codes = {
      @Code(
          name = "shape",
          lengths = {1, 2, 3, 3}),
      @Code(
          name = "small",
          selector = "shape",
          sizes = {1, 3, 12, 240}),
      @Code(
          name = "gap",
          selector = "rice(1)",
          sizes = {4, 4},
          growth = 2)
    },
    bv = @BvCodes(residuals = "gap"),
    trace = true,
    tests = true)
interface WebCodecs {}
