package dev.bitloom.graph.internal.store;

import dev.bitloom.bits.MalformedDataException;
import java.io.IOException;

/** What opening a file gave: a value, or a fault that waits for whoever needs the file. */
final class Deferred<T> {
  private final Opening<T> outcome;

  interface Opening<T> {
    T open() throws IOException;
  }

  Deferred(Opening<T> opening) {
    Opening<T> result;
    try {
      T value = opening.open();
      result = () -> value;
    } catch (IOException | MalformedDataException e) {
      result =
          () -> {
            throw e;
          };
    }
    outcome = result;
  }

  T get() throws IOException {
    return outcome.open();
  }
}
