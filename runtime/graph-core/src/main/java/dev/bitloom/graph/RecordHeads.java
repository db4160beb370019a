package dev.bitloom.graph;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.model.BvField;
import java.util.Optional;

/** Reads just the first fields of records. */
final class RecordHeads {
  private final BvGraph graph;
  private final BitReader reader;
  private final RuntimeCode code;
  private final RuntimeCode distances;
  private final long most;

  RecordHeads(BvGraph graph) {
    this.graph = graph;
    this.reader = new HeadReader(graph);
    this.code = RuntimeCode.of(graph.codes().get(BvField.OUTDEGREES));
    this.distances = RuntimeCode.of(graph.codes().get(BvField.REFERENCES));
    this.most = Math.min(BvShape.MAX_OUTDEGREE, Math.min(graph.numNodes(), graph.numArcs()));
  }

  /** Needs the standard layout. */
  int outdegree(long node, long offset) {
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

  /** Returns how far back a sound record refers, or 0. */
  int reference(long offset) {
    reader.position(offset);
    Optional<CompactFamily> compact = graph.properties().compact();
    if (compact.isPresent()) {
      return (int) compact.get().readReference(reader);
    }
    return reader.read(code) == 0 || graph.windowSize() == 0 ? 0 : (int) reader.read(distances);
  }

  private static final class HeadReader extends BitReader {
    HeadReader(BvGraph graph) {
      super(graph.records(), graph.endianness());
      expectSpan(-1);
    }
  }
}
