package dev.bitloom.bench.compare;

import java.util.List;

/**
 * One thing to time.
 *
 * @param job {@code kind/side}, for {@link Job#create} or, after {@code rust-}, the Rust harness
 * @param input a graph's basename, or a file of values
 * @param slices how many runs make one scan of the graph
 * @param code the code of the values, if it is those
 */
record Side(String job, String input, int slices, String code) {
  boolean isRust() {
    return job.contains("/rust");
  }

  List<String> rustArguments() {
    return List.of(job, input, Integer.toString(slices), code);
  }
}
