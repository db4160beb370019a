package dev.bitloom.graph;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bv.BvShape;
import dev.bitloom.model.BvField;

/** Reads just the first field of records. */
final class Outdegrees {
  private final BvGraph graph;
  private final BitReader reader;
  private final RuntimeCode code;
  private final long most;

  Outdegrees(BvGraph graph) {
    this.graph = graph;
    this.reader = new BitReader(graph.records(), graph.endianness());
    this.code = RuntimeCode.of(graph.codes().get(BvField.OUTDEGREES));
    this.most = Math.min(BvShape.MAX_OUTDEGREE, Math.min(graph.numNodes(), graph.numArcs()));
  }

  int at(long node, long offset) {
    try {
      reader.position(offset);
      long outdegree = reader.read(code);
      if (outdegree > most) {
        throw new MalformedDataException(
            graph.records().name(),
            offset,
            "the outdegree is "
                + outdegree
                + ", and can be at most "
                + most
                + "; the file is damaged");
      }
      return (int) outdegree;
    } catch (MalformedDataException e) {
      throw e.atNode(node);
    }
  }
}
