package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Serves any mix of codes through tables, where no generated family fits. */
public final class GeneralFamily implements BvFamily {
  private final BvCodeSet codes;
  private final Map<Endianness, FieldTables> prepared = new EnumMap<>(Endianness.class);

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
    FieldTables tables = tables(endianness);
    return endianness == Endianness.BIG
        ? new GeneralBigEndianBvDecoder(source, shape, tables)
        : new GeneralLittleEndianBvDecoder(source, shape, tables);
  }

  /** Returns a decoder that reports each number just after it has read it. */
  public BvDecoder newTracingDecoder(
      BitSource source, Endianness endianness, BvShape shape, FieldVisitor tracer) {
    FieldTables tables = tables(endianness);
    return endianness == Endianness.BIG
        ? new GeneralBigEndianTracingBvDecoder(source, shape, tables, tracer)
        : new GeneralLittleEndianTracingBvDecoder(source, shape, tables, tracer);
  }

  @Override
  public BvEncoder newEncoder(OutputStream out, Endianness order, int window, int minInterval) {
    return new GeneralBvEncoder(new GeneralWriter(out, order), window, minInterval, tables(order));
  }

  private synchronized FieldTables tables(Endianness endianness) {
    List<CodeDefinition> all = Arrays.stream(BvField.values()).map(codes::get).toList();
    return prepared.computeIfAbsent(endianness, order -> new FieldTables(all, order, false));
  }
}
