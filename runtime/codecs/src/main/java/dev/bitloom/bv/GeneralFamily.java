package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** Serves any mix of codes by interpreting their definitions, where no generated family fits. */
public final class GeneralFamily implements BvFamily {
  private final BvCodeSet codes;
  private final Map<Endianness, FieldCode[]> prepared = new EnumMap<>(Endianness.class);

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
  public BvDecoder newDecoder(BitSource source, Endianness endianness, BvShape shape) {
    return new GeneralDecoder(source, endianness, shape, fieldCodes(endianness), null);
  }

  /** Returns a decoder that reports each number just after it has read it. */
  public BvDecoder newTracingDecoder(
      BitSource source, Endianness endianness, BvShape shape, FieldVisitor tracer) {
    return new GeneralDecoder(source, endianness, shape, fieldCodes(endianness), tracer);
  }

  @Override
  public BvEncoder newEncoder(OutputStream out, Endianness order, int window, int minInterval) {
    return new GeneralEncoder(new BitWriter(out, order), window, minInterval, fieldCodes(order));
  }

  private synchronized FieldCode[] fieldCodes(Endianness endianness) {
    return prepared.computeIfAbsent(endianness, this::prepare);
  }

  private FieldCode[] prepare(Endianness endianness) {
    Map<CodeDefinition, FieldCode> shared = new HashMap<>();
    return Arrays.stream(BvField.values())
        .map(codes::get)
        .map(code -> shared.computeIfAbsent(code, absent -> new FieldCode(code, endianness)))
        .toArray(FieldCode[]::new);
  }
}
