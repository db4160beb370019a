package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.text.internal.read.NewIds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** Reads the new id of each node: as a line of text, or as WebGraph's big-endian int or long. */
public final class PermutationFile {
  private static final String VERDICT = ", so this is not a permutation";

  private PermutationFile() {}

  /**
   * Returns the function from a node to its new id, which takes 8 bytes for each node.
   *
   * @throws MalformedDataException naming the line or the entry, if it is not a permutation
   */
  public static LongUnaryOperator read(Path file, long nodes) throws IOException {
    Heap.require(
        (double) Long.BYTES * nodes + NodeBits.bytes(nodes),
        "a permutation of " + nodes + " nodes");
    NodeBits taken = new NodeBits(nodes);
    return NewIds.read(
            file,
            nodes,
            "permutation",
            header -> {},
            (id, at, earlier) -> {
              if (id < 0 || id >= nodes) {
                throw at.error(
                    "the new id "
                        + id
                        + " is "
                        + (id < 0 ? "negative, and " : "")
                        + "not from 0 to "
                        + (nodes - 1)
                        + VERDICT);
              } else if (!taken.add(id)) {
                long owner =
                    LongStream.range(0, nodes)
                        .filter(node -> earlier.get(node) == id)
                        .findFirst()
                        .orElseThrow();
                throw at.error(
                    "the new id "
                        + id
                        + " is repeated: node "
                        + owner
                        + " already has it"
                        + VERDICT);
              }
            })
        ::get;
  }
}
