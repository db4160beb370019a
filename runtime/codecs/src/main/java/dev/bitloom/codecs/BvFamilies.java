package dev.bitloom.codecs;

import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.model.BvCodeSet;
import java.util.List;
import java.util.function.Supplier;

/** Chooses the family that reads and writes a graph's codes. */
public final class BvFamilies {
  // Suppliers, so that opening a graph with the default codes initialises only one family.
  private static final List<Supplier<BvFamily>> STANDARD =
      List.of(
          () -> StandardFamily.INSTANCE,
          () -> Zeta2Family.INSTANCE,
          () -> Zeta4Family.INSTANCE,
          () -> Zeta5Family.INSTANCE,
          () -> Pi2Family.INSTANCE,
          () -> DeltaFamily.INSTANCE);

  private BvFamilies() {}

  /** Returns the first given family with these codes, or a standard one, or a general one. */
  public static BvFamily forCodes(BvCodeSet codes, BvFamily... preferred) {
    for (BvFamily family : preferred) {
      if (family.bvCodes().equals(codes)) {
        return family;
      }
    }
    for (Supplier<BvFamily> standard : STANDARD) {
      if (standard.get().bvCodes().equals(codes)) {
        return standard.get();
      }
    }
    return new GeneralFamily(codes);
  }
}
