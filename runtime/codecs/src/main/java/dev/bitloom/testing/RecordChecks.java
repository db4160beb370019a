package dev.bitloom.testing;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.MalformedDataException;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.nio.BufferOverflowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the methods for one type of record agree with each other, on seeded records.
 *
 * @param <T> the type
 * @param <R> the reader
 * @param <W> the writer
 * @param newReader starts a reader
 * @param read reads a record
 * @param skip moves past some
 * @param newWriter starts a writer to memory
 * @param write writes a record
 * @param length gives its length
 */
public record RecordChecks<T, R extends BitReader, W extends BitWriter>(
    Function<BitSource, R> newReader,
    Function<R, T> read,
    ObjLongConsumer<R> skip,
    Supplier<W> newWriter,
    BiConsumer<W, T> write,
    ToLongFunction<T> length) {
  private static final int SAMPLES = 100;
  private static final int ATTEMPTS = 5_000;

  /**
   * Returns the checks by name, or none if the record's own methods accept no seeded record. Each
   * throws {@link AssertionError} at the first difference.
   *
   * @param sampler makes a record from the fields that {@code fields} gives
   */
  public Map<String, Runnable> on(RecordSamples fields, Supplier<T> sampler) {
    List<T> samples = new ArrayList<>();
    for (int attempt = 0;
        attempt < ATTEMPTS && !fields.isSpent() && samples.size() < SAMPLES;
        attempt++) {
      fields
          .attempt(sampler)
          .filter(sample -> !fields.usedNoise() || isWritable(sample))
          .ifPresent(samples::add);
    }
    Map<String, Runnable> checks = new LinkedHashMap<>();
    if (!samples.isEmpty()) {
      checks.put("round trips at every alignment", () -> roundTrips(samples));
      checks.put("lengths, truncation and overflow", () -> samples.forEach(this::edges));
    }
    return Collections.unmodifiableMap(checks);
  }

  /** A user's writer need not take all that the user's reader makes of arbitrary bits. */
  private boolean isWritable(T sample) {
    try {
      write.accept(newWriter.get(), sample);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private void roundTrips(List<T> samples) {
    for (int offset = 0; offset < Byte.SIZE; offset++) {
      W out = newWriter.get();
      out.writeBits(0, offset);
      samples.forEach(sample -> write.accept(out, sample));
      byte[] bytes = out.toByteArray();
      R in =
          newReader.apply(
              offset % 2 == 0
                  ? BitSource.of(bytes)
                  : BitSource.of(new ByteArrayInputStream(bytes)));
      in.skipBits(offset);
      samples.forEach(sample -> compare("record", sample, read.apply(in)));
      Expect.same(out.writtenBits(), in.position(), "the end of reads from bit", offset);
      in.reset(BitSource.of(bytes));
      in.skipBits(offset);
      skip.accept(in, samples.size());
      Expect.same(out.writtenBits(), in.position(), "the end of skips from bit", offset);
    }
  }

  private void edges(T sample) {
    W out = newWriter.get();
    write.accept(out, sample);
    byte[] bytes = out.toByteArray();
    Expect.same(
        out.writtenBits(),
        length.applyAsLong(sample),
        "the length of a record of bytes:",
        bytes.length);
    if (bytes.length > 0) {
      R in = newReader.apply(BitSource.of(Arrays.copyOf(bytes, bytes.length - 1)));
      Expect.refusal(
          MalformedDataException.class,
          () -> compare("record", sample, read.apply(in)),
          "reading a cut " + sample);
      out.reset(bytes, 0, bytes.length - 1);
      Expect.refusal(
          BufferOverflowException.class,
          () -> write.accept(out, sample),
          "writing " + sample + " into too few bytes");
      Expect.same(0, out.writtenBits(), "the bits left by a record of bytes:", bytes.length);
    }
  }

  /** Compares arrays by their elements, and leaves out classes that have no {@code equals}. */
  private static void compare(String path, @Nullable Object written, @Nullable Object read) {
    if (written instanceof List<?> one && read instanceof List<?> other) {
      compare(path, one.toArray(), other.toArray());
    } else if (written == null
        || read == null
        || written instanceof Number
        || (!(written instanceof Record) && hasEquals(written))) {
      if (!Objects.equals(written, read)) {
        throw new AssertionError(path + ": wrote " + written + ", but read " + read);
      }
    } else if (written.getClass().isArray()) {
      compare(path + ".length", Array.getLength(written), Array.getLength(read));
      for (int i = 0; i < Array.getLength(written); i++) {
        compare(path + "[" + i + "]", Array.get(written, i), Array.get(read, i));
      }
    } else if (written instanceof Record) {
      compare(path, written.getClass().getName(), read.getClass().getName());
      for (RecordComponent component : written.getClass().getRecordComponents()) {
        compare(
            path + "." + component.getName(),
            valueOf(component, written),
            valueOf(component, read));
      }
    }
  }

  private static boolean hasEquals(Object value) {
    return Arrays.stream(value.getClass().getMethods())
        .anyMatch(
            method ->
                method.getName().equals("equals") && method.getDeclaringClass() != Object.class);
  }

  private static @Nullable Object valueOf(RecordComponent component, Object record) {
    try {
      component.getAccessor().trySetAccessible();
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "the test cannot compare " + component + "; open its package to dev.bitloom.codecs", e);
    }
  }
}
