package dev.bitloom.testing;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.RuntimeCode;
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
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Checks the methods of one code against a plain, bit-by-bit interpretation of its definition. */
public final class CodeChecks {
  private static final String RUN_TIME = ", as a run-time code";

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
   * A method that reads or writes an ascending run.
   *
   * @param <T> the reader or writer
   */
  @FunctionalInterface
  public interface Ascending<T> {
    /** Calls the method. */
    void call(T stream, long[] values, int from, int count, long previous, long step);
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
    addAll(checks, "", reads, writes);
    RuntimeCode chosen = RuntimeCode.of(code);
    Reading<BitReader> byTables =
        new Reading<>(
            source -> new BitReader(source, order),
            in -> in.read(chosen),
            (in, into, from, count) -> in.read(chosen, into, from, count),
            (in, count) -> LongStream.range(0, count).forEach(i -> in.read(chosen)));
    Writing<BitWriter> toTables =
        new Writing<>(
            () -> new BitWriter(order),
            (out, value) -> out.write(chosen, value),
            (out, values, from, count) -> out.write(chosen, values, from, count),
            chosen::length);
    WriteChecks<?> tabled = new WriteChecks<>(plain, order, samples, toTables);
    addAll(checks, RUN_TIME, new ReadChecks<>(plain, order, samples, byTables), tabled);
    checks.put("writes into an array" + RUN_TIME, tabled::slices);
    return Collections.unmodifiableMap(checks);
  }

  /**
   * Returns those checks, that of runs which overflow an array, and that of ascending runs unless
   * their methods are null.
   */
  @SuppressWarnings("exports") // JSpecify is needed only to compile this module.
  public static <R extends BitReader, W extends BitWriter> Map<String, Runnable> of(
      CodeDefinition code,
      Endianness order,
      Reading<R> reading,
      Writing<W> writing,
      @Nullable Ascending<R> readRun,
      @Nullable Ascending<W> writeRun) {
    Map<String, Runnable> checks = new LinkedHashMap<>(of(code, order, reading, writing));
    PlainCode plain = PlainCode.of(code);
    checks.put(
        "writes into an array",
        () -> new WriteChecks<>(plain, order, new Samples(plain, order), writing).slices());
    if (readRun != null && writeRun != null) {
      checks.put(
          "ascending runs",
          new AscendingCheck<>(plain, order, reading, writing, readRun, writeRun));
    }
    return Collections.unmodifiableMap(checks);
  }

  private static void addAll(
      Map<String, Runnable> checks, String way, ReadChecks<?> reads, WriteChecks<?> writes) {
    checks.put("lengths at bucket boundaries" + way, writes::lengths);
    checks.put("writes at every alignment" + way, writes::alignments);
    checks.put("bulk writes" + way, writes::runs);
    checks.put("refused writes" + way, writes::refusals);

    checks.put("reads at every alignment" + way, reads::alignments);
    checks.put("bulk reads and skips" + way, reads::runs);
    checks.put("truncation" + way, reads::truncation);
    checks.put("arbitrary bits" + way, reads::garbage);
  }
}
