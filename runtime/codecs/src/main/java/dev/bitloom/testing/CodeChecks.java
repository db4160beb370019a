package dev.bitloom.testing;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Checks the methods of one code against a plain, bit-by-bit interpretation of its definition. */
public final class CodeChecks {
  private CodeChecks() {}

  /**
   * A method that reads or writes a run of values.
   *
   * @param <T> the reader or writer
   */
  @FunctionalInterface
  public interface Bulk<T> {
    /** Calls the method. */
    void call(T stream, long[] values, int from, int count);
  }

  /**
   * How a code is read.
   *
   * @param <R> the reader
   * @param open starts a reader
   * @param single reads a value
   * @param bulk reads a run
   * @param skip moves past a number of values
   */
  public record Reading<R extends BitReader>(
      Function<BitSource, R> open,
      ToLongFunction<R> single,
      Bulk<R> bulk,
      ObjLongConsumer<R> skip) {}

  /**
   * How a code is written.
   *
   * @param <W> the writer
   * @param open starts a writer to memory
   * @param single writes a value
   * @param bulk writes a run
   * @param length gives the length of a value's codeword
   */
  public record Writing<W extends BitWriter>(
      Supplier<W> open, ObjLongConsumer<W> single, Bulk<W> bulk, LongToIntFunction length) {}

  /** Returns the checks by name. Each throws {@link AssertionError} at the first difference. */
  public static Map<String, Runnable> of(
      CodeDefinition code, Endianness order, Reading<?> reading, Writing<?> writing) {
    PlainCode plain = PlainCode.of(code);
    Samples samples = new Samples(plain, order);
    ReadChecks<?> reads = new ReadChecks<>(plain, order, samples, reading);
    WriteChecks<?> writes = new WriteChecks<>(plain, order, samples, writing);
    Map<String, Runnable> checks = new LinkedHashMap<>();
    checks.put("lengths at bucket boundaries", writes::lengths);
    checks.put("writes at every alignment", writes::alignments);
    checks.put("bulk writes", writes::runs);
    checks.put("refused writes", writes::refusals);
    checks.put("reads at every alignment", reads::alignments);
    checks.put("bulk reads and skips", reads::runs);
    checks.put("truncation", reads::truncation);
    checks.put("arbitrary bits", reads::garbage);
    return Collections.unmodifiableMap(checks);
  }
}
