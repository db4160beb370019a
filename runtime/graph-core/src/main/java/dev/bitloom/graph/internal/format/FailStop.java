package dev.bitloom.graph.internal.format;

import org.jspecify.annotations.Nullable;

/** A scan in batches. A failure may lose part of a batch, so every later move fails as well. */
public abstract class FailStop {
  private @Nullable Throwable failure;

  /** Moves to the next batch, and tells whether there is one. */
  public final boolean next() {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    } else if (failure instanceof Error error) {
      throw error;
    }
    try {
      return advance();
    } catch (RuntimeException | Error e) {
      failure = e;
      throw e;
    }
  }

  /** Does the work of {@link #next}. */
  protected abstract boolean advance();

  protected final boolean hasFailed() {
    return failure != null;
  }
}
