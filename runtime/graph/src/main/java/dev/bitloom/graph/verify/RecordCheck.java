package dev.bitloom.graph.verify;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.index.StoredCursor;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.graph.properties.BvProperties;
import dev.bitloom.model.BvField;
import java.util.Optional;

/**
 * Scans the records. The cursor itself refuses a list that is out of order or out of range, and a
 * wrong number of arcs; chains, offsets and the end of the file are checked here.
 */
record RecordCheck(BvGraph graph, BvProperties properties, BitSource records) {
  /** Reads the reference of a record again, since a decoder does not keep it. */
  private static final class References {
    private final BitReader reader;
    private final RuntimeCode outdegrees;
    private final RuntimeCode distances;
    private final boolean stored;

    References(BvGraph graph, BitSource records) {
      reader = new BitReader(records, graph.endianness());
      outdegrees = RuntimeCode.of(graph.codes().get(BvField.OUTDEGREES));
      distances = RuntimeCode.of(graph.codes().get(BvField.REFERENCES));
      stored = graph.windowSize() > 0;
    }

    long at(long record) {
      if (!stored) {
        return 0;
      }
      reader.position(record);
      reader.read(outdegrees);
      return reader.read(distances);
    }
  }

  /** Returns the length of the longest chain of references. */
  long run(Optional<BitSource> offsetsFile, Progress progress) {
    progress.start("checking records", "nodes", graph.numNodes());
    Pace pace = new Pace(progress::advance);
    OffsetCheck offsets = new OffsetCheck(offsetsFile, properties.deltaOffsets(), records);
    NodeCursor cursor = graph.cursor();
    References references = new References(graph, records);
    long reach = Math.max(1, Math.min(graph.windowSize(), graph.numNodes()));
    long[] chains = new long[(int) (2 * Long.highestOneBit(reach))];
    int mask = chains.length - 1;
    long allowed = graph.maxRefCount() == Integer.MAX_VALUE ? Long.MAX_VALUE : graph.maxRefCount();
    long longest = 0;
    long start = 0;
    StoredCursor stored = (StoredCursor) cursor;
    offsets.expect(0, 0);
    while (cursor.next()) {
      long node = cursor.node();
      long reference = cursor.outdegree() == 0 ? 0 : references.at(start);
      start = stored.bitPosition();
      long chain = reference == 0 ? 0 : chains[(int) (node - reference) & mask] + 1;
      if (chain > allowed) {
        throw new MalformedDataException(
                records.name(),
                stored.bitPosition(),
                "the chain of references has length "
                    + chain
                    + ", but the properties say maxrefcount="
                    + allowed
                    + "; one of the two files is damaged, or belongs to another graph")
            .atNode(node);
      }
      chains[(int) node & mask] = chain;
      longest = Math.max(longest, chain);
      offsets.expect(node, stored.bitPosition());
      pace.step();
    }
    pace.flush();
    checkEnd(stored.bitPosition());
    offsets.finish();
    return longest;
  }

  private void checkEnd(long end) {
    Padding.check(records, graph.endianness(), end, "the last record");
    if (properties.bitLength().orElse(end) != end) {
      throw new MalformedDataException(
          records.name(),
          end,
          "the records end here, but the properties say length="
              + graph.bitLength()
              + "; one of the two files is damaged, or belongs to another graph");
    }
  }
}
