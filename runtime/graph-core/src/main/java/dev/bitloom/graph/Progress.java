package dev.bitloom.graph;

/**
 * Hears how far a long job has come. Any of the job's threads may call it, and an exception that it
 * throws ends the job.
 */
public interface Progress {
  /** Ignores the progress, and logs any warnings. */
  Progress NONE = amount -> {};

  /** The total of a stage whose size is not known in advance. */
  long UNKNOWN = -1;

  /**
   * Reports that a stage begins, and so that the one before has ended.
   *
   * @param stage what is being done, such as {@code "compressing"}
   * @param unit what is counted, such as {@code "nodes"}
   * @param total how many there will be, or {@link #UNKNOWN}
   */
  default void start(String stage, String unit, long total) {}

  /** Reports that this many more units of the stage are done. */
  void advance(long amount);

  /**
   * Reports something that a user should know and that does not stop the job. It logs by default.
   */
  default void warn(String message) {
    System.getLogger("dev.bitloom").log(System.Logger.Level.WARNING, message);
  }
}
