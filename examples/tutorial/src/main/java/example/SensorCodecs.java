package example;

import dev.bitloom.Code;
import dev.bitloom.CodecFamily;

/** Codes for a series of readings that mostly change by little. */
@CodecFamily(
    name = "Sensor",
    include = {"gamma"},
    codes = {
      @Code(
          name = "step",
          selector = "unary",
          sizes = {3, 4},
          growth = 4)
    },
    trace = true,
    tests = true)
interface SensorCodecs {}
