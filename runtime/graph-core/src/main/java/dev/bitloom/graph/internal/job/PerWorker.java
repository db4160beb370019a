package dev.bitloom.graph.internal.job;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A value for each worker, which that worker makes on first use, away from the others' memory. */
public final class PerWorker<T> {
  private final AtomicReferenceArray<T> values;
  private final Supplier<T> maker;

  /** Prepares for this many workers. */
  public PerWorker(int threads, Supplier<T> maker) {
    this.values = new AtomicReferenceArray<>(threads);
    this.maker = maker;
  }

  /** Returns a worker's value. */
  public T get(int worker) {
    T value = values.get(worker);
    if (value == null) {
      value = maker.get();
      values.set(worker, value);
    }
    return value;
  }

  /** Goes through the values that have been made. Call it between rounds. */
  public void forEach(Consumer<T> action) {
    for (int worker = 0; worker < values.length(); worker++) {
      T value = values.get(worker);
      if (value != null) {
        action.accept(value);
      }
    }
  }
}
