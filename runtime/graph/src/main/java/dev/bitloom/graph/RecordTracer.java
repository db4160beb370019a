package dev.bitloom.graph;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.model.BvField;
import java.util.function.Consumer;

/** Decodes one record with the general decoder, and reports each field as it is read. */
final class RecordTracer {
  private static final int SHOWN_BITS = 128;

  private final BvGraph graph;
  private final Consumer<StoredField> listener;
  private final BitReader bits;
  private final BvDecoder decoder;

  RecordTracer(BvGraph graph, Consumer<StoredField> listener) {
    this.graph = graph;
    this.listener = listener;
    this.bits = new BitReader(graph.records(), graph.endianness());
    this.decoder =
        new GeneralFamily(graph.codes())
            .newTracingDecoder(graph.records(), graph.endianness(), graph.shape(), this::report);
  }

  void trace(long node) {
    long start = node == 0 ? 0 : graph.index().get(node);
    decoder.position(start);
    bits.position(start);
    try {
      int outdegree = decoder.readHeader(node);
      NodeCursor referenced = graph.cursor();
      if (decoder.reference() != 0) {
        referenced.seek(node - decoder.reference());
      }
      if (outdegree != 0) {
        decoder.readList(
            node, outdegree, referenced.successors(), referenced.outdegree(), BvDecoder.NO_LIST);
      }
    } catch (MalformedDataException e) {
      throw e.node().isPresent() ? e : e.atNode(node);
    }
  }

  private void report(BvField field, long value) {
    long start = bits.position();
    long length = decoder.position() - start;
    StringBuilder text = new StringBuilder();
    while (text.length() < Math.min(length, SHOWN_BITS)) {
      text.append(bits.readBits(1));
    }
    bits.position(start + length);
    listener.accept(new StoredField(field, value, start, length, text.toString()));
  }
}
