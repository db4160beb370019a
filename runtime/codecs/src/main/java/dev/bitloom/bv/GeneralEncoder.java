package dev.bitloom.bv;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.model.BvField;

/** Prices and writes records in any codes, by interpreting them. */
@SuppressWarnings("EnumOrdinal") // The codes come in the order of the fields.
final class GeneralEncoder extends BvEncoder {
  private final FieldCode[] codes;
  private final RecordFields candidate;
  private final FieldVisitor pricing = this::price;
  private final FieldVisitor writing = this::put;
  private long total;

  GeneralEncoder(BitWriter writer, int windowSize, int minInterval, FieldCode[] codes) {
    super(writer, windowSize, minInterval);
    this.codes = codes;
    this.candidate = new RecordFields(windowSize, minInterval);
  }

  @Override
  public long cost(
      long node,
      long[] list,
      int outdegree,
      int reference,
      long[] referenced,
      int referencedDegree,
      long bound) {
    if (reference != 0 && codes[BvField.REFERENCES.ordinal()].cost(reference) >= bound) {
      return bound;
    }
    candidate.split(node, list, outdegree, reference, referenced, referencedDegree);
    total = -codes[BvField.OUTDEGREES.ordinal()].cost(outdegree);
    candidate.visit(pricing);
    return total;
  }

  @Override
  public void write(RecordFields fields) {
    fields.visit(writing);
  }

  private void price(BvField field, long value) {
    total += codes[field.ordinal()].cost(value);
  }

  private void put(BvField field, long value) {
    long mark = writer().writtenBits();
    writer().write(codes[field.ordinal()].code, value);
    charge(field, mark);
  }
}
