package example;

import dev.bitloom.fields.Bits;
import dev.bitloom.fields.Coded;
import dev.bitloom.fields.Count;
import dev.bitloom.fields.When;
import java.util.List;

/** What happened at a door. The time is in milliseconds since the event before. */
record Event(
    @Coded("expGolomb(8)") long time,
    @Bits(2) Kind kind,
    boolean byBadge,
    @When("byBadge") @Bits(14) int badge,
    @Count(code = "unary", max = 8) @Bits(6) List<Integer> sensors) {
  enum Kind {
    OPENED,
    CLOSED,
    REFUSED
  }
}
