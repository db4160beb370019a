package example;

import dev.bitloom.Code;
import dev.bitloom.CodecFamily;

@CodecFamily(
    name = "Index",
    include = {"gamma", "bits(8)"},
    codes = { // As `bitloom tune --values` printed them.
      @Code(
          name = "gapSelector",
          lengths = {3, 3, 3, 3, 3, 4, 3, 3, 5, 8, 8, 8, 8, 8, 8, 7}),
      @Code(
          name = "gap",
          selector = "gapSelector",
          growth = 256,
          sizes = {1, 2, 4, 8, 16, 32, 64, 64, 64})
    })
interface IndexCodecs {}
