package dev.bitloom.graph.sort;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.job.Heap;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** How to sort arcs and write their graph. Immutable: each {@code with} gives a copy. */
public final class BuildOptions {
  /** The default compression, a third of the heap, and Java's temporary directory. */
  public static final BuildOptions DEFAULT =
      new BuildOptions(
          BvOptions.DEFAULT,
          Heap.defaultBudget(),
          Path.of(System.getProperty("java.io.tmpdir")),
          Optional.empty());

  private final BvOptions compression;
  private final long memory;
  private final Path tempDir;
  private final Optional<BiFunction<BvOptions, Graph, BvOptions>> tuning;

  private BuildOptions(
      BvOptions compression,
      long memory,
      Path tempDir,
      Optional<BiFunction<BvOptions, Graph, BvOptions>> tuning) {
    this.compression = Objects.requireNonNull(compression);
    this.memory = memory;
    this.tempDir = Objects.requireNonNull(tempDir);
    this.tuning = tuning;
  }

  /** Sets how to compress. Its threads and its progress serve the sort too. */
  public BuildOptions withCompression(BvOptions compression) {
    return new BuildOptions(compression, memory, tempDir, tuning);
  }

  /** Sets the bytes that the sort may use. It never takes more than half of the heap. */
  public BuildOptions withMemory(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("the memory must be positive, not " + bytes);
    }
    return new BuildOptions(compression, bytes, tempDir, tuning);
  }

  /** Sets where temporary files go. */
  public BuildOptions withTempDir(Path directory) {
    return new BuildOptions(compression, memory, directory, tuning);
  }

  /**
   * Lets a function see the finished graph and change the compression, for instance to the codes
   * that a {@code CodeTuner} finds. The graph is then written twice, first as a temporary draft.
   */
  public BuildOptions withTuning(BiFunction<BvOptions, Graph, BvOptions> tuning) {
    return new BuildOptions(compression, memory, tempDir, Optional.of(tuning));
  }

  /** Returns how to compress. */
  public BvOptions compression() {
    return compression;
  }

  /** Returns the bytes that the sort may use. */
  public long memory() {
    return memory;
  }

  /** Returns where temporary files go. */
  public Path tempDir() {
    return tempDir;
  }

  Optional<BiFunction<BvOptions, Graph, BvOptions>> tuning() {
    return tuning;
  }
}
