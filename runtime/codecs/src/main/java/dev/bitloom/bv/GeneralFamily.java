package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.Endianness;
import java.util.EnumMap;
import java.util.Map;

/** Serves any mix of codes by interpreting their definitions, where no generated family fits. */
public final class GeneralFamily implements BvFamily {
  private final BvCodeSet codes;
  private final Map<Endianness, GeneralDecoder.Codes> prepared = new EnumMap<>(Endianness.class);

  /** Creates a family for these codes. */
  public GeneralFamily(BvCodeSet codes) {
    this.codes = codes;
  }

  @Override
  public String name() {
    return "General";
  }

  @Override
  public BvCodeSet bvCodes() {
    return codes;
  }

  @Override
  public synchronized BvDecoder newDecoder(BitSource source, Endianness order, BvShape shape) {
    return new GeneralDecoder(
        source,
        order,
        shape,
        prepared.computeIfAbsent(order, absent -> GeneralDecoder.Codes.of(codes, order)));
  }
}
