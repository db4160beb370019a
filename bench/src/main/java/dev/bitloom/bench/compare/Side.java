package dev.bitloom.bench.compare;

/**
 * One thing to time.
 *
 * @param job {@code kind/side}, for {@link Job#create} or, after {@code rust-}, the Rust harness
 * @param input a graph's basename, or a file of values
 * @param slices how many runs make one scan of the graph
 * @param code the code of the values, if it is those
 */
record Side(String job, String input, int slices, String code) {
  static boolean isRust(String job) {
    return job.contains("/rust");
  }

  boolean isRust() {
    return isRust(job);
  }
}
