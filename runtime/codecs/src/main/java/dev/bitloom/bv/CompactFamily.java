package dev.bitloom.bv;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.CodeStats;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.Endianness;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The codes of one graph in the compact layout, one for each field and context. It serves the graph
 * library, where {@code BvOptions.withLayout} asks for such a graph.
 */
public final class CompactFamily implements BvFamily {
  /** How many codes a graph has. */
  public static final int CODES = CompactRecord.CODES;

  private final List<CodeDefinition> codes;
  private final Map<Endianness, FieldTables> prepared = new EnumMap<>(Endianness.class);

  /**
   * Takes the codes in the order that docs/format.md gives.
   *
   * @throws IllegalArgumentException if they are not {@link #CODES}, or one has a sign or no bits
   */
  public CompactFamily(List<CodeDefinition> codes) {
    if (codes.size() != CODES) {
      throw new IllegalArgumentException("there must be " + CODES + " codes, not " + codes.size());
    }
    for (CodeDefinition code : codes) {
      if (CodewordLengths.of(BvCodeSet.DEFAULT.with(BvField.BLOCKS, code).get(BvField.BLOCKS), 0)
          == 0) {
        throw new IllegalArgumentException("every codeword must take at least one bit");
      }
    }
    this.codes = List.copyOf(codes);
  }

  /**
   * Fits the codes to what {@link #newCountingEncoder} has counted. They also hold any other value
   * that a graph of so many nodes can have.
   */
  public static CompactFamily fittedTo(List<CodeStats> counts, long nodes) {
    List<CodeDefinition> codes = new ArrayList<>();
    for (CodeStats counted : counts) {
      CodeStats all = new CodeStats();
      all.add(counted);
      all.add(codes.isEmpty() ? CompactRecord.LAST_SHAPE : Math.max(0, 2 * nodes - 1));
      codes.add(all.fitted());
    }
    return new CompactFamily(codes);
  }

  /** Returns empty statistics for each code. */
  public static List<CodeStats> newCounts() {
    return Stream.generate(CodeStats::new).limit(CODES).toList();
  }

  /** Returns the codes, as the constructor takes them. */
  public List<CodeDefinition> codes() {
    return codes;
  }

  @Override
  public String name() {
    return "Compact";
  }

  /** Returns the default codes, since a set has no room for this family's. */
  @Override
  public BvCodeSet bvCodes() {
    return BvCodeSet.DEFAULT;
  }

  @Override
  public BvDecoder newDecoder(BitSource source, Endianness endianness, BvShape shape) {
    FieldTables tables = tables(endianness);
    return endianness == Endianness.BIG
        ? new CompactBigEndianBvDecoder(source, shape, tables)
        : new CompactLittleEndianBvDecoder(source, shape, tables);
  }

  /**
   * Returns a decoder that reports each number just after it has read it. A record's shape, its
   * counts of residuals and its length all come as {@link BvField#OUTDEGREES}.
   */
  public BvDecoder newTracingDecoder(
      BitSource source, Endianness endianness, BvShape shape, FieldVisitor tracer) {
    FieldTables tables = tables(endianness);
    return endianness == Endianness.BIG
        ? new CompactBigEndianTracingBvDecoder(source, shape, tables, tracer)
        : new CompactLittleEndianTracingBvDecoder(source, shape, tables, tracer);
  }

  @Override
  public BvEncoder newEncoder(OutputStream out, Endianness order, int window, int minInterval) {
    return new CompactBvEncoder(new GeneralWriter(out, order), window, minInterval, tables(order));
  }

  /** Returns an encoder that keeps no bits, and adds each number to the statistics of its code. */
  public BvEncoder newCountingEncoder(int window, int minInterval, List<CodeStats> counts) {
    CompactEncoder encoder =
        (CompactEncoder)
            newEncoder(OutputStream.nullOutputStream(), Endianness.BIG, window, minInterval);
    encoder.counts = counts;
    return encoder;
  }

  /** Reads the start of a record, and returns how far back it refers, or 0. */
  public long readReference(BitReader in) {
    FieldTables tables = tables(in.endianness());
    return CompactRecord.blocks(in.read(tables.code(CompactRecord.OUTDEGREES))) < 0
        ? 0
        : in.read(tables.code(CompactRecord.REFERENCES)) + 1;
  }

  private synchronized FieldTables tables(Endianness endianness) {
    return prepared.computeIfAbsent(endianness, order -> new FieldTables(codes, order, true));
  }
}
